package io.github.gaugecut.cli.report;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the formulas of a model or a gradient. */
final class Formulas {
  static final int MOST = 12;
  private static final int MOST_NAMES = 60;

  private Formulas() {}

  /** The nonlinear constraints come first. */
  static String of(Model model) {
    StringBuilder html = new StringBuilder();
    if (model.objective().function().hasVariables()) {
      html.append(
          MathMl.labelled(
              model.objective().maximise() ? "maximise" : "minimise",
              MathMl.of(model.objective().function(), model::name)));
    }
    for (String kind : List.of("binary", "integer")) {
      List<String> names =
          model.variables().stream()
              .filter(x -> PointTable.kind(x).equals(kind))
              .map(x -> Quoting.name(x.name()))
              .toList();
      if (!names.isEmpty()) {
        String more =
            names.size() > MOST_NAMES ? ", and " + (names.size() - MOST_NAMES) + " more" : "";
        String list =
            String.join(", ", names.subList(0, Math.min(MOST_NAMES, names.size()))) + more;
        html.append("<dl><dt>" + kind + "</dt><dd>" + Page.escape(list) + "</dd></dl>\n");
      }
    }
    Stream<Constraint> bounds =
        IntStream.range(0, model.variables().size())
            .mapToObj(
                v ->
                    new Constraint(
                        "bound",
                        model.variables().get(v).lower(),
                        Expr.variable(v),
                        model.variables().get(v).upper()))
            .filter(bound -> bound.lower().isFinite() || bound.upper().isFinite());
    List<Constraint> all =
        Stream.concat(
                model.constraints().stream().sorted(Comparator.comparing(c -> c.body().isAffine())),
                bounds)
            .toList();
    all.stream()
        .limit(MOST)
        .forEach(
            c -> html.append(MathMl.labelled(Quoting.name(c.name()), MathMl.of(c, model::name))));
    return html
        + (all.size() > MOST
            ? "<p class=\"note\">And " + (all.size() - MOST) + " more constraints and bounds.</p>"
            : "");
  }

  static String gradient(SortedMap<Integer, Expr> gradient, IntFunction<String> names) {
    return gradient.entrySet().stream()
        .limit(6)
        .map(
            partial ->
                MathMl.labelled(
                    "∂/∂" + names.apply(partial.getKey()), MathMl.of(partial.getValue(), names)))
        .collect(Collectors.joining());
  }
}
