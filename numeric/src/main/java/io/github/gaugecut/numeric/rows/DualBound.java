package io.github.gaugecut.numeric.rows;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.lp.Accumulator;
import io.github.gaugecut.numeric.lp.Sparse;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What weights on rows show of a node: the checker's rule for a leaf, in plain doubles. */
public final class DualBound {
  /** Beyond this range, the error in a coefficient is left for exact arithmetic to remove. */
  private static final double WIDE = 1e7;

  /** By this share a cut may change when it is judged, which large weights magnify. */
  private static final double SKETCH = 1e-8;

  private final Pool pool;
  private final Accumulator sum;
  private Sparse weights = Sparse.EMPTY;
  private boolean withObjective;
  private double rhs;
  private double least;
  private double size;
  private double largest;

  public DualBound(Pool pool) {
    this.pool = pool;
    sum = new Accumulator(pool.variables());
  }

  /** A lower bound on the objective. Without the objective it is infinite, of either sign. */
  public double of(Sparse weights, boolean withObjective, Domain domain) {
    this.weights = weights;
    this.withObjective = withObjective;
    sum.clear();
    rhs = 0;
    size = 0;
    if (withObjective) {
      sum.add(pool.objective(), 1);
    }
    for (int k = 0; k < weights.size(); k++) {
      PoolRow row = pool.row(weights.at()[k]);
      double weight = weights.values()[k];
      sum.add(row.left(), weight);
      rhs += weight * row.side(weight);
      size += Math.abs(weight * row.side(weight));
    }
    largest = -1;
    least = -rhs;
    for (int k = 0; k < sum.size(); k++) {
      int v = sum.position(k);
      double a = sum.get(v);
      double end = a > 0 ? domain.lower(v) : domain.upper(v);
      if (Math.abs(end) > WIDE && Math.abs(a) <= 1e-7 * largest()) {
        sum.set(v, 0);
      } else if (a != 0) {
        least += a * end;
        size += Math.abs(a * end);
      }
    }
    if (withObjective) {
      return least > Double.NEGATIVE_INFINITY ? least : Double.NEGATIVE_INFINITY;
    }
    return least > 1e-11 * size ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /** The largest term of the sum, against which a coefficient is noise. */
  private double largest() {
    if (largest < 0) {
      largest = withObjective ? Dense.largest(pool.objective().values()) : 0;
      for (int k = 0; k < weights.size(); k++) {
        largest =
            Math.max(
                largest,
                Math.abs(weights.values()[k])
                    * Dense.largest(pool.row(weights.at()[k]).left().values()));
      }
    }
    return largest;
  }

  /** The least value of the last sum's left side less its right. */
  public double least() {
    return least;
  }

  /** How large the terms of that value are, which tells how many digits the weights need. */
  public double size() {
    return size;
  }

  /** Narrows the integer variables that cannot move far before the last bound passes a level. */
  public void fixByReducedCosts(Domain domain, double level) {
    double room = level - least;
    for (int k = 0; k < sum.size() && room > 0; k++) {
      int v = sum.position(k);
      double a = sum.get(v);
      if (pool.isInteger(v) && Math.abs(a) * (domain.upper(v) - domain.lower(v)) > room) {
        double reach = Math.floor(room / Math.abs(a) + 1e-6);
        domain.restrict(v, a > 0, a > 0 ? domain.lower(v) + reach : domain.upper(v) - reach);
      }
    }
  }

  /**
   * Few binary values of a node that alone lift the last sum to a level, within the root's bounds.
   * Null if that takes more than so many, or other bounds of the node.
   */
  public @Nullable Nogood nogood(Domain node, Domain root, double level, int most) {
    double room = least - level - SKETCH * largest();
    long[] keys = new long[sum.size()];
    int count = 0;
    for (int k = 0; k < sum.size(); k++) {
      int v = sum.position(k);
      double a = sum.get(v);
      double end = a > 0 ? node.lower(v) : node.upper(v);
      double gain = a * (end - (a > 0 ? root.lower(v) : root.upper(v)));
      // Another thread may have narrowed the root since the node was loaded, and may do so now.
      if (gain > 0 && gain == Math.abs(a) && end == (a > 0 ? 1 : 0) && root.isBinary(v)) {
        // Positive floats have the order of their bits.
        keys[count++] =
            (long) Float.floatToRawIntBits((float) gain) << 32 | (2 * v + (a > 0 ? 0 : 1));
      } else if (gain > 0) {
        room -= gain;
      }
    }
    Arrays.sort(keys, 0, count);
    int dropped = 0;
    for (; dropped < count && Math.abs(sum.get((int) keys[dropped] / 2)) < room; dropped++) {
      room -= Math.abs(sum.get((int) keys[dropped] / 2));
    }
    if (!(room > 0) || count - dropped > most || count == dropped) {
      return null;
    }
    int[] values = new int[count - dropped];
    for (int k = 0; k < values.length; k++) {
      values[k] = (int) keys[dropped + k];
    }
    Arrays.sort(values);
    return new Nogood(values, new Reason.Conflict(weights, withObjective, size / room));
  }
}
