package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.Tape;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plane of two variables through a point, at which the others are held. */
final class Slice {
  private final Program program;
  private final int across;

  /** The vertical variable; -1 for a picture of one variable. */
  private final int up;

  private final double[] base;

  Slice(Program program, int[] axes, Vector through) {
    this.program = program;
    across = axes[0];
    up = axes.length > 1 ? axes[1] : -1;
    base = new double[program.variables().size()];
    for (int v = 0; v < base.length; v++) {
      Variable variable = program.variables().get(v);
      base[v] =
          Dense.clamp(
              through.get(v).max(variable.lower()).min(variable.upper()).doubleValue(),
              -1e300,
              1e300);
    }
  }

  /**
   * The variables that the user named, or else the two that most often share a short list.
   *
   * @param supports the variables of each cut or function to be drawn, of which one must have some
   */
  static int[] axes(Program program, List<String> named, List<int[]> supports) {
    List<String> names = program.variables().stream().map(Variable::name).toList();
    if (!named.isEmpty() && names.containsAll(named)) {
      return named.stream().mapToInt(names::indexOf).toArray();
    }
    Map<List<Integer>, Double> scores = new LinkedHashMap<>();
    int own = program.model().variables().size();
    for (int[] support : supports.subList(0, Math.min(2000, supports.size()))) {
      // A cut with a variable that a step added makes sense only with that variable as an axis.
      boolean lifted = support.length > 0 && support[support.length - 1] >= own;
      for (int j = lifted ? support.length - 1 : 0;
          j < (lifted ? support.length : Math.min(10, support.length));
          j++) {
        for (int i = 0; i < Math.min(10, j); i++) {
          scores.merge(
              List.of(support[i], support[j]),
              (lifted ? 1.0 : 3.0) / support.length / support.length,
              Double::sum);
        }
      }
    }
    IntStream others =
        IntStream.concat(
            supports.stream().flatMapToInt(Arrays::stream), IntStream.range(0, names.size()));
    return scores.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(best -> best.getKey().stream().mapToInt(v -> v).toArray())
        .orElseGet(() -> others.distinct().limit(2).sorted().toArray());
  }

