package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.function.Deadline;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Compares the methods on one model, each as its textbook algorithm. */
final class Methods {
  /** The seconds that each method gets. */
  private static final double SECONDS = 1;

  /** In so little time, the textbook algorithms get nowhere on a model with more variables. */
  private static final int MOST_VARIABLES = 200;

  private Methods() {}

  static String html(Model model, Supplier<Solver> solvers, Deadline deadline) {
    if (model.variables().size() > MOST_VARIABLES) {
      return note("Left out, since the model has more than " + MOST_VARIABLES + " variables.");
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "method",
            "status",
            "objective",
            "iterations",
            "cuts",
            "valid",
            "supporting",
            "subgradients of the gauge"));
    for (Method method : Method.values()) {
      // A solve may end a second after its limit.
      if (deadline.remaining() < SECONDS + 1) {
        return note("Left out, since the time limit was reached.");
      }
      rows.add(
          row(
              method,
              solvers
                  .get()
                  .method(method)
                  .textbook(true)
                  .prove(false)
                  .timeLimit(SECONDS)
                  .solve(model)));
    }
    return Page.tableOf(rows)
        + note(
            "Each method ran as with --textbook, for at most a second. The last three columns count the cuts "
                + "for which that is proved. Kelley's cuts have no centre, and so no verdict on the gauge.");
  }

  private static List<String> row(Method method, Solution solution) {
    List<CutVerdict> cuts = solution.cuts();
    Optional<Answer> proved = Optional.of(Answer.PROVED);
    return Stream.of(
            method,
            solution.status(),
            solution.objective().isPresent()
                ? Rational.of(solution.objective().getAsDouble()).round(8, RoundingMode.HALF_EVEN)
                : "",
            solution.iterations(),
            cuts.size(),
            cuts.stream().filter(cut -> cut.valid() == Validity.PROVED).count(),
            cuts.stream().filter(cut -> cut.supporting() == Answer.PROVED).count(),
            method == Method.KELLEY
                ? ""
                : cuts.stream().filter(cut -> cut.gaugeSubgradient().equals(proved)).count())
        .map(Object::toString)
        .toList();
  }

  private static String note(String text) {
    return "<p class=\"note\">" + Page.escape(text) + "</p>\n";
  }
}
