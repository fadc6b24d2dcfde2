package io.github.gaugecut.numeric.nlp;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A point strictly inside the bounds, with multipliers that nearly make it stationary.
 *
 * @param multipliers one for each row: positive on its upper side, and negative on its lower
 * @param product what each bound's distance times its multiplier comes to
 * @param epigraphs the variables that only carry a function to the cost. Their rows' multipliers
 *     are exact
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Iterate(
    double[] point, double[] multipliers, double objective, double product, BitSet epigraphs) {
  /** With no multiplier on the rows where it has fallen with the gap since an earlier iterate. */
  public Iterate withoutSlackRows(Iterate earlier) {
    double[] kept = multipliers.clone();
    Arrays.setAll(
        kept, i -> Math.abs(kept[i]) < 1e-3 * Math.abs(earlier.multipliers[i]) ? 0 : kept[i]);
    return new Iterate(point, kept, objective, product, epigraphs);
  }
}
