package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.Dense;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a set with its cuts, their line searches and their witnesses. */
final class CutPicture {
  static final int HEIGHT = 420;
  static final String SET = "fill=\"#cfe6d2\" stroke=\"#3d7a4a\" stroke-width=\"1.2\"";
  private static final int MOST_CUTS = 300;

  /** Beyond so many cuts, those that miss the set are drawn without their line searches. */
  private static final int MOST_SEARCHES = 8;

  private final Slice slice;
  private final Canvas canvas;
  private final Window window;
  private final List<CutVerdict> cuts;
  private final List<Integer> drawn;

  private final List<List<Window.Point>> outlines;
  private final int cells;
  private final String caveat;

  /**
   * Draws the set.
   *
   * @param rows the inequalities that may make it up
   * @param points others than the cuts' own that must be in sight
   */
  CutPicture(
      Page page,
      Slice slice,
      Collection<Inequality> rows,
      List<CutVerdict> cuts,
      List<Vector> points) {
    this.slice = slice;
    this.cuts = cuts;

    List<Integer> all =
        IntStream.range(0, cuts.size())
            .filter(k -> slice.shows(cuts.get(k).cut().coefficients().variables()))
            .boxed()
            .toList();
    int meeting = all.size();
    List<Integer> chosen =
        IntStream.range(0, meeting)
            .filter(
                k ->
                    k < MOST_CUTS / 2
                        || k >= meeting - MOST_CUTS / 2
                        || cuts.get(all.get(k)).valid() == Validity.REFUTED)
            .limit(2L * MOST_CUTS)
            .mapToObj(all::get)
            .toList();
    List<Inequality> visible =
        rows.stream()
            .filter(row -> slice.shows(row.variables()) && hasArea(row))
            .limit(200)
            .toList();
    List<Expr> curved =
        visible.stream().map(Inequality::function).filter(g -> !g.isAffine()).toList();
    List<Expr> every = visible.stream().map(Inequality::function).toList();
    List<Window.Point> matter = new ArrayList<>();
    List<Window.Point> others = new ArrayList<>();
    chosen.stream()
        .map(cuts::get)
        .filter(this::isOnSlice)
        .forEach(cut -> collect(cut, matter, others));
    points.forEach(point -> matter.add(slice.project(point)));
    if (matter.isEmpty()) {
      matter.add(slice.base());
    }
    Window around =
        Slice.window(List.of(slice.region(curved.isEmpty() ? every : curved)), matter, others);
    window = slice.isLifted() ? around : around.shaped((double) Canvas.WIDTH / HEIGHT);
    drawn =
        chosen.stream()
            .filter(
                k ->
                    isOnSlice(cuts.get(k))
                        || !window.beyond(slice.excess(cuts.get(k).cut())).isEmpty())
            .toList();
    canvas = new Canvas(page.nextId(), window, slice.upName().isEmpty() ? HEIGHT / 3 : HEIGHT);
    cells = cellsFor(every);
    List<List<Window.Point>> wider =
        curved.size() < every.size() && !curved.isEmpty()
            ? Outlines.of(slice.region(curved), window, cells)
            : List.of();
    List<List<Window.Point>> whole = Outlines.of(slice.region(every), window, cells);
    // Held variables often leave the linear rows no area, and the wider set is then all there is to
    // see.
    outlines = whole.isEmpty() ? wider : whole;
    canvas.area(
        wider,
        whole.isEmpty() ? SET : "fill=\"#f1f7f1\" stroke=\"#3d7a4a\" stroke-width=\"0.6\"",
        "without the linear rows");
    canvas.area(whole, SET, "the set");
    caveat =
        Lattice.draw(canvas, window, slice, slice.region(every))
            + slice.caveat(
                visible.stream().map(Inequality::variables).reduce(new int[0], Vector::union));
  }

  /** As fine a grid as a fraction of a second allows. */
  static int cellsFor(List<Expr> functions) {
    return (int)
        Dense.clamp(
            Math.sqrt(3e7 / (1.0 + functions.stream().mapToLong(Expr::size).sum())), 12, 160);
  }

  /** Of an equality only a convex side is drawn, since the whole has no area. */
  private static boolean hasArea(Inequality row) {
    Constraint c = row.constraint();
    return c == null
        || !c.lower().equals(c.upper())
        || (!row.function().isAffine() && row.form().derivation() != null);
  }

  /** A cut that was made at other integer values has its points far from this slice's set. */
  private boolean isOnSlice(CutVerdict cut) {
    CutStep.Ray ray = cut.step().ray();
    return cut.valid() == Validity.REFUTED
        || Stream.of(
                ray == null ? null : ray.through(),
                cut.step().point(),
                kelleysPoint(cut).orElse(null))
            .filter(Objects::nonNull)
            .allMatch(slice::hasIntegersOf);
  }

