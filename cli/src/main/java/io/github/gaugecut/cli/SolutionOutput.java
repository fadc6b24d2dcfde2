package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solution at a glance: the result, the verdicts, what is proved and what is trusted. */
final class SolutionOutput {
  private final Model model;
  private final Solution solution;
  private final Method method;
  private final Optional<Agreement> agreement;

  SolutionOutput(Model model, Solution solution, Method method, Optional<Agreement> agreement) {
    this.model = model;
    this.solution = solution;
    this.method = method;
    this.agreement = agreement;
  }

  Exit exit() {
    return agreement.filter(Agreement::contradicts).isPresent()
        ? Exit.REFUTED
        : switch (solution.status()) {
          case OPTIMAL, INFEASIBLE, UNBOUNDED -> Exit.DONE;
          case NOT_CONVEX, INVALID_CUT -> Exit.REFUTED;
          case LIMIT, UNPROVED -> Exit.UNDECIDED;
        };
  }

  void write(Json json) {
    json.text("status", solution.status())
        .unlessEmpty("cause", solution.cause())
        .text("method", method);
    json.text(
            "objective",
            solution.objective().isPresent()
                ? Rational.of(solution.objective().getAsDouble())
                : null)
        .text("bound", Rational.of(solution.bound()));
    json.vector("solution", solution.point().orElse(null), solution::name)
        .count("iterations", solution.iterations())
        .count("nodes", solution.nodes());
    if (!solution.duals().isEmpty()) {
      json.object(
          "duals",
          () -> solution.duals().forEach((name, dual) -> json.text(name, Rational.of(dual))));
    }
    solution.proved().ifPresent(bounds -> BoundsOutput.write(json, bounds, model));
    solution.unbounded().ifPresent(proof -> UnboundedOutput.write(json, proof, model));
    json.texts("assumptions", solution.assumptions()).texts("trusted", trusted());
    if (!solution.counterexample().isEmpty()) {
      json.points("witness", solution.counterexample(), solution::name);
    }
    agreement.ifPresent(
        found ->
            json.object(
                "reference",
                () -> json.text("agreement", found.word()).unlessEmpty("value", found.value())));
    json.object("steps", () -> solution.steps().forEach(json::count));
    json.array(
        "cuts",
        () ->
            solution
                .cuts()
                .forEach(cut -> json.element(() -> json.cut(cut, model, solution::name))));
    json.object(
        "seconds",
        () ->
            json.measure("solve", solution.solveSeconds())
                .measure("check", solution.checkSeconds()));
  }

  /** Its row in a table of several models, after the name. */
  List<String> cells() {
    return List.of(
        solution.status().toString(),
        solution.objective().isPresent() ? Text.number(solution.objective().getAsDouble(), 10) : "",
        Double.isFinite(solution.bound()) ? Text.number(solution.bound(), 10) : "",
        solution.proved().map(BoundsOutput::cell).orElse(""),
        solution.cuts().stream().filter(cut -> cut.valid() == Validity.PROVED).count()
            + " of "
            + solution.cuts().size()
            + " proved",
        String.format(Text.NUMBERS, "%.2f", solution.solveSeconds() + solution.checkSeconds()),
        agreement.map(Agreement::toString).orElse(""),
        solution.cause());
  }

  private boolean isBoundProved() {
    Rational bound = Rational.of(solution.bound());
    return solution
        .proved()
        .filter(
            sides ->
                model.objective().maximise()
                    ? sides.upper().compareTo(bound) <= 0
                    : sides.lower().compareTo(bound) >= 0)
        .isPresent();
  }

  /** The figures that no checker stands behind. */
  private List<String> trusted() {
    List<String> trusted = new ArrayList<>();
    if (solution.proved().filter(ProvedBounds::isInfeasible).isPresent()) {
      return trusted;
    }
    if (solution.status() == Status.INFEASIBLE) {
      trusted.add("infeasibility, which the floating-point master reports over these cuts");
    } else if (Double.isFinite(solution.bound()) && !isBoundProved()) {
      trusted.add("the bound, which comes from the floating-point master");
    }
    if (solution.point().isPresent()) {
      trusted.add("the solution and its objective, feasible to 1e-6 in floating point");
    }
    if (!solution.duals().isEmpty()) {
      trusted.add("the duals, which come from Newton's method");
    }
    return trusted;
  }

  void print(Text text, @Nullable Path certificate) {
    text.line(solution.status() + (solution.cause().isEmpty() ? "" : ": " + solution.cause()));
    solution.objective().ifPresent(objective -> text.row("objective", Text.number(objective, 10)));
    if (Double.isFinite(solution.bound())) {
      text.row("bound", Text.number(solution.bound(), 10));
    }
    solution
        .point()
        .filter(point -> point.size() > 0)
        .ifPresent(point -> text.row("solution", Text.point(point, solution::name)));
    if (!solution.duals().isEmpty()) {
      List<String> names = List.copyOf(solution.duals().keySet());
      double[] values = solution.duals().values().stream().mapToDouble(dual -> dual).toArray();
      text.row(
          "duals",
          Text.point(Vector.of(IntStream.range(0, values.length).toArray(), values), names::get));
    }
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
                Text.NUMBERS,
                ", %.2f s to solve, %.2f s to check",
                solution.solveSeconds(),
                solution.checkSeconds()));

    Tally tally = new Tally(model, false);
    solution.cuts().forEach(cut -> tally.add(cut, solution::name));
    tally.printCounts(text);
    printNotes(text);
    text.line("");
    solution.proved().ifPresent(bounds -> BoundsOutput.print(text, bounds));
    solution.unbounded().ifPresent(proof -> UnboundedOutput.print(text, proof, model));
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
    trusted().forEach(figure -> text.row("trusted", figure));
    solution.assumptions().stream()
        .limit(10)
        .forEach(assumption -> text.row("assumed", assumption));
    if (solution.status() == Status.UNPROVED
        && !solution.assumptions().isEmpty()
        && tally.count(Validity.UNKNOWN) == 0) {
      text.row("", "--assume-convex accepts this");
    }
    agreement.ifPresent(found -> text.row("reference", found.toString()));
    if (certificate != null) {
      text.row("certificate", certificate.toString());
    }
    tally.printDetails(text);
  }

  /** Each remark once, with the number of cuts that carry it. Theorem 1's are summed up by kind. */
  private void printNotes(Text text) {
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
