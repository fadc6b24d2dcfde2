package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Inequality;
import io.github.gaugecut.checks.Program;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.Analysis;
import io.github.gaugecut.numeric.Gauge;
import io.github.gaugecut.numeric.PointAnalysis;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.properties.Comparison;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sections that each command adds to its page. */
public final class Sections {
  /** The most cuts that a page lists, beside the refuted ones. */
  public static final int MOST_CUTS = 50_000;

  private static final int MOST_FORMULAS = 12;

  private final Page page;
  private final List<String> axes;

  /** The axes name the two variables of the slice, or are empty to have them chosen. */
  public Sections(Page page, List<String> axes) {
    this.page = page;
    this.axes = axes;
  }

  public void solution(Solution solution, History history) {
    List<CutVerdict> cuts = solution.cuts().subList(0, Math.min(MOST_CUTS, solution.cuts().size()));
    picture(
        solution.program(),
        cuts,
        solution.point(),
        solution.counterexample(),
        history::iterationOf,
        "iteration");
    history.end(solution);
    String chart = Charts.bounds(page, history, solution.proved());
    if (!chart.isEmpty()) {
      page.section("Bounds", chart);
    }
    rest(solution.program(), cuts, solution.cuts().size());
  }

  /** Cuts from a file, of which there are {@code total}, and the feasible point if it has one. */
  public void cuts(Program program, List<CutVerdict> cuts, long total, Optional<Vector> solution) {
    picture(program, cuts, solution, List.of(), k -> k + 1, "cut");
    rest(program, cuts, total);
  }

  private void picture(
      Program program,
      List<CutVerdict> cuts,
      Optional<Vector> solution,
      List<Vector> witnesses,
      IntUnaryOperator stepOf,
      String unit) {
    if (program.variables().isEmpty()) {
      return;
    }
    List<int[]> supports =
        cuts.isEmpty()
            ? program.inequalities().stream().map(Inequality::variables).toList()
            : cuts.stream().map(cut -> cut.cut().coefficients().variables()).toList();
    Vector through =
        solution
            .or(() -> witnesses.stream().findFirst())
            .orElse(Vector.EMPTY)
            .orElse(latestPoint(cuts));
    Slice slice = new Slice(program, Slice.axes(program, axes, supports), through);
    CutPicture picture =
        new CutPicture(
            page,
            slice,
            program.inequalities(),
            cuts,
            Stream.concat(solution.stream(), witnesses.stream()).toList());
    picture.drawCuts(stepOf);
    solution.ifPresent(point -> picture.canvas().mark(slice.project(point), Mark.SOLUTION));
    witnesses.forEach(point -> picture.canvas().mark(slice.project(point), Mark.WITNESS));
    page.section(
        "The set and its cuts",
        picture.html(
            "Each cut is drawn by its verdict."
                + (slice.isLifted() ? " One axis is a variable that a checked step added." : ""),
            unit));
  }

  /** For each variable, its value where the last cut with a witness on it touches the set. */
  private static Vector latestPoint(List<CutVerdict> cuts) {
    Map<Integer, Rational> values = new HashMap<>();
    for (CutVerdict cut : cuts.subList(Math.max(0, cuts.size() - 2000), cuts.size())) {
      CutStep.Ray ray = cut.step().ray();
      Vector point = cut.step().point();
      if (point != null) {
        Arrays.stream(point.variables()).forEach(v -> values.put(v, point.get(v)));
      } else if (ray != null) {
        double[] boundary =
            Dense.between(
                Dense.gather(ray.centre(), ray.centre().variables()),
                Dense.gather(ray.through(), ray.centre().variables()),
                ray.inside().doubleValue());
        IntStream.range(0, boundary.length)
            .filter(k -> Double.isFinite(boundary[k]))
            .forEach(k -> values.put(ray.centre().variable(k), Rational.of(boundary[k])));
      }
    }
    return Vector.of(values);
  }

  private void rest(Program program, List<CutVerdict> cuts, long total) {
    if (!cuts.isEmpty()) {
      page.section("Gaps", Charts.gaps(cuts));
      String note =
          total > cuts.size()
              ? "<p class=\"note\">The page holds "
                  + cuts.size()
                  + " of the "
                  + total
                  + " cuts; --json has them all.</p>"
              : "";
      page.closingSection("Cuts", note + CutTable.html(cuts, program::name));
    }
    page.section("The model", formulas(program.model()));
  }

