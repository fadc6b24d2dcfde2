package io.github.gaugecut.cli.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The rectangle of the plane that a picture shows. */
record Window(double left, double right, double bottom, double top) {
  /** A point of the plane. */
  record Point(double x, double y) {
    boolean isFinite() {
      return Math.abs(x) < 1e150 && Math.abs(y) < 1e150;
    }

    Point toward(Point other, double share) {
      return new Point(x + share * (other.x - x), y + share * (other.y - y));
    }
  }

  /** The least window around the finite points; around the origin if there is none. */
  static Window around(Collection<Point> points) {
    List<Point> finite = points.stream().filter(Point::isFinite).toList();
    DoubleSummaryStatistics x = finite.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = finite.stream().mapToDouble(Point::y).summaryStatistics();
    return finite.isEmpty()
        ? new Window(0, 0, 0, 0)
        : new Window(x.getMin(), x.getMax(), y.getMin(), y.getMax());
  }

  double width() {
    return right - left;
  }

  double height() {
    return top - bottom;
  }

  /** The point at these shares of the width and the height. */
  Point at(double across, double up) {
    return new Point(left + across * width(), bottom + up * height());
  }

  boolean contains(Point point) {
    return point.x >= left && point.x <= right && point.y >= bottom && point.y <= top;
  }

  /** With a margin of a share of its size on each side. A side of no length gets some. */
  Window padded(double share) {
    double across = length(left, right);
    double up = length(bottom, top);
    return resized(across * (1 + 2 * share), up * (1 + 2 * share));
  }

  private static double length(double from, double to) {
    double size = Math.max(Math.abs(from), Math.abs(to));
    return to - from > 1e-9 * size ? to - from : Math.max(size, to - from > 0 ? 0 : 1);
  }

  /**
   * Widened to a ratio of width to height, so that angles are true, unless the scales differ much.
   */
  Window shaped(double ratio) {
    double own = width() / height();
    return own > 6 * ratio || own < ratio / 6
        ? this
        : resized(Math.max(width(), ratio * height()), Math.max(height(), width() / ratio));
  }

  private Window resized(double across, double up) {
    Point middle = at(0.5, 0.5);
    return new Window(
        middle.x - across / 2, middle.x + across / 2, middle.y - up / 2, middle.y + up / 2);
  }

  /**
   * The corners of the part where an affine function is positive. Its first two lie on the line.
   */
  List<Point> beyond(ToDoubleFunction<Point> excess) {
    List<Point> corners = List.of(at(0, 0), at(1, 0), at(1, 1), at(0, 1));
    List<Point> part = new ArrayList<>();
    int leaves = -1;
    for (int k = 0; k < 4; k++) {
      double here = excess.applyAsDouble(corners.get(k));
      double next = excess.applyAsDouble(corners.get((k + 1) % 4));
      if (here > 0) {
        part.add(corners.get(k));
      }
      if ((here > 0) != (next > 0)) {
        leaves = here > 0 ? part.size() : leaves;
        part.add(corners.get(k).toward(corners.get((k + 1) % 4), here / (here - next)));
      }
    }
    Collections.rotate(part, -leaves);
    return leaves < 0 || !part.stream().allMatch(Point::isFinite) ? List.of() : part;
  }
}
