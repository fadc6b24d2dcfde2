package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.ConvexityVerdict;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.model.io.OutputFile;
import io.github.gaugecut.numeric.Gauge;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

final class GaugeCommand extends ModelCommand {
  private @Nullable String centre;
  private @Nullable String at;
  private boolean tex;
  private @Nullable Path reformulation;

  GaugeCommand() {
    super(
        "gauge",
        "The gauge of the model's set: a formula, and its value at a point.",
        "gaugecut gauge 'x^2 + y^2 <= 1' --center x=1/2,y=0 --at x=3,y=0",
        "gaugecut gauge examples/disk.mod --write-model disk-gauge.mod");
    option(
        "--center --centre POINT",
        String.class,
        value -> centre = value,
        "An interior point. By default the origin, or one that is found.");
    option("--at POINT", String.class, value -> at = value, "Enclose the gauge at this point.");
    flag("--tex", value -> tex = value, "Also give the formula, or the equation, in LaTeX.");
    option(
        "--write-model FILE",
        Path.class,
        value -> reformulation = value,
        "Write the model with its constraints replaced by their gauges, as a .mod file.");
  }

  @Override
  Exit run() {
    Model model = readModel();
    Gauge gauge = new Gauge(model, point("--center", centre, model));
    Vector point = point("--at", at, model);
    Optional<Gauge.Evaluation> evaluation = Optional.ofNullable(point).map(gauge::at);
    List<String> unchanged = new ArrayList<>();
    if (reformulation != null) {
      Model rewritten = gauge.reformulation();
      OutputFile.write(reformulation, Models.toMod(rewritten));
      Set<Expr> given =
          model.constraints().stream().map(Constraint::body).collect(Collectors.toSet());
      rewritten.constraints().stream()
          .filter(c -> !c.body().isAffine() && given.contains(c.body()))
          .forEach(c -> unchanged.add(c.name()));
    }
    Optional<ConvexityVerdict> obstacle = gauge.convexityObstacle();
    show(
        json -> write(json, gauge, obstacle, evaluation, unchanged, model::name),
        text -> print(text, gauge, obstacle, evaluation, unchanged, model::name),
        sections -> sections.gauge(model, gauge, evaluation, point));
    boolean loose =
        evaluation
            .map(Gauge.Evaluation::value)
            .filter(value -> value.high().minus(value.low()).doubleValue() > 1e-9)
            .isPresent();
    return loose ? Exit.UNDECIDED : Exit.DONE;
  }

  private static boolean isRefuted(Optional<ConvexityVerdict> obstacle) {
    return obstacle.filter(verdict -> verdict.answer() == Answer.REFUTED).isPresent();
  }

  /** On a set that is not convex, a normal gives a subgradient only where the checker says so. */
  private static boolean hasSubgradient(
      Gauge.Evaluation result, Optional<ConvexityVerdict> obstacle) {
    Answer answer = result.cut().flatMap(CutVerdict::gaugeSubgradient).orElse(Answer.UNKNOWN);
    return answer == Answer.PROVED
        || obstacle.isEmpty()
        || (answer == Answer.UNKNOWN && !isRefuted(obstacle));
  }

  private void write(
      Json json,
      Gauge gauge,
      Optional<ConvexityVerdict> obstacle,
      Optional<Gauge.Evaluation> evaluation,
      List<String> unchanged,
      IntFunction<String> names) {
    json.vector("centre", gauge.centre(), names)
        .text("closedForm", gauge.formula().map(formula -> formula.toString(names)).orElse(null));
    obstacle.ifPresentOrElse(
        verdict -> AnalyzeCommand.write(json, "set", verdict, names),
        () -> json.text("set", "convex"));
    new GaugeFormulaOutput(gauge, names, tex).write(json);
    if (reformulation != null) {
      json.texts("unchanged", unchanged);
    }
    evaluation.ifPresentOrElse(
        result -> {
          json.texts("value", List.of(result.value().low(), result.value().high()));
          json.vector("boundaryPoint", result.boundaryPoint().orElse(null), names)
              .vector(
                  "subgradient",
                  hasSubgradient(result, obstacle) ? result.subgradient() : null,
                  names);
          json.text(
              "gaugeSubgradient", result.cut().flatMap(CutVerdict::gaugeSubgradient).orElse(null));
        },
        () -> json.text("value", null).text("boundaryPoint", null).text("subgradient", null));
  }

  private void print(
      Text text,
      Gauge gauge,
      Optional<ConvexityVerdict> obstacle,
      Optional<Gauge.Evaluation> evaluation,
      List<String> unchanged,
      IntFunction<String> names) {
    if (isRefuted(obstacle)) {
      text.line("the set is not convex, so its gauge need not describe it or give valid cuts");
    }
    text.line(
        gauge
            .formula()
            .map(formula -> "gauge = " + formula.toString(Text.quoted(names)))
            .orElse("no closed form found"));
    text.row("centre", Text.exactPoint(gauge.centre(), names));
    text.row(
        "set",
        obstacle
            .map(
                verdict ->
                    (isRefuted(obstacle) ? "" : "convexity ")
                        + AnalyzeCommand.describe(verdict, AnalyzeCommand.LACKS_MIDPOINT, names))
            .orElse("convex, proved"));
    new GaugeFormulaOutput(gauge, names, tex).print(text);
    evaluation.ifPresent(
        result -> {
          text.row(
              "value", Text.interval(result.value().low(), result.value().high(), 15) + ", proved");
          text.row(
              "boundary point",
              result
                  .boundaryPoint()
                  .map(point -> Text.point(point, names) + " (rounded, not proved)")
                  .orElse("none: the ray is still in the set at 1e30 times the distance"));
          text.row(
              "subgradient",
              !hasSubgradient(result, obstacle)
                  ? "none is known"
                  : Text.point(result.subgradient(), names)
                      + result
                          .cut()
                          .flatMap(CutVerdict::gaugeSubgradient)
                          .map(answer -> " (" + answer + ")")
                          .orElse(" (not proved)"));
        });
    if (reformulation != null) {
      text.row(
          "written",
          reformulation
              + (unchanged.isEmpty()
                  ? ""
                  : ", with "
                      + Text.shortened(
                          String.join(", ", unchanged.stream().map(Quoting::name).toList()))
                      + " unchanged"));
    }
  }
}