  /** The nonlinear constraints come first. */
  private static String formulas(Model model) {
    StringBuilder html = new StringBuilder();
    if (model.objective().function().hasVariables()) {
      html.append(
          MathMl.labelled(
              model.objective().maximise() ? "maximise" : "minimise",
              MathMl.of(model.objective().function(), model::name)));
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
        .limit(MOST_FORMULAS)
        .forEach(c -> html.append(MathMl.labelled(c.name(), MathMl.of(c, model::name))));
    return html
        + (all.size() > MOST_FORMULAS
            ? "<p class=\"note\">And "
                + (all.size() - MOST_FORMULAS)
                + " more constraints and bounds.</p>"
            : "");
  }

  private static String gradient(SortedMap<Integer, Expr> gradient, IntFunction<String> names) {
    return gradient.entrySet().stream()
        .limit(6)
        .map(
            partial ->
                MathMl.labelled(
                    "∂/∂" + names.apply(partial.getKey()), MathMl.of(partial.getValue(), names)))
        .collect(Collectors.joining());
  }

  public void analyses(List<Analysis> all) {
    for (Analysis analysis : all.subList(0, Math.min(MOST_FORMULAS, all.size()))) {
      StringBuilder html =
          new StringBuilder(MathMl.labelled("g", MathMl.of(analysis.expression(), analysis::name)));
      html.append(gradient(analysis.gradient(), analysis::name));
      analysis
          .convexForm()
          .ifPresent(
              form -> html.append(MathMl.labelled("convex form", MathMl.of(form, analysis::name))));
      page.section(
          analysis.name() + ": g ≤ 0",
          html + (analysis.expression().hasVariables() ? figureOne(analysis) : ""));
    }
  }

  /** The paper's Figure 1, for the user's function. Without a point it is the set alone. */
  private String figureOne(Analysis analysis) {
    Program program = analysis.program();
    Inequality row = program.inequality(analysis.name());
    Optional<CutVerdict> kelley = analysis.atPoint().flatMap(PointAnalysis::gradientCut);
    Optional<CutVerdict> esh = analysis.atPoint().flatMap(PointAnalysis::eshCut);
    Optional<Vector> point = analysis.atPoint().map(PointAnalysis::point);
    List<CutVerdict> cuts = Stream.concat(kelley.stream(), esh.stream()).toList();
    boolean named =
        axes.stream()
            .anyMatch(
                name -> Arrays.stream(row.variables()).anyMatch(v -> program.name(v).equals(name)));
    Vector through = latestPoint(kelley.stream().toList()).orElse(point.orElse(Vector.EMPTY));
    Slice slice =
        new Slice(
            program,
            Slice.axes(program, named ? axes : List.of(), List.<int[]>of(row.variables())),
            through);
    CutPicture picture = new CutPicture(page, slice, List.of(row), cuts, point.stream().toList());
    picture.drawCuts(k -> 0);
    point.ifPresent(at -> picture.canvas().mark(slice.project(at), Mark.SEPARATED));
    kelley.ifPresent(cut -> picture.name(cut, "Kelley's cut", 0.12));
    esh.ifPresent(cut -> picture.name(cut, "ESH's cut", 0.85));
    Vector nearest = kelley.map(cut -> cut.step().point()).orElse(null);
    if (nearest == null || point.isEmpty()) {
      return picture.html(cuts.isEmpty() ? "The set." : "The cuts at the point.", "");
    }
    markGap(picture.canvas(), slice, kelley.orElseThrow(), nearest);
    return picture.html(
            "Kelley's cut at the point, beside the cut that ESH makes where the line search meets the boundary.",
            "")
        + Charts.alongSegment(page, analysis.expression(), point.get(), nearest);
  }

  private static void markGap(Canvas canvas, Slice slice, CutVerdict verdict, Vector nearest) {
    Vector a = verdict.cut().coefficients();
    if (verdict.supporting() == Answer.REFUTED && a.size() > 0) {
      Window.Point foot =
          slice.project(
              nearest.plus(a.times(verdict.cut().rhs().minus(a.dot(nearest)).over(a.dot(a)))));
      canvas.line(List.of(slice.project(nearest), foot), Style.GAP, Style.GAP.meaning());
      canvas.label(foot, "gap " + verdict.gapHigh().round(4, RoundingMode.HALF_EVEN), "#000");
    }
  }

  public void gauge(
      Model model, Gauge gauge, Optional<Gauge.Evaluation> evaluation, @Nullable Vector at) {
    gauge
        .formula()
        .ifPresent(
            formula ->
                page.section(
                    "The gauge",
                    MathMl.labelled("gauge", MathMl.of(formula, model::name))
                        + gradient(gauge.gradient(), model::name)));
    Program program = new Checker(model, Rational.ZERO).program();
    if (!model.variables().isEmpty()) {
      Slice slice =
          new Slice(
              program,
              Slice.axes(
                  program,
                  axes,
                  program.inequalities().stream().map(Inequality::variables).toList()),
              gauge.centre());
      List<Vector> points =
          Stream.concat(Stream.of(gauge.centre()), Stream.ofNullable(at)).toList();
      CutPicture picture =
          new CutPicture(
              page,
              slice,
              program.inequalities(),
              evaluation.flatMap(Gauge.Evaluation::cut).stream().toList(),
              points);
      picture.drawCuts(k -> 0);
      picture.canvas().mark(slice.project(gauge.centre()), Mark.CENTRE);
      Stream.ofNullable(at)
          .forEach(point -> picture.canvas().mark(slice.project(point), Mark.SEPARATED));
      page.section(
          "The set",
          picture.html(
              "The gauge of a point is its distance from the centre, over that of the boundary point on its ray.",
              ""));
    }
    page.section("The model", formulas(model));
  }

  public void comparison(Comparison comparison) {
    List<Program> programs =
        Stream.of(comparison.first(), comparison.second())
            .map(set -> new Checker(set.model(), Rational.ZERO).program())
            .toList();
    if (!programs.get(0).variables().isEmpty()) {
      page.section("The two sets", twoSets(comparison, programs));
    }
    page.section("The first", formulas(comparison.first().model()));
    page.section("The second", formulas(comparison.second().model()));
  }

  private String twoSets(Comparison comparison, List<Program> programs) {
    Optional<Vector> witness = comparison.sameSet().witness();
    Vector through = witness.or(comparison.first()::centreIfAny).orElse(Vector.EMPTY);
    List<int[]> supports =
        programs.stream()
            .flatMap(program -> program.inequalities().stream())
            .map(Inequality::variables)
            .toList();
    int[] chosen = Slice.axes(programs.get(0), axes, supports);
    Slice slice = new Slice(programs.get(0), chosen, through);
    List<List<Expr>> functions =
        programs.stream()
            .map(program -> program.inequalities().stream().map(Inequality::function).toList())
            .toList();
    List<Predicate<Window.Point>> regions =
        IntStream.of(0, 1)
            .mapToObj(k -> new Slice(programs.get(k), chosen, through).region(functions.get(k)))
            .toList();
    List<Window.Point> matter =
        Stream.concat(comparison.first().centreIfAny().stream(), Stream.of(through))
            .map(slice::project)
            .toList();
    Window window =
        Slice.window(regions, matter, List.of()).shaped((double) Canvas.WIDTH / CutPicture.HEIGHT);
    Canvas canvas = new Canvas(page.nextId(), window, CutPicture.HEIGHT);
    canvas.area(
        Outlines.of(regions.get(0), window, CutPicture.cellsFor(functions.get(0))),
        CutPicture.SET,
        "the first");
    canvas.area(
        Outlines.of(regions.get(1), window, CutPicture.cellsFor(functions.get(1))),
        "fill=\"#b35c00\" fill-opacity=\"0.07\" " + Style.SLACK.attributes(),
        "the second");
    witness.ifPresent(point -> canvas.mark(slice.project(point), Mark.WITNESS));
    String caption =
        "The sets, in floating point. A difference may be too thin to see."
            + slice.caveat(supports.stream().reduce(new int[0], Vector::union));
    return Page.figure(canvas.svg(slice.acrossName(), slice.upName(), caption), caption);
  }
}