  private void collect(CutVerdict cut, List<Window.Point> matter, List<Window.Point> others) {
    CutStep.Ray ray = cut.step().ray();
    if (ray != null) {
      matter.add(
          slice
              .project(ray.centre())
              .toward(slice.project(ray.through()), ray.inside().doubleValue()));
      others.addAll(List.of(slice.project(ray.centre()), slice.project(ray.through())));
    }
    Optional.ofNullable(cut.step().point())
        .or(cut::witness)
        .map(slice::project)
        .ifPresent(matter::add);
    kelleysPoint(cut).map(slice::project).ifPresent(others::add);
  }

  private static Optional<Vector> kelleysPoint(CutVerdict cut) {
    return cut.method().equals("kelley") && cut.step().proof() instanceof Proof.Combination proof
        ? proof.tangents().stream().findFirst().map(Proof.Tangent::at)
        : Optional.empty();
  }

  Canvas canvas() {
    return canvas;
  }

  /** Draws the cuts, each in a group that the control shows from its step on. */
  void drawCuts(IntUnaryOperator stepOf) {
    for (int k : drawn) {
      CutVerdict cut = cuts.get(k);
      Style style = styleOf(cut);
      List<Window.Point> removed = window.beyond(slice.excess(cut.cut()));
      canvas.raw(
          "\n<g data-step=\""
              + stepOf.applyAsInt(k)
              + "\"><title>"
              + Page.escape(Quoting.name(cut.cut().name()) + ": " + style.meaning())
              + "</title><g class=\"removed\" display=\"none\">");
      canvas.area(
          removed.isEmpty() ? List.of() : List.of(removed),
          "fill=\"" + style.colour() + "\" fill-opacity=\"0.08\"",
          "");
      canvas.raw("</g>");
      CutStep.Ray ray = cut.step().ray();
      canvas.line(removed.stream().limit(2).toList(), style, style.meaning());
      if (ray != null
          && isOnSlice(cut)
          && (drawn.size() <= MOST_SEARCHES || style != Style.ELSEWHERE)) {
        Window.Point centre = slice.project(ray.centre());
        Window.Point through = slice.project(ray.through());
        canvas.line(
            List.of(centre, shortened(centre, through)), Style.SEARCH, Style.SEARCH.meaning());
        canvas.mark(centre, Mark.CENTRE);
        canvas.mark(through, Mark.SEPARATED);
        canvas.mark(centre.toward(through, ray.inside().doubleValue()), Mark.BOUNDARY);
      }
      kelleysPoint(cut).ifPresent(point -> canvas.mark(slice.project(point), Mark.SEPARATED));
      cut.witness().ifPresent(witness -> canvas.mark(slice.project(witness), Mark.WITNESS));
      canvas.raw("</g>");
    }
    if (drawn.size() > MOST_SEARCHES) {
      canvas.area(outlines, "fill=\"none\" stroke=\"#1d4d28\" stroke-width=\"2\"", "");
    }
  }

  /** A verdict is about the cut's own set, which may be one constraint of those that are drawn. */
  private Style styleOf(CutVerdict cut) {
    Style style = Style.of(cut);
    if (style != Style.SUPPORTING || cut.isOnIntegerPoints()) {
      return style;
    }
    ToDoubleFunction<Window.Point> excess = slice.excess(cut.cut());
    double atCorner = excess.applyAsDouble(window.at(0, 0));
    // The outline is known to about a cell of its grid.
    double blur =
        Math.abs(excess.applyAsDouble(window.at(1.0 / cells, 0)) - atCorner)
            + Math.abs(excess.applyAsDouble(window.at(0, 1.0 / cells)) - atCorner);
    boolean touches =
        outlines.stream()
            .flatMap(List::stream)
            .anyMatch(point -> excess.applyAsDouble(point) >= -blur);
    return touches || outlines.isEmpty() ? style : Style.ELSEWHERE;
  }

  /** An end that is far outside the picture is brought nearer, in the same direction. */
  private Window.Point shortened(Window.Point from, Window.Point to) {
    double length =
        Math.max(
            Math.abs(to.x() - from.x()) / window.width(),
            Math.abs(to.y() - from.y()) / window.height());
    return length > 50 ? from.toward(to, 50 / length) : to;
  }

  /** Writes a name on a cut, at a share of the way across the picture. */
  void name(CutVerdict cut, String text, double share) {
    List<Window.Point> line = window.beyond(slice.excess(cut.cut()));
    if (!line.isEmpty()) {
      canvas.label(line.get(0).toward(line.get(1), share), text, Style.of(cut).colour());
    }
  }

  /** The figure, with a control if the cuts come in steps, each of which is called {@code unit}. */
  String html(String caption, String unit) {
    String svg = canvas.svg(slice.acrossName(), slice.upName(), caption);
    String whole =
        caption
            + (drawn.size() < cuts.size()
                ? " It shows " + drawn.size() + " of the " + cuts.size() + " cuts."
                : "")
            + caveat;
    if (unit.isEmpty() || drawn.size() < 2) {
      return Page.figure(svg, whole);
    }
    String controls =
        """
        <div class="controls" hidden><button value="-1">Back</button><input type="range" min="0" aria-label="Step">\
        <button value="1">Next</button><output></output></div>""";
    return Page.figure(svg + controls, whole)
        .replaceFirst("<figure>", "<figure data-unit=\"" + unit + "\">");
  }
}
