package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.Analysis;
import io.github.gaugecut.numeric.Gauge;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.Verification;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Schedule;
import io.github.gaugecut.properties.Comparison;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sections that each command adds to its page. */
public final class Sections {
  /** The most cuts that a page lists, beside the refuted ones. */
  public static final int MOST_CUTS = 50_000;

  private final Page page;
  private final List<String> axes;

  /** The axes name the two variables of the slice, or are empty to have them chosen. */
  public Sections(Page page, List<String> axes) {
    this.page = page;
    this.axes = axes;
  }

  /** The parts that the time limit does not allow are left out, and the page says so. */
  public void solution(Solution solution, History history, Schedule schedule) {
    List<CutVerdict> cuts = solution.cuts().subList(0, Math.min(MOST_CUTS, solution.cuts().size()));
    ifTimeAllows(
        schedule.lastForPicture(),
        "The set and its cuts",
        () ->
            picture(
                solution.program(),
                cuts,
                solution.point(),
                solution.counterexample(),
                history::iterationOf,
                "iteration"));
    history.end(solution);
    String chart = Charts.bounds(page, history, solution.proved());
    if (!chart.isEmpty()) {
      page.section("Bounds", chart);
    }
    ifTimeAllows(
        schedule.lastForTables(),
        "Further tables",
        () -> rest(solution.program(), cuts, solution.cuts().size(), solution.point()));
  }

  /** Every method on the model of a solve, if the time that is left allows. */
  public void methods(Model model, Supplier<Solver> solvers, Deadline deadline) {
    page.section("The methods compared", Methods.html(model, solvers, deadline));
  }

  private void ifTimeAllows(Deadline deadline, String title, Runnable sections) {
    if (!deadline.completes(sections)) {
      page.section(title, "<p class=\"note\">Left out, since the time limit was reached.</p>\n");
    }
  }

  /** Cuts from a file, of which there are {@code total}, and the feasible point if it has one. */
  public void cuts(Program program, List<CutVerdict> cuts, long total, Optional<Vector> solution) {
    picture(program, cuts, solution, List.of(), k -> k + 1, "cut");
    rest(program, cuts, total, solution);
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
            .orElse(Slice.latestPoint(cuts));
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

  private void rest(Program program, List<CutVerdict> cuts, long total, Optional<Vector> solution) {
    solution
        .filter(point -> point.size() > 0)
        .ifPresent(
            point ->
                page.section(
                    "The solution",
                    PointTable.html(program.model(), List.of("value"), List.of(point))));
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
    page.section("The model", Formulas.of(program.model()));
  }

  public void verification(Model model, Verification result) {
    ClaimSections.add(page, axes, model, result);
  }

  public void analyses(List<Analysis> all) {
    for (Analysis analysis : all.subList(0, Math.min(Formulas.MOST, all.size()))) {
      StringBuilder html =
          new StringBuilder(MathMl.labelled("g", MathMl.of(analysis.expression(), analysis::name)));
      html.append(Formulas.gradient(analysis.gradient(), analysis::name));
      analysis
          .convexForm()
          .ifPresent(
              form -> html.append(MathMl.labelled("convex form", MathMl.of(form, analysis::name))));
      page.section(
          Quoting.name(analysis.name()) + ": g ≤ 0",
          html
              + (analysis.expression().hasVariables() ? FigureOne.html(page, axes, analysis) : ""));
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
                        + Formulas.gradient(gauge.gradient(), model::name)));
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
    page.section("The model", Formulas.of(model));
  }

  public void comparison(Comparison comparison) {
    List<Program> programs =
        Stream.of(comparison.first(), comparison.second())
            .map(set -> new Checker(set.model(), Rational.ZERO).program())
            .toList();
    if (!programs.get(0).variables().isEmpty()) {
      page.section("The two sets", TwoSets.html(page, axes, comparison, programs));
    }
    page.section("The first", Formulas.of(comparison.first().model()));
    page.section("The second", Formulas.of(comparison.second().model()));
  }
}
