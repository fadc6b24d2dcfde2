package io.github.gaugecut.cli;

import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.Progress;
import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Prints a line now and then; in a textbook run, one for each iterate. */
final class ProgressLog implements Consumer<Progress> {
  private static final String COLUMNS = "%9s %-6s %8s %17s %17s %9s %7s %8s";

  private final PrintWriter err;
  private final Model model;
  private final boolean everyIterate;
  private final long start = System.nanoTime();
  private double lastPrinted = Double.NEGATIVE_INFINITY;

  ProgressLog(PrintWriter err, Model model, boolean everyIterate) {
    this.err = err;
    this.model = model;
    this.everyIterate = everyIterate;
  }

  @Override
  public void accept(Progress progress) {
    double seconds = (System.nanoTime() - start) / 1e9;
    if (Double.isInfinite(lastPrinted)) {
      err.println(
          String.format(
              Text.NUMBERS,
              COLUMNS,
              "iteration",
              "master",
              "nodes",
              "bound",
              "objective",
              "gap",
              "cuts",
              "seconds"));
    }
    if (everyIterate || progress.phase().equals("MILP") || seconds - lastPrinted >= 1) {
      lastPrinted = seconds;
      int[] variables = IntStream.range(0, model.variables().size()).toArray();
      String iterate =
          everyIterate && variables.length <= 4
              ? "   "
                  + Text.point(
                      Vector.of(
                          variables,
                          v -> Rational.of(progress.value(v)).round(6, RoundingMode.HALF_EVEN)),
                      model::name)
              : "";
      err.println(
          Quoting.visible(
              String.format(
                      Text.NUMBERS,
                      COLUMNS,
                      progress.iteration(),
                      progress.phase(),
                      progress.nodes(),
                      figure(progress.bound()),
                      figure(progress.objective()),
                      gap(progress),
                      progress.cuts(),
                      String.format(Text.NUMBERS, "%.2f", seconds))
                  + iterate));
    }
  }

  private static String gap(Progress progress) {
    double gap =
        Math.abs(progress.objective() - progress.bound())
            / Math.max(Math.abs(progress.objective()), 0.01);
    return Double.isFinite(gap) ? String.format(Text.NUMBERS, "%.2f%%", 100 * gap) : "-";
  }

  private static String figure(double value) {
    return Double.isFinite(value) ? Text.number(value, 10) : "-";
  }
}
