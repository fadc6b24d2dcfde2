package io.github.gaugecut.numeric.lp;

/** A copy of a vertex. While its rows and its factors stand, going back takes no arithmetic. */
final class Snapshot {
  private final Vertex vertex;
  private final int factorisations;
  private final int updates;
  private final int[] basis;
  private final double[] level;
  private final double[] dual;
  private final double[] cost;

  /** The bounds and the rows, with what is kept on each. */
  private final int[] present;

  private final double[] activity;
  private final double[] weight;

  Snapshot(Vertex vertex) {
    this.vertex = vertex;
    factorisations = vertex.factorisations;
    updates = vertex.factor.updates();
    basis = vertex.basis.clone();
    level = vertex.level.clone();
    dual = vertex.dual.clone();
    cost = vertex.cost.clone();
    Constraints all = vertex.all;
    present = new int[all.n + all.rows.size()];
    activity = new double[present.length];
    weight = new double[present.length];
    for (int k = 0; k < present.length; k++) {
      present[k] = k < all.n ? k : all.rows.get(k - all.n);
      activity[k] = all.activity[present[k]];
      weight[k] = all.weight[present[k]];
    }
  }

  /** False if the factors are gone. Then only the lengths of the edges are as they were. */
  boolean restore() {
    Constraints all = vertex.all;
    for (int k = 0; k < present.length; k++) {
      all.activity[present[k]] = activity[k];
      all.weight[present[k]] = weight[k];
    }
    vertex.work += 2L * present.length;
    if (factorisations != vertex.factorisations) {
      return false;
    }
    vertex.factor.undo(updates);
    for (int c : vertex.basis) {
      all.slot[c] = -1;
    }
    System.arraycopy(cost, 0, vertex.cost, 0, all.n);
    System.arraycopy(basis, 0, vertex.basis, 0, all.n);
    System.arraycopy(level, 0, vertex.level, 0, all.n);
    System.arraycopy(dual, 0, vertex.dual, 0, all.n);
    for (int s = 0; s < all.n; s++) {
      all.slot[basis[s]] = s;
    }
    return true;
  }
}
