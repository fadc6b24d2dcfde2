package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Inclusion;
import io.github.gaugecut.checks.SetVerdict;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.properties.Comparison;
import io.github.gaugecut.properties.CutQuality;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class CompareCommand extends ModelCommand {
  private String other = "";
  private List<String> on = List.of();
  private boolean integer;
  private long seed = 1;

  CompareCommand() {
    super(
        "compare",
        "Whether two models describe the same set, whether one is tighter, and which is better to cut on.",
        "gaugecut compare 'x^2 + y^2 <= 1' 'sqrt(x^2 + y^2) <= 1'",
        "gaugecut compare 'sqrt(x^2 + y^2) <= z' 'x^2 + y^2 <= z^2' --seed 7",
        "gaugecut compare 'x^2 + y^2 <= 1' 'x^2 <= s; y^2 <= t; s + t <= 1' --on x,y");
    parameter(
        "MODEL",
        String.class,
        value -> other = value,
        "The other model. Variables are matched by name.");
    variables(
        "--on X,Y",
        value -> on = value,
        "Compare the projections on these variables. A name without its subscript stands for all that have one.");
    flag(
        "--integer",
        value -> integer = value,
        "Compare the integer points, and not the relaxations.");
    option("--seed N", long.class, value -> seed = value, "The seed of the search (default 1).");
  }

  @Override
  Exit run() {
    Model first = read(source());
    Model second = read(other);
    requireSlice(first, second);
    List<String> names = on.stream().flatMap(name -> expand(name.strip(), first, second)).toList();
    Comparison comparison = new Comparison(first, second, names, integer, seed);
    List<CutQuality> qualities = comparison.qualities();
    boolean integers =
        Stream.of(first, second)
            .flatMap(model -> model.variables().stream())
            .anyMatch(Variable::integer);
    show(
        json -> write(json, comparison, qualities),
        text -> print(text, comparison, qualities, integers),
        sections -> sections.comparison(comparison));
    return comparison.sameSet().answer() == Answer.REFUTED ? Exit.REFUTED : Exit.DONE;
  }

  private static Stream<String> expand(String name, Model... models) {
    List<String> fitting =
        Arrays.stream(models)
            .flatMap(model -> model.variables().stream())
            .map(Variable::name)
            .filter(own -> own.equals(name) || own.startsWith(name + "["))
            .toList();
    return fitting.isEmpty() || fitting.contains(name) ? Stream.of(name) : fitting.stream();
  }

  private static Object word(Answer answer) {
    return answer == Answer.UNKNOWN ? "not-refuted" : answer;
  }

  private static Inclusion inclusion(Comparison comparison, boolean first) {
    return first ? comparison.firstInSecond() : comparison.secondInFirst();
  }

  private static String side(boolean first) {
    return first ? "first" : "second";
  }

  private static Optional<String> better(List<CutQuality> qualities) {
    return Stream.of(0, 1)
        .filter(k -> qualities.get(k).isBetterThan(qualities.get(1 - k)))
        .map(k -> side(k == 0))
        .findFirst();
  }

  private static String convexity(CutQuality quality) {
    return switch (quality.convexFunctions()) {
      case PROVED -> "convex";
      case REFUTED -> "not-convex";
      case UNKNOWN -> "unknown";
    };
  }

  private void write(Json json, Comparison comparison, List<CutQuality> qualities) {
    SetVerdict verdict = comparison.sameSet();
    json.text("sameSet", word(verdict.answer()));
    for (boolean first : List.of(true, false)) {
      String field = first ? "firstInSecond" : "secondInFirst";
      Inclusion inclusion = inclusion(comparison, first);
      json.text(field, word(inclusion.answer()));
      if (inclusion.answer() == Answer.REFUTED) {
        json.vector(
            field + "Witness",
            comparison.witness(first).orElse(null),
            comparison.first().model()::name);
      }
    }
    json.texts("on", comparison.on()).flag("integer", integer);
    json.vector(
        "witness",
        verdict
            .witness()
            .flatMap(unused -> comparison.witness(verdict.isAboutFirst()))
            .orElse(null),
        comparison.first().model()::name);
    if (verdict.answer() == Answer.REFUTED) {
      json.text("witnessIn", side(verdict.isAboutFirst())).text("violates", verdict.obstacle());
    }
    json.texts("tried", comparison.tried()).count("seed", seed);
    json.object(
        "properties",
        () ->
            IntStream.of(0, 1)
                .forEach(
                    k ->
                        json.object(
                            side(k == 0),
                            () ->
                                write(
                                    json, qualities.get(k), whyNoCuts(comparison, qualities, k)))));
    json.text("better", better(qualities).orElse(null));
  }

  /** Why the k-th model has no gradient cut to judge; empty if it has one. */
  private static String whyNoCuts(Comparison comparison, List<CutQuality> qualities, int k) {
    Model model = (k == 0 ? comparison.first() : comparison.second()).model();
    if (qualities.get(k).cuts() > 0) {
      return "";
    }
    if (model.constraints().stream().allMatch(c -> c.body().isAffine())) {
      return "it is linear, and needs no cuts";
    }
    return qualities.get(k).conditionFive() == CutQuality.Condition.UNKNOWN
        ? "no interior point was found to sample around"
        : "no sampled point within the bounds violates a nonlinear constraint and has a gradient";
  }

  private static void write(Json json, CutQuality quality, String whyNoCuts) {
    json.text("function", convexity(quality)).text("condition5", quality.conditionFive());
    json.count("cuts", quality.cuts())
        .count("invalid", quality.invalid())
        .count("supporting", quality.supporting())
        .unlessEmpty("whyNoCuts", whyNoCuts);
    json.measure("supportingShare", quality.supporting() / Math.max(1.0, quality.cuts()));
    json.text(
        "typicalGap",
        quality.typicalGap().isPresent()
            ? Text.number(quality.typicalGap().getAsDouble(), 3)
            : null);
  }

  private static String headline(Comparison comparison) {
    return switch (comparison.sameSet().answer()) {
      case PROVED -> "the same set: proved";
      case UNKNOWN -> "not refuted: no difference was found, but the sets are not proved the same";
      case REFUTED ->
          Stream.of(true, false)
              .filter(first -> inclusion(comparison, first).answer() == Answer.PROVED)
              .map(
                  first ->
                      "the sets differ: the "
                          + side(first)
                          + " lies strictly within the "
                          + side(!first))
              .findFirst()
              .orElse("the sets differ");
    };
  }

  private void print(
      Text text, Comparison comparison, List<CutQuality> qualities, boolean integers) {
    text.line(headline(comparison));
    if (!on.isEmpty()) {
      text.row(
          "projected on",
          Text.shortened(
              comparison.on().stream().map(Quoting::name).collect(Collectors.joining(", "))));
    }
    for (boolean first : List.of(true, false)) {
      Inclusion inclusion = inclusion(comparison, first);
      text.row(side(first) + " in " + side(!first), word(inclusion.answer()).toString());
      String obstacle = inclusion.obstacle() + " of the " + side(!first);
      if (inclusion.answer() == Answer.REFUTED) {
        IntFunction<String> names = comparison.first().model()::name;
        Vector point = comparison.witness(first).orElseThrow();
        Set<String> compared = Set.copyOf(comparison.on());
        Vector others = point.restrict(v -> !compared.contains(names.apply(v)));
        text.row("witness", Text.exactPoint(point.restrict(v -> !others.has(v)), names));
        if (others.size() > 0) {
          text.row("with", Text.exactPoint(others, names));
        }
        text.row("proved", "it lies in the " + side(first) + " set, and violates " + obstacle);
      } else if (inclusion.answer() == Answer.UNKNOWN) {
        text.row("not shown", "that the " + side(first) + " set meets " + obstacle);
      }
    }
    if (comparison.sameSet().answer() == Answer.UNKNOWN) {
      comparison.tried().forEach(way -> text.row("tried", way));
      text.row("seed", Long.toString(seed));
    }
    if (integers) {
      text.row(
          "note",
          integer
              ? "the sets are the integer points"
              : "the sets are the continuous relaxations; integrality is not compared without --integer");
    }
    better(qualities).ifPresent(which -> text.row("better to cut on", "the " + which));
    for (int k = 0; k < 2; k++) {
      String why = whyNoCuts(comparison, qualities, k);
      if (!why.isEmpty()) {
        text.row("no cuts", "on the " + side(k == 0) + ": " + why);
      }
    }
    text.row("not proved", "condition (5) and which is better, which come from samples");
    BiFunction<String, Function<CutQuality, Object>, List<String>> row =
        (label, value) ->
            List.of(
                label,
                value.apply(qualities.get(0)).toString(),
                value.apply(qualities.get(1)).toString());
    text.table(
        List.of(
            List.of("", "first", "second"),
            row.apply("functions", CompareCommand::convexity),
            row.apply("condition (5)", CutQuality::conditionFive),
            row.apply(
                "gradient cuts that support",
                quality ->
                    quality.cuts() == 0 ? "-" : quality.supporting() + " of " + quality.cuts()),
            row.apply(
                "that are not valid", quality -> quality.cuts() == 0 ? "-" : quality.invalid()),
            row.apply(
                "typical gap",
                quality ->
                    quality.typicalGap().isPresent()
                        ? Text.number(quality.typicalGap().getAsDouble(), 3)
                        : "-")));
  }
}
