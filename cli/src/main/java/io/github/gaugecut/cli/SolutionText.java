package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A solution at a glance: the result, the verdicts, what is proved and what is trusted. */
final class SolutionText {
  private final Text text;
  private final Model model;
  private final Solution solution;

  SolutionText(Text text, Model model, Solution solution) {
    this.text = text;
    this.model = model;
    this.solution = solution;
  }

  /** The figures that no checker stands behind. */
  static List<String> trusted(Solution solution) {
    List<String> trusted = new ArrayList<>();
    if (solution.status() == Status.INFEASIBLE) {
      trusted.add("infeasibility, which the floating-point master reports over these cuts");
    } else if (solution.status() == Status.UNBOUNDED) {
      trusted.add("that the direction stays feasible beyond where it was followed");
    } else if (Double.isFinite(solution.bound())) {
      trusted.add("the bound, which comes from the floating-point master");
    }
    if (solution.point().isPresent()) {
      trusted.add("the solution and its objective, feasible to 1e-6 in floating point");
    }
    return trusted;
  }

  void print(Method method, @Nullable Path certificate) {
    text.line(solution.status() + (solution.cause().isEmpty() ? "" : ": " + solution.cause()));
    solution.objective().ifPresent(objective -> text.row("objective", Text.number(objective, 10)));
    if (Double.isFinite(solution.bound())) {
      text.row("bound", Text.number(solution.bound(), 10));
    }
    solution
        .point()
        .filter(point -> point.size() > 0)
        .ifPresent(point -> text.row("solution", Text.point(point, solution::name)));
    for (int k = 0; k < solution.counterexample().size(); k++) {
      text.row(
          k < 2 ? "in the set" : "midpoint, outside",
          Text.exactPoint(solution.counterexample().get(k), solution::name));
    }
    text.row(
        "effort",
        Text.count(solution.iterations(), "iteration")
            + " of "
            + method
            + String.format(
                Locale.ROOT,
                ", %.2f s to solve, %.2f s to check",
                solution.solveSeconds(),
                solution.checkSeconds()));

    Tally tally = new Tally(model, false);
    solution.cuts().forEach(cut -> tally.add(cut, solution::name));
    tally.printCounts(text);
    printNotes(method);

    text.line("");
    long proved = tally.count(Validity.PROVED);
    if (proved > 0) {
      text.row(
          "proved",
          (proved == tally.cuts() ? "every cut keeps" : proved + " of the cuts keep")
              + " every point of its set");
    }
    solution
        .steps()
        .forEach((kind, count) -> text.row("proved", Text.count(count, kind + " step")));
    trusted(solution).forEach(figure -> text.row("trusted", figure));
    solution.assumptions().stream()
        .limit(10)
        .forEach(assumption -> text.row("assumed", assumption));
    if (solution.status() == Status.UNPROVED && tally.count(Validity.UNKNOWN) == 0) {
      text.row("", "--assume-convex accepts this");
    }
    if (certificate != null) {
      text.row("certificate", certificate.toString());
    }
    tally.printDetails(text);
  }

  /** Each remark once, with the number of cuts that carry it. Theorem 1's are summed up by kind. */
  private void printNotes(Method method) {
    Map<String, Integer> notes = new LinkedHashMap<>();
    for (CutVerdict cut : solution.cuts()) {
      boolean routine =
          method == Method.KELLEY
              && cut.supporting() == Answer.PROVED
              && cut.note().startsWith("Theorem 1");
      if (!cut.note().isEmpty() && !routine) {
        notes.merge(cut.note(), 1, Integer::sum);
      }
    }
    notes.entrySet().stream()
        .limit(6)
        .forEach(
            note -> text.row(Text.count(note.getValue(), "cut"), Text.shortened(note.getKey())));
  }
}
