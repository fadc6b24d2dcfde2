package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Adjusts the multipliers of tangents, so that nothing is left on the variables without bounds. */
record Cancelling(List<Polynomial> tangents, Polynomial cut, List<Monomial> variables) {
  /** A multiplier below this share of the largest is there only to be adjusted. */
  private static final Rational TINY = Rational.of(1e-6);

  /**
   * Halves the tiny multipliers. That gains more than is lost if other ones are adjusted than the
   * checker chose.
   */
  static List<Rational> leaner(List<Rational> given) {
    Rational tiny = given.stream().reduce(Rational.ZERO, Rational::max).times(TINY);
    return given.stream().map(m -> m.compareTo(tiny) < 0 ? m.times(Rational.HALF) : m).toList();
  }

  /**
   * The multipliers at which the tangents add up to the cut on the variables; failing that, the
   * given ones.
   */
  List<Rational> near(List<Rational> given) {
    int n = tangents.size();
    List<Rational[]> rows = new ArrayList<>();
    for (Monomial v : variables) {
      Rational[] row = new Rational[n + 1];
      row[n] = cut.coefficient(v);
      for (int k = 0; k < n; k++) {
        row[k] = tangents.get(k).coefficient(v).times(given.get(k));
        row[n] = row[n].minus(row[k]);
      }
      rows.add(row);
    }
    // Gauss and Jordan, for the relative change of each multiplier.
    int[] pivots = new int[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      Rational[] row = rows.get(i);
      pivots[i] =
          IntStream.range(0, n)
              .filter(k -> row[k].signum() != 0)
              .boxed()
              .max(Comparator.comparing(k -> row[k].abs()))
              .orElse(-1);
      for (int j = 0; j < rows.size() && pivots[i] >= 0; j++) {
        Rational[] other = rows.get(j);
        Rational factor = j == i ? Rational.ZERO : other[pivots[i]].over(row[pivots[i]]);
        Arrays.setAll(other, k -> other[k].minus(factor.times(row[k])));
      }
    }
    List<Rational> adjusted = new ArrayList<>(given);
    for (int i = 0; i < rows.size(); i++) {
      if (pivots[i] >= 0) {
        Rational change = rows.get(i)[n].over(rows.get(i)[pivots[i]]);
        adjusted.set(pivots[i], given.get(pivots[i]).times(Rational.ONE.plus(change)));
      }
    }
    return adjusted.stream().allMatch(m -> m.signum() >= 0) ? adjusted : given;
  }
}
