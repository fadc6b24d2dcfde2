package io.github.gaugecut.cli.report;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * Draws where the integer variables of a slice are integral: points for two of them, lines for one.
 */
final class Lattice {
  /** More values along an axis would blur into a shade. */
  private static final int MOST_VALUES = 45;

  private static final int STEPS = 200;

  private Lattice() {}

  /** Says what the caption must add. */
  static String draw(Canvas canvas, Window window, Slice slice, Predicate<Window.Point> set) {
    boolean across = slice.isIntegerAcross();
    boolean up = slice.isIntegerUp();
    if ((across && window.width() > MOST_VALUES) || (up && window.height() > MOST_VALUES)) {
      return " The integer values are too many to draw.";
    }
    if (across && (up || slice.upName().isEmpty())) {
      for (double x : integers(window.left(), window.right())) {
        for (double y : up ? integers(window.bottom(), window.top()) : new double[] {0}) {
          Window.Point point = new Window.Point(x, y);
          canvas.mark(point, set.test(point) ? Mark.INTEGER : Mark.LATTICE);
        }
      }
    } else if (across) {
      for (double x : integers(window.left(), window.right())) {
        line(canvas, new Window.Point(x, window.bottom()), new Window.Point(x, window.top()), set);
      }
    } else if (up) {
      for (double y : integers(window.bottom(), window.top())) {
        line(canvas, new Window.Point(window.left(), y), new Window.Point(window.right(), y), set);
      }
    }
    return "";
  }

  private static double[] integers(double from, double to) {
    return DoubleStream.iterate(Math.ceil(from), k -> k <= to, k -> k + 1)
        .limit(MOST_VALUES + 1)
        .toArray();
  }

  /** The stretches of a line that lie in the set. */
  private static void line(
      Canvas canvas, Window.Point from, Window.Point to, Predicate<Window.Point> set) {
    int start = 0;
    for (int k = 0; k <= STEPS + 1; k++) {
      if (k > STEPS || !set.test(from.toward(to, (double) k / STEPS))) {
        if (start < k) {
          canvas.line(
              List.of(from.toward(to, (start - 0.5) / STEPS), from.toward(to, (k - 0.5) / STEPS)),
              Style.INTEGER,
              Style.INTEGER.meaning());
        }
        start = k + 1;
      }
    }
  }
}
