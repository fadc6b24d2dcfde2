package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.ClaimVerdict;
import io.github.gaugecut.checks.Feasibility;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.cli.report.Sections;
import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.Verification;
import io.github.gaugecut.numeric.Verifier;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Prints the second opinion on a solver's answer. */
final class VerificationOutput {
  private static final int MOST_ROWS = 8;

  /** Solvers scale their rows, and so accept violations up to about this size. */
  private static final Rational SLIGHT = Rational.of(1e-3);

  private final Model model;
  private final Verification result;
  private final double seconds;

  private VerificationOutput(Model model, Verification result, double seconds) {
    this.model = model;
    this.result = result;
    this.seconds = seconds;
  }

  static VerificationOutput of(Verifier verifier, Model model, Claim claim) {
    long start = System.nanoTime();
    Verification result = verifier.verify(model, claim);
    return new VerificationOutput(model, result, (System.nanoTime() - start) / 1e9);
  }

  Answer answer() {
    return result.answer();
  }

  Exit exit() {
    return switch (answer()) {
      case PROVED -> Exit.DONE;
      case REFUTED -> Exit.REFUTED;
      case UNKNOWN -> Exit.UNDECIDED;
    };
  }

  private static Rational amount(Feasibility.Violation violation) {
    return violation.most().round(6, RoundingMode.CEILING);
  }

  void write(Json json) {
    json.text("claim", result.claim().kind()).unlessEmpty("solverStatus", result.claim().status());
    result.claim().objective().ifPresent(value -> json.text("statedObjective", value));
    result.feasibility().ifPresent(point -> write(json, point));
    result
        .verdict()
        .ifPresent(
            verdict ->
                json.text(result.subject().toString(), verdict.answer())
                    .text("ground", verdict.ground()));
    if (result.gap().signum() > 0) {
      json.text("gap", result.gap());
    }
    json.vector("witness", result.witness().orElse(null), model::name);
    result.proved().ifPresent(bounds -> BoundsOutput.write(json, bounds, model));
    json.unlessEmpty("reason", result.reason()).measure("seconds", seconds);
  }

  private void write(Json json, Feasibility point) {
    json.text("feasible", point.verdict());
    json.array(
        "violations",
        () ->
            point
                .violations()
                .forEach(
                    one ->
                        json.element(
                            () ->
                                json.text("name", one.name())
                                    .text("kind", one.kind())
                                    .text("amount", amount(one)))));
    json.array(
        "leanings",
        () ->
            result
                .leanings()
                .forEach(
                    one ->
                        json.element(
                            () ->
                                json.text("name", one.violation().name())
                                    .text("amount", amount(one.violation()))
                                    .vector("on", one.moved(), model::name))));
    json.texts(
        "objective",
        List.of(
            point.objectiveLow().round(17, RoundingMode.FLOOR),
            point.objectiveHigh().round(17, RoundingMode.CEILING)));
  }

  String headline() {
    if (result.verdict().isEmpty()) {
      return switch (answer()) {
        case PROVED -> "the point is feasible" + toTolerance();
        case REFUTED -> "refuted: the point is not feasible";
        case UNKNOWN ->
            result.feasibility().isEmpty()
                ? "nothing to verify: " + result.reason()
                : "undecided: the point is too near an edge to tell";
      };
    }
    return switch (result.verdict().get().ground()) {
      case WITHIN_GAP -> "proved: the point is optimal, and feasible" + toTolerance();
      case NO_POINT -> "proved: the model is infeasible";
      case RAY -> "proved: the model is unbounded";
      case VIOLATION -> "refuted: the point is not feasible";
      case BETTER_POINT -> "refuted: the point is not optimal";
      case BEATS_BOUND ->
          "refuted: no feasible point is that good, so the solver has leaned on a tolerance";
      case FEASIBLE_POINT -> "refuted: the model has a feasible point";
      case BOUND -> "refuted: the model is not unbounded";
      case NONE ->
          "undecided whether the "
              + (result.subject() == Claim.Kind.OPTIMAL ? "point" : "model")
              + " is "
              + result.subject();
    };
  }

  private String toTolerance() {
    return result
        .feasibility()
        .filter(point -> point.verdict() != Validity.PROVED)
        .map(point -> " to " + point.tolerance())
        .orElse("");
  }

  private String objective() {
    return result
        .feasibility()
        .map(
            point ->
                point.objectiveHigh().isFinite()
                    ? point.objectiveHigh().round(10, RoundingMode.HALF_EVEN).toString()
                    : "undefined")
        .orElse("");
  }

