package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.ConvexityVerdict;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.numeric.Analysis;
import io.github.gaugecut.numeric.PointAnalysis;
import io.github.gaugecut.numeric.Support;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

final class AnalyzeCommand extends ModelCommand {
  /** Beyond this many constraints, those of one shape are shown together. */
  private static final int MOST_SINGLY = 8;

  static final String LACKS_MIDPOINT = "it lacks the midpoint of its points";

  private @Nullable String at;
  private boolean hessian;

  AnalyzeCommand() {
    super(
        "analyze",
        "For each nonlinear constraint: its gradient, convexity, and whether its gradient cuts support.",
        "gaugecut analyze 'x^2 + y^2 <= 1' --at x=3/2,y=3/2",
        "gaugecut analyze examples/esh2016.mod");
    option(
        "--at POINT",
        String.class,
        value -> at = value,
        "Examine the cuts at this point, such as x=3/2,y=1.5.");
    flag("--hessian", value -> hessian = value, "Also give the second derivatives.");
  }

  @Override
  Exit run() {
    Model model = readModel();
    List<Analysis> all = Analysis.of(model, point("--at", at, model));
    show(
        json ->
            json.array(
                "constraints",
                () -> all.forEach(analysis -> json.element(() -> write(json, model, analysis)))),
        text -> print(text, all),
        sections -> sections.analyses(all));
    List<Validity> cuts =
        all.stream()
            .flatMap(analysis -> analysis.atPoint().flatMap(PointAnalysis::gradientCut).stream())
            .map(CutVerdict::valid)
            .toList();
    if (cuts.contains(Validity.REFUTED)) {
      return Exit.REFUTED;
    }
    return cuts.contains(Validity.UNKNOWN) ? Exit.UNDECIDED : Exit.DONE;
  }

  private static String word(ConvexityVerdict verdict) {
    return switch (verdict.answer()) {
      case PROVED -> "convex";
      case REFUTED -> "not-convex";
      case UNKNOWN -> "unknown";
    };
  }

  private void write(Json json, Model model, Analysis analysis) {
    IntFunction<String> names = analysis::name;
    json.text("name", analysis.name()).text("expression", analysis.expression().toString(names));
    DerivativeOutput.writeGradient(json, analysis.partials(), names);
    if (hessian) {
      DerivativeOutput.writeHessian(json, analysis.hessian(), names);
    }
    write(json, "function", analysis.function(), names);
    write(json, "set", analysis.set(), names);
    analysis.convexForm().ifPresent(form -> json.text("convexForm", form.toString(names)));
    ReasonOutput.write(json, analysis);
    json.text("gradientCuts", analysis.gradientCuts())
        .text("reason", analysis.reason())
        .texts("limitingBounds", analysis.limitingBounds());
    analysis
        .atPoint()
        .ifPresent(
            point -> {
              point
                  .gradientCut()
                  .ifPresentOrElse(
                      cut -> json.object("cut", () -> json.cut(cut, model, names)),
                      () -> json.text("cut", null));
              point
                  .eshCut()
                  .ifPresent(cut -> json.object("eshCut", () -> json.cut(cut, model, names)));
              json.text("explanation", point.explanation());
            });
  }

  static void write(Json json, String field, ConvexityVerdict verdict, IntFunction<String> names) {
    json.text(field, word(verdict));
    switch (verdict.answer()) {
      case PROVED -> json.texts(field + "Rules", verdict.rules());
      case REFUTED -> json.points(field + "Witness", verdict.points(), names);
      case UNKNOWN -> json.text(field + "Blocker", verdict.blocker().orElseThrow().toString(names));
    }
  }