  /** For each variable, its value where the last cut with a witness on it touches the set. */
  static Vector latestPoint(List<CutVerdict> cuts) {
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

  String acrossName() {
    return label(across);
  }

  String upName() {
    return up < 0 ? "" : label(up);
  }

  boolean isIntegerAcross() {
    return program.variables().get(across).integer();
  }

  boolean isIntegerUp() {
    return up >= 0 && program.variables().get(up).integer();
  }

  /** The name of an axis, with its kind unless it is real. */
  private String label(int v) {
    return program.name(v)
        + (program.variables().get(v).integer()
            ? " (" + PointTable.kind(program.variables().get(v)) + ")"
            : "");
  }

  /** Whether an axis is a variable that a step added. */
  boolean isLifted() {
    return Math.max(across, up) >= program.model().variables().size();
  }

  /** Whether a cut or a row belongs in the picture. Added variables are shown only as an axis. */
  boolean shows(int[] variables) {
    long axes =
        IntStream.of(across, up).filter(v -> Arrays.binarySearch(variables, v) >= 0).count();
    return isLifted()
        ? axes == 2
        : axes > 0 && variables[variables.length - 1] < program.model().variables().size();
  }

  /** Whether a point has the slice's values in the integer variables that are held. */
  boolean hasIntegersOf(Vector point) {
    return Arrays.stream(point.variables())
        .filter(v -> v != across && v != up && program.variables().get(v).integer())
        .allMatch(v -> Math.abs(point.get(v).doubleValue() - base[v]) < 0.01);
  }

  Window.Point base() {
    return project(Vector.EMPTY);
  }

  Window.Point project(Vector point) {
    IntToDoubleFunction coordinate =
        v -> v < 0 ? 0 : point.has(v) ? point.get(v).doubleValue() : base[v];
    return new Window.Point(coordinate.applyAsDouble(across), coordinate.applyAsDouble(up));
  }

  /** The cut's left side less its right. */
  ToDoubleFunction<Window.Point> excess(Cut cut) {
    Vector a = cut.coefficients();
    double held =
        Arrays.stream(a.variables())
            .filter(v -> v != across && v != up)
            .mapToDouble(v -> a.get(v).doubleValue() * base[v])
            .sum();
    return point ->
        a.get(across).doubleValue() * point.x()
            + a.get(up).doubleValue() * point.y()
            + held
            - cut.rhs().doubleValue();
  }

  /** The points within the bounds at which each function is at most zero. */
  Predicate<Window.Point> region(List<Expr> functions) {
    List<Predicate<Window.Point>> tests =
        new ArrayList<>(List.of(point -> admits(across, point.x()) && admits(up, point.y())));
    for (Expr function : functions) {
      Tape tape = new Tape(function);
      int[] variables = function.variables();
      double[] local = Dense.gather(base, variables);
      int i = Arrays.binarySearch(variables, across);
      int j = Arrays.binarySearch(variables, up);
      tests.add(
          point -> {
            if (i >= 0) {
              local[i] = point.x();
            }
            if (j >= 0) {
              local[j] = point.y();
            }
            return tape.value(local) <= 0;
          });
    }
    return point -> {
      Work.charge(10.0 * tests.size());
      return tests.stream().allMatch(test -> test.test(point));
    };
  }

  private boolean admits(int v, double value) {
    return v < 0
        || (value >= program.variables().get(v).lower().doubleValue()
            && value <= program.variables().get(v).upper().doubleValue());
  }

  /** What the reader must know about the other variables; empty if there are none among these. */
  String caveat(int[] variables) {
    int[] held = Arrays.stream(variables).filter(v -> v != across && v != up).toArray();
    String values =
        Arrays.stream(held)
            .limit(6)
            .mapToObj(
                v ->
                    program.name(v) + " = " + Rational.of(base[v]).round(4, RoundingMode.HALF_EVEN))
            .collect(Collectors.joining(", "));
    return held.length == 0
        ? ""
        : " This is the slice at "
            + values
            + (held.length > 6 ? " and so on" : "")
            + ". Points are projected onto it, and a cut may touch the set outside it. --slice chooses other axes.";
  }

  /**
   * A window on the points that matter and on the region about them, and on those others that are
   * near.
   */
  static Window window(
      List<Predicate<Window.Point>> regions, List<Window.Point> matter, List<Window.Point> others) {
    List<Window.Point> shown = new ArrayList<>(matter);
    Window core = Window.around(matter);
    double far = core.width() + core.height() > 0 ? 30 * (core.width() + core.height()) : 1e12;
    for (Predicate<Window.Point> region : regions) {
      Window near = core.padded(1);
      Stream<Window.Point> grid =
          IntStream.range(0, 441)
              .mapToObj(
                  k -> near.at((k + 10) % 21 / 20.0, (Math.floorDiv(k, 21) + 10) % 21 / 20.0));
      Stream.concat(matter.stream().limit(20), grid)
          .filter(region)
          .findFirst()
          .ifPresent(inside -> shown.addAll(reach(region, inside, far)));
    }
    Window wide = Window.around(shown).padded(0.6);
    others.stream().filter(wide::contains).forEach(shown::add);
    return Window.around(shown).padded(0.12);
  }

  /** Where rays from a point leave the region, if they do so soon. */
  private static List<Window.Point> reach(
      Predicate<Window.Point> region, Window.Point from, double far) {
    List<Window.Point> ends = new ArrayList<>();
    for (int k = 0; k < 24; k++) {
      Window.Point unit =
          new Window.Point(
              from.x() + Math.cos(k * Math.PI / 12), from.y() + Math.sin(k * Math.PI / 12));
      DoubleStream.iterate(1e-9, step -> step < far, step -> 1.15 * step)
          .mapToObj(step -> from.toward(unit, step))
          .filter(region.negate())
          .findFirst()
          .ifPresent(ends::add);
    }
    // A ray that runs along an unbounded region leaves it late, and would dwarf the rest.
    ToDoubleFunction<Window.Point> distance =
        end -> Math.hypot(end.x() - from.x(), end.y() - from.y());
    ends.sort(Comparator.comparingDouble(distance));
    return ends.size() == 24 ? ends : ends.subList(0, 2 * ends.size() / 3);
  }
}
