package io.github.gaugecut.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Traces the outlines of a region by marching squares. It asks only for membership, so domains need
 * no care.
 */
final class Outlines {
  private final Predicate<Window.Point> region;
  private final Window window;
  private final int cells;
  private final boolean[][] inside;

  /** A side of a cell, from the grid point inside the region to its neighbour outside. */
  private record Crossing(int i, int j, int outI, int outJ) {}

  private Outlines(Predicate<Window.Point> region, Window window, int cells) {
    this.region = region;
    this.window = window;
    this.cells = cells;
    // The rim of the grid stays outside, so that every outline closes.
    inside = new boolean[cells + 1][cells + 1];
    for (int i = 1; i < cells; i++) {
      for (int j = 1; j < cells; j++) {
        inside[i][j] = region.test(point(i, j));
      }
    }
  }

  /** The closed outlines. Where the region goes on, they run a little beyond the window. */
  static List<List<Window.Point>> of(Predicate<Window.Point> region, Window window, int cells) {
    return new Outlines(region, window.padded(2.5 / cells), cells).trace();
  }

  private Window.Point point(int i, int j) {
    return window.at((double) i / cells, (double) j / cells);
  }

  private List<List<Window.Point>> trace() {
    Map<Crossing, Crossing> next = new LinkedHashMap<>();
    for (int i = 0; i < cells; i++) {
      for (int j = 0; j < cells; j++) {
        link(new int[] {i, i + 1, i + 1, i}, new int[] {j, j, j + 1, j + 1}, next);
      }
    }
    List<List<Window.Point>> outlines = new ArrayList<>();
    while (!next.isEmpty()) {
      List<Window.Point> outline = new ArrayList<>();
      for (Crossing at = next.keySet().iterator().next();
          next.containsKey(at);
          at = next.remove(at)) {
        outline.add(locate(at));
      }
      outlines.add(outline);
    }
    return outlines;
  }

  /**
   * Going round a cell, joins each place where the region is left to the next where it is entered.
   */
  private void link(int[] i, int[] j, Map<Crossing, Crossing> next) {
    IntPredicate in = k -> inside[i[k % 4]][j[k % 4]];
    for (int k = 0; k < 4; k++) {
      if (in.test(k) && !in.test(k + 1)) {
        int back = k + 2;
        while (!in.test(back)) {
          back++;
        }
        next.put(
            new Crossing(i[k], j[k], i[(k + 1) % 4], j[(k + 1) % 4]),
            new Crossing(i[back % 4], j[back % 4], i[(back - 1) % 4], j[(back - 1) % 4]));
      }
    }
  }

  private Window.Point locate(Crossing crossing) {
    Window.Point in = point(crossing.i(), crossing.j());
    Window.Point out = point(crossing.outI(), crossing.outJ());
    for (int k = 0; k < 6; k++) {
      Window.Point middle = in.toward(out, 0.5);
      boolean within = region.test(middle);
      in = within ? middle : in;
      out = within ? out : middle;
    }
    return in;
  }
}
