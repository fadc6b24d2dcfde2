package io.github.gaugecut.numeric.lp;

/**
 * Keeps the squared lengths of the dual edges, by which pricing divides the violations. They are
 * measured on the rows' multipliers alone, as they are with slack variables.
 *
 * <p>The exact update (Forrest and Goldfarb, 1992) costs a third solve in each step, and pays in
 * long solves. The nodes of a tree take few steps, and do as well with Harris's estimate (Devex).
 */
final class Edges {
  boolean exact = true;

  private final Vertex vertex;
  private final Constraints all;
  private final Scattered solved;

  /** The same vector, by variable. */
  private final double[] tau;

  Edges(Vertex vertex) {
    this.vertex = vertex;
    all = vertex.all;
    solved = new Scattered(vertex.n);
    tau = new double[vertex.n];
  }

  /**
   * Follows a step, before the basis does.
   *
   * @param alpha the entering normal in terms of the basis
   * @param s the position that leaves
   * @param touched what {@link Vertex#spread} gave for the step's direction
   */
  void update(int entering, Scattered alpha, int s, int touched) {
    double length = entering >= all.n ? 1 : 0;
    for (int k = 0; k < alpha.count; k++) {
      int e = alpha.entries[k];
      if (vertex.basis[e] >= all.n) {
        length += alpha.values[e] * alpha.values[e];
        if (exact) {
          solved.add(e, alpha.values[e]);
        }
      }
    }
    double pivot = alpha.values[s];
    if (exact) {
      measure(touched, pivot, length, entering >= all.n ? 1 : 1e-4);
    } else {
      estimate(touched, length / (pivot * pivot));
    }
    all.weight[vertex.basis[s]] = Math.max(1e-6, length / (pivot * pivot));
  }

  private void measure(int touched, double pivot, double length, double floor) {
    vertex.factor.solveTransposed(solved);
    for (int k = 0; k < solved.count; k++) {
      tau[vertex.factor.row(solved.entries[k])] = solved.values[solved.entries[k]];
    }
    double[] weight = all.weight;
    for (int k = 0; k < touched; k++) {
      int c = vertex.touched[k];
      double ratio = vertex.rate[c] / pivot;
      if (all.slot[c] < 0 && Math.abs(ratio) > 1e-7) {
        double cross = c < all.n ? tau[c] : all.normal(c).dot(tau);
        double updated = weight[c] + ratio * (ratio * length - 2 * cross);
        double least = (c < all.n ? 1e-6 : 1) + floor * ratio * ratio;
        weight[c] = updated > least ? updated : least;
      }
    }
    for (int k = 0; k < solved.count; k++) {
      tau[vertex.factor.row(solved.entries[k])] = 0;
    }
    vertex.work += solved.work + 8L * touched;
    solved.clear();
  }

  private void estimate(int touched, double length) {
    double[] weight = all.weight;
    double[] rate = vertex.rate;
    int[] list = vertex.touched;
    for (int k = 0; k < touched; k++) {
      int c = list[k];
      double reached = rate[c] * rate[c] * length;
      // The larger of the two, without a branch that no processor could predict.
      weight[c] = 0.5 * (weight[c] + reached + Math.abs(weight[c] - reached));
    }
  }
}