  private void print(Text text, List<Analysis> all) {
    text.line(
        all.isEmpty()
            ? "the model is linear"
            : Text.count(all.size(), "nonlinear function")
                + ", "
                + all.stream()
                    .filter(analysis -> analysis.function().answer() == Answer.PROVED)
                    .count()
                + " proved convex");
    Map<String, List<Analysis>> groups = new LinkedHashMap<>();
    for (Analysis analysis : all) {
      groups
          .computeIfAbsent(
              all.size() <= MOST_SINGLY ? analysis.name() : analysis.shape(),
              unused -> new ArrayList<>())
          .add(analysis);
    }
    if (groups.size() > 1) {
      text.endSummary();
    }
    groups.values().forEach(group -> print(text, group.get(0), group));
    // The formulas come last, since one of them may have to wait for Symja to start.
    for (List<Analysis> group : groups.values()) {
      Analysis analysis = group.get(0);
      text.flush();
      if (groups.size() > 1) {
        text.heading("derivatives of " + Quoting.name(analysis.name()));
      }
      DerivativeOutput.printGradient(text, analysis.partials(), analysis::name);
      if (hessian) {
        DerivativeOutput.printHessian(text, analysis.hessian(), analysis::name);
      }
    }
  }

  private static void print(Text text, Analysis analysis, List<Analysis> group) {
    IntFunction<String> names = analysis::name;
    text.heading(
        Quoting.name(analysis.name())
            + ": "
            + Text.formula(analysis.expression(), names)
            + " <= 0");
    if (group.size() > 1) {
      text.row(
          "same shape",
          group.size()
              - 1
              + " more: "
              + group.stream()
                  .skip(1)
                  .limit(6)
                  .map(other -> Quoting.name(other.name()))
                  .collect(Collectors.joining(", "))
              + (group.size() > 7 ? ", ..." : ""));
    }
    text.row(
        "function",
        describe(
            analysis.function(), "it is above its chord, or undefined, midway between", names));
    ReasonOutput.printFunction(text, analysis);
    text.row(
        "set",
        analysis.function().answer() == Answer.PROVED
            ? "convex, since the function is"
            : describe(analysis.set(), LACKS_MIDPOINT, names));
    ReasonOutput.printSet(text, analysis);
    text.row("gradient cuts", supportInWords(analysis) + ": " + Text.shortened(analysis.reason()));
    if (analysis.gradientCuts() != Support.ALWAYS && analysis.set().answer() == Answer.PROVED) {
      text.row(
          "advice",
          "if the set has an interior, cut on its gauge: 'gaugecut gauge' derives it, and ESH needs no formula");
    }
    analysis
        .atPoint()
        .ifPresent(
            point -> {
              point.gradientCut().ifPresent(cut -> printCut(text, "Kelley's cut", cut, names));
              if (!point.explanation().isEmpty()) {
                text.row(
                    point.gradientCut().isPresent() ? "" : "at the point", point.explanation());
              }
              point.eshCut().ifPresent(cut -> printCut(text, "ESH's cut", cut, names));
            });
  }

  private static String supportInWords(Analysis analysis) {
    if (analysis.gradientCuts() == Support.UNKNOWN) {
      return "unknown";
    }
    return analysis.limitingBounds().isEmpty()
        ? analysis.gradientCuts() + " support"
        : "support unless a bound is in the way";
  }

  private static void printCut(Text text, String label, CutVerdict cut, IntFunction<String> names) {
    text.row(label, Text.cut(cut.cut(), names));
    text.row("", Text.verdicts(cut));
    cut.witness()
        .ifPresent(witness -> text.row("", "it cuts off " + Text.exactPoint(witness, names)));
  }

  static String describe(ConvexityVerdict verdict, String refutation, IntFunction<String> names) {
    return word(verdict)
        + switch (verdict.answer()) {
          case PROVED -> ", by the rules: " + String.join(", ", verdict.rules());
          case REFUTED ->
              ": "
                  + refutation
                  + " ("
                  + Text.exactPoint(verdict.points().get(0), names)
                  + ") and ("
                  + Text.exactPoint(verdict.points().get(1), names)
                  + ")";
          case UNKNOWN ->
              ": the rules stop at " + Text.formula(verdict.blocker().orElseThrow(), names);
        };
  }
}
