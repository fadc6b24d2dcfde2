package io.github.gaugecut.cli.report;

import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists every variable with its kind, its bounds, and its values at one point or two. */
final class PointTable {
  private static final int MOST_ROWS = 5000;

  private PointTable() {}

  /** Where two points are compared, the variables in which they differ come first. */
  static String html(Model model, List<String> titles, List<Vector> points) {
    Vector first = points.get(0);
    Vector last = points.get(points.size() - 1);
    Predicate<Integer> differs =
        v ->
            Math.abs(first.get(v).doubleValue() - last.get(v).doubleValue())
                > 1e-6 * (1 + Math.abs(first.get(v).doubleValue()));
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("variable", "kind", "bounds"), titles.stream()).toList());
    IntStream.range(0, model.variables().size())
        .boxed()
        .sorted(Comparator.comparing(v -> !differs.test(v)))
        .limit(MOST_ROWS)
        .forEach(
            v -> {
              Variable x = model.variables().get(v);
              rows.add(
                  Stream.concat(
                          Stream.of(
                              x.name(),
                              kind(x),
                              "[" + number(x.lower()) + ", " + number(x.upper()) + "]"),
                          points.stream().map(point -> number(point.get(v))))
                      .toList());
            });
    long changed = IntStream.range(0, model.variables().size()).boxed().filter(differs).count();
    return (points.size() > 1
            ? Page.note(
                "The points differ in "
                    + changed
                    + " of the "
                    + model.variables().size()
                    + " variables, which come first.")
            : "")
        + Page.longTable(rows, model.variables().size());
  }

  static String kind(Variable x) {
    return !x.integer()
        ? "real"
        : x.lower().signum() == 0 && x.upper().equals(Rational.ONE) ? "binary" : "integer";
  }

  static String number(Rational value) {
    return value.round(10, RoundingMode.HALF_EVEN).toString();
  }
}
