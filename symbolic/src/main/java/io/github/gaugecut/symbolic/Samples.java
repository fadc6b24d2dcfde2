package io.github.gaugecut.symbolic;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Repeatable points with short coordinates, at several scales. */
public final class Samples {
  private static final double[] SCALES = {2, 5, 1, 20, 0.2, 3, 300, 0.01};

  private Samples() {}

  /**
   * Points of the box. Where a side is far away they gather around the origin, or the near side.
   */
  public static List<Vector> within(Box box, int[] variables, int count) {
    SplittableRandom random = new SplittableRandom(count);
    List<Vector> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double scale = SCALES[k % SCALES.length];
      boolean everywhere = k % 3 == 0;
      int digits = 2 + 4 * k / count;
      points.add(
          Vector.of(
              variables,
              v -> {
                double low = box.lower(v).doubleValue();
                double high = box.upper(v).doubleValue();
                double anchor = Math.max(low, Math.min(high, 0));
                boolean whole = everywhere && Double.isFinite(high - low);
                double from = whole ? low : Math.max(low, anchor - scale);
                double to = whole ? high : Math.min(high, anchor + scale);
                double offset = from - anchor + (to - from) * random.nextDouble();
                Rational rounded =
                    Double.isFinite(offset)
                        ? Rational.of(offset)
                            .round(digits, RoundingMode.HALF_EVEN)
                            .plus(Rational.of(anchor))
                        : Rational.ZERO;
                return rounded.max(box.lower(v)).min(box.upper(v));
              }));
    }
    return points;
  }
}