  /** Its row in a table of several answers, after the name. */
  List<String> cells() {
    return List.of(
        result.claim().kind().toString(),
        result.feasibility().map(point -> point.verdict().toString()).orElse(""),
        answer().toString(),
        objective(),
        result.proved().map(BoundsOutput::cell).orElse(""),
        String.format(Locale.ROOT, "%.2f", seconds),
        answer() == Answer.REFUTED ? headline().replaceFirst("^refuted: ", "") : result.reason());
  }

  void print(Text text) {
    text.line(headline());
    printRows(text);
  }

  void printRows(Text text) {
    if (!result.claim().status().isEmpty()) {
      text.row("the solver says", Text.shortened(Quoting.text(result.claim().status())));
    }
    result.feasibility().ifPresent(point -> print(text, point));
    result.proved().ifPresent(bounds -> BoundsOutput.print(text, bounds));
    if (result
        .verdict()
        .filter(verdict -> verdict.ground() == ClaimVerdict.Ground.WITHIN_GAP)
        .isPresent()) {
      text.row(
          "proved",
          "no feasible point is better by more than "
              + result.gap().round(3, RoundingMode.CEILING));
    }
    result
        .witness()
        .ifPresent(
            point ->
                text.row(
                    result.feasibility().isPresent() ? "better point" : "feasible point",
                    Text.exactPoint(point, model::name)));
    result
        .proved()
        .filter(bounds -> result.witness().isPresent() && bounds.radius().signum() > 0)
        .ifPresent(
            bounds ->
                text.row("", "each to within " + bounds.radius().round(2, RoundingMode.CEILING)));
    if (result.verdict().isPresent() && !result.reason().isEmpty()) {
      text.row("reason", result.reason());
    }
  }

  private void print(Text text, Feasibility point) {
    text.row("objective", objective() + stated(point));
    text.row("feasible", point.verdict().toString());
    // What is within the tolerance would only hide what is not.
    List<Feasibility.Violation> beyond =
        point.violations().stream()
            .filter(one -> one.most().compareTo(point.tolerance()) > 0)
            .toList();
    list(
        text,
        "violated",
        (beyond.isEmpty() ? point.violations().stream().limit(1) : beyond.stream())
            .map(VerificationOutput::describe)
            .toList());
    if (!beyond.isEmpty() && beyond.stream().allMatch(one -> one.most().compareTo(SLIGHT) <= 0)) {
      Rational worst =
          beyond.stream().map(Feasibility.Violation::most).reduce(Rational.ZERO, Rational::max);
      text.row(
          "note",
          "a solver's own tolerance may allow that; so does --feasibility "
              + worst.round(1, RoundingMode.CEILING));
    }
    list(
        text,
        "leans on",
        result.leanings().stream()
            .map(
                one ->
                    Text.point(one.moved(), model::name)
                        + "; once that is rounded, "
                        + Quoting.name(one.violation().name())
                        + " is violated by "
                        + Text.number(one.violation().most().doubleValue(), 3))
            .toList());
  }

  /** The file's own figure, where that is not the objective of its point. */
  private String stated(Feasibility point) {
    double value = point.objectiveHigh().doubleValue();
    return result
        .claim()
        .objective()
        .filter(
            stated -> Math.abs(stated.doubleValue() - value) > 1e-5 * Math.max(1, Math.abs(value)))
        .map(stated -> ", but the file states " + Text.number(stated))
        .orElse("");
  }

  private static void list(Text text, String label, List<String> lines) {
    lines.stream().limit(MOST_ROWS).forEach(line -> text.row(label, line));
    if (lines.size() > MOST_ROWS) {
      text.row("", "and " + (lines.size() - MOST_ROWS) + " more (--json has them all)");
    }
  }

  private static String describe(Feasibility.Violation violation) {
    String name = Quoting.name(violation.name());
    boolean sure = violation.least().signum() > 0;
    String by =
        (sure ? ", by " : ", by at most ")
            + violation.most().round(3, sure ? RoundingMode.HALF_EVEN : RoundingMode.CEILING);
    return switch (violation.kind()) {
      case BOUND -> "the bounds of " + name + by;
      case INTEGRALITY -> "the integrality of " + name + by;
      case CONSTRAINT -> name + by;
      case DOMAIN ->
          name + (sure ? ", which is undefined there" : ", which may be undefined there");
    };
  }

  void draw(Sections sections) {
    sections.verification(model, result);
  }
}
