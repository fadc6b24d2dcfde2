package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.properties.Comparison;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws two sets over each other, with the point that tells them apart. */
final class TwoSets {

  private TwoSets() {}

  static String html(Page page, List<String> axes, Comparison comparison, List<Program> programs) {
    List<Program> drawn = comparison.projections().stream().map(Program::new).toList();
    if (drawn.size() < 2) {
      return Page.note(
          "No picture: the variables that are not compared cannot be eliminated exactly.");
    }
    Optional<Vector> witness = comparison.sameSet().witness();
    Vector through = witness.or(comparison.first()::centreIfAny).orElse(Vector.EMPTY);
    List<int[]> supports =
        programs.stream()
            .flatMap(program -> program.inequalities().stream())
            .map(Inequality::variables)
            .toList();
    boolean projected = comparison.on().size() < programs.get(0).variables().size();
    int[] chosen =
        Slice.axes(
            programs.get(0),
            axes.isEmpty() && projected ? comparison.on().stream().limit(2).toList() : axes,
            supports);
    Slice slice = new Slice(programs.get(0), chosen, through);
    List<List<Expr>> functions =
        drawn.stream()
            .map(program -> program.inequalities().stream().map(Inequality::function).toList())
            .toList();
    List<Predicate<Window.Point>> regions =
        IntStream.of(0, 1)
            .mapToObj(k -> new Slice(drawn.get(k), chosen, through).region(functions.get(k)))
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
    String lattice =
        comparison.isOnIntegerPoints()
            ? Lattice.draw(canvas, window, slice, regions.get(0).or(regions.get(1)))
            : "";
    witness.ifPresent(point -> canvas.mark(slice.project(point), Mark.WITNESS));
    String caption =
        "The sets, in floating point. A difference may be too thin to see."
            + lattice
            + slice.caveat(
                functions.stream()
                    .flatMap(List::stream)
                    .map(Expr::variables)
                    .reduce(new int[0], Vector::union));
    return Page.figure(canvas.svg(slice.acrossName(), slice.upName(), caption), caption);
  }
}
