package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Feasibility;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.Verification;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The page of {@code verify}: the solver's value beside the proved enclosure, the violations, and
 * the points.
 */
final class ClaimSections {
  private static final int HEIGHT = 110;
  private static final int MOST_VIOLATIONS = 1000;

  private ClaimSections() {}

  static void add(Page page, List<String> axes, Model model, Verification result) {
    result.proved().ifPresent(bounds -> enclosure(page, result, bounds));
    result.feasibility().ifPresent(point -> violations(page, point, result.leanings()));
    Map<Mark, Vector> points = new EnumMap<>(Mark.class);
    result.feasibility().ifPresent(point -> points.put(Mark.CLAIMED, point.point()));
    if (result.answer() == Answer.REFUTED) {
      result
          .proved()
          .flatMap(ProvedBounds::point)
          .ifPresent(point -> points.put(Mark.PROVED, point));
    }
    if (!points.isEmpty() && !model.variables().isEmpty()) {
      picture(page, axes, model, result, points);
      page.section(
          points.size() > 1 ? "The two points" : "The point",
          PointTable.html(
                  model,
                  points.keySet().stream().map(Mark::meaning).toList(),
                  List.copyOf(points.values()))
              + (points.containsKey(Mark.PROVED) ? nearness(result.proved().orElseThrow()) : ""));
    }
    page.section("The model", Formulas.of(model));
  }

  private static String nearness(ProvedBounds bounds) {
    return bounds.radius().signum() == 0
        ? ""
        : Page.note(
            "Each coordinate of the feasible point is known to within "
                + bounds.radius().round(2, RoundingMode.CEILING)
                + ".");
  }

  private static void enclosure(Page page, Verification result, ProvedBounds bounds) {
    double value =
        result.feasibility().map(point -> point.objectiveHigh().doubleValue()).orElse(Double.NaN);
    double gap = result.gap().doubleValue();
    double low = bounds.lower().doubleValue();
    double high = bounds.upper().doubleValue();
    if (!Double.isFinite(value) || !(Double.isFinite(low) || Double.isFinite(high))) {
      return;
    }
    Window window =
        Window.around(
                DoubleStream.of(value - gap, value + gap, low, high)
                    .boxed()
                    .flatMap(x -> Stream.of(new Window.Point(x, 0), new Window.Point(x, 1)))
                    .toList())
            .padded(0.15);
    Canvas canvas = new Canvas(page.nextId(), window, HEIGHT);
    canvas.area(band(window, low, high, 0.55), CutPicture.SET, "the optimum is proved to lie here");
    if (gap > 0) {
      canvas.area(
          band(window, value - gap, value + gap, 0),
          "fill=\"#eee\" " + Style.SEARCH.attributes(),
          "within the gap of the solver's value");
    }
    canvas.mark(new Window.Point(value, 0.225), Mark.CLAIMED);
    String caption =
        "The objective at the solver's point, against the proved enclosure of the optimum.";
    page.section("The value", Page.figure(canvas.svg("objective", "", caption), caption));
  }

  /** A bar that is wide enough to see, and ends beyond the window where it has no end. */
  private static List<List<Window.Point>> band(
      Window window, double from, double to, double bottom) {
    double left = Math.max(from - window.width() / 600, window.left() - window.width());
    double right = Math.min(to + window.width() / 600, window.right() + window.width());
    return List.of(
        List.of(
            new Window.Point(left, bottom), new Window.Point(right, bottom),
            new Window.Point(right, bottom + 0.45), new Window.Point(left, bottom + 0.45)));
  }

  private static void violations(
      Page page, Feasibility point, List<Verification.Leaning> leanings) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("name", "kind", "by", "against the tolerance of " + point.tolerance())));
    leanings.stream()
        .limit(MOST_VIOLATIONS)
        .forEach(one -> rows.add(row(one.violation(), "beyond it, once the point is rounded")));
    point.violations().stream()
        .limit(MOST_VIOLATIONS)
        .forEach(
            one ->
                rows.add(
                    row(
                        one,
                        one.most().compareTo(point.tolerance()) > 0 ? "beyond it" : "within it")));
    page.section(
        "Violations",
        rows.size() == 1
            ? Page.note("There is none: the point is exactly feasible.")
            : Page.longTable(rows, leanings.size() + point.violations().size()));
  }

  private static List<String> row(Feasibility.Violation violation, String remark) {
    return List.of(
        violation.name(),
        violation.kind().toString(),
        violation.most().round(4, RoundingMode.CEILING).toString(),
        remark);
  }

  /** The axes come from the constraints that are violated or leant on, if there are such. */
  private static void picture(
      Page page, List<String> axes, Model model, Verification result, Map<Mark, Vector> points) {
    Program program = new Program(model);
    Set<String> suspects = new HashSet<>();
    result.leanings().forEach(one -> suspects.add(one.violation().name()));
    result
        .feasibility()
        .filter(point -> point.verdict() == Validity.REFUTED)
        .ifPresent(point -> suspects.add(point.violations().get(0).name()));
    List<Constraint> rows =
        model.constraints().stream().filter(c -> suspects.contains(c.name())).toList();
    List<int[]> supports =
        (rows.isEmpty() ? model.constraints() : rows)
            .stream().map(c -> c.body().variables()).toList();
    List<Vector> shown = List.copyOf(points.values());
    Slice slice =
        new Slice(program, Slice.axes(program, axes, supports), shown.get(shown.size() - 1));
    CutPicture picture = new CutPicture(page, slice, program.inequalities(), List.of(), shown);
    points.forEach((mark, point) -> picture.canvas().mark(slice.project(point), mark));
    page.section("The set", picture.html("A violation may be too thin to see.", ""));
  }
}
