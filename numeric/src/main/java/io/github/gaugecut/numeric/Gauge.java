package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.GaugeValue;
import io.github.gaugecut.checks.Inequality;
import io.github.gaugecut.checks.Program;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.io.Names;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.witness.ImplicitGauge;
import io.github.gaugecut.numeric.witness.InteriorPoint;
import io.github.gaugecut.numeric.witness.SafeCut;
import io.github.gaugecut.numeric.witness.WitnessSearch;
import io.github.gaugecut.symbolic.ClosedForm;
import io.github.gaugecut.symbolic.Gradients;
import io.github.gaugecut.symbolic.Tex;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The gauge of the set of a model's constraints and bounds about a centre: the least t for which
 * centre + (x - centre) / t lies in the set (Definition 3, Section 4.3).
 */
public final class Gauge {
  private static final Rational FAR = Rational.of(1e30);

  /**
   * The gauge at one point.
   *
   * @param boundaryPoint where the ray leaves the set; empty along a direction of recession
   * @param subgradient to floating-point accuracy; zero along a direction of recession
   * @param cut the verdicts on the supporting cut that the subgradient comes from
   */
  public record Evaluation(
      GaugeValue value,
      Optional<Vector> boundaryPoint,
      Vector subgradient,
      Optional<CutVerdict> cut) {}

  private final Objective objective;
  private final Checker checker;
  private final Program program;
  private final WitnessSearch search;
  private final Vector centre;
  private @Nullable List<ClosedForm> closedForm;

  /**
   * The gauge about the given centre; if that is null, about the origin or, where the origin is not
   * interior, about a point that is.
   *
   * @throws InputException if the centre is not interior, or no interior point is found
   */
  public Gauge(Model model, @Nullable Vector centre) {
    objective = model.objective();
    checker =
        new Checker(
            new Model(model.variables(), model.constraints(), Objective.NONE),
            CutAuditor.DEFAULT_TOLERANCE);
    program = checker.program();
    search = new WitnessSearch(checker, Deadline.after(Double.POSITIVE_INFINITY));
    for (Constraint c : model.constraints()) {
      if (c.lower().equals(c.upper())) {
        throw new InputException(
            "the equality "
                + c.name()
                + " leaves the set no interior, so it has no gauge; solve it for one variable");
      }
    }
    this.centre = centre == null ? findCentre() : whole(centre, "centre");
    requireInterior(checker, this.centre, CutStep.RELAXATION);
  }

  private Vector whole(Vector point, String role) {
    IntStream.range(0, program.variables().size())
        .filter(v -> !point.has(v))
        .findFirst()
        .ifPresent(
            v -> {
              throw new InputException("the " + role + " needs a value for " + program.name(v));
            });
    return point;
  }

  /** Refuses a centre that is outside the bounds, or not strictly inside each member of a set. */
  static void requireInterior(Checker checker, Vector centre, String set) {
    Program program = checker.program();
    if (!program.admits(centre)) {
      throw new InputException("the centre is outside the bounds");
    }
    for (Inequality row : program.members(set)) {
      Arrays.stream(row.variables())
          .filter(v -> !centre.has(v))
          .findFirst()
          .ifPresent(
              v -> {
                throw new InputException("the centre needs a value for " + program.name(v));
              });
      if (!isStrictlyInside(row, centre)) {
        throw new InputException(
            "the centre is not strictly inside " + row.name() + "; give another, or none");
      }
    }
  }

  private static boolean isStrictlyInside(Inequality row, Vector point) {
    Enclosure g = Enclosure.at(row.form().circuit(), point, Precision.HIGH);
    return g.isAtMostZero() && g.value().highSign() < 0;
  }

  private boolean isInterior(Vector point) {
    return Arrays.stream(point.variables())
            .allMatch(v -> program.variables().get(v).admits(point.get(v)) && !isOnBound(point, v))
        && program.inequalities().stream().allMatch(row -> isStrictlyInside(row, point));
  }

  private boolean isOnBound(Vector point, int v) {
    Variable variable = program.variables().get(v);
    return !variable.lower().equals(variable.upper())
        && (variable.lower().equals(point.get(v)) || variable.upper().equals(point.get(v)));
  }

  private Vector findCentre() {
    int[] all = IntStream.range(0, program.variables().size()).toArray();
    Vector origin = Vector.of(all, v -> Rational.ZERO);
    if (isInterior(origin)) {
      return origin;
    }
    List<NonlinearRow> rows = program.members(CutStep.NONLINEAR).stream().map(search::row).toList();
    InteriorPoint interior = new InteriorPoint(program.variables(), List.of(), rows, List.of());
    program.inequalities().stream()
        .filter(row -> row.function().isAffine() && row.variables().length > 0)
        .forEach(row -> interior.avoid(LinearRow.of(row)));
    for (int v : all) {
      Variable variable = program.variables().get(v);
      for (int sign : variable.lower().equals(variable.upper()) ? new int[0] : new int[] {-1, 1}) {
        double bound = (sign < 0 ? variable.lower() : variable.upper()).doubleValue();
        if (Double.isFinite(bound)) {
          interior.avoid(LinearRow.atMost(new int[] {v}, new double[] {sign}, sign * bound));
        }
      }
    }
    List<double[]> guesses =
        new ArrayList<>(Stream.ofNullable(interior.find(0.7, 500, Deadline.after(20))).toList());
    for (NonlinearRow row : rows.stream().filter(row -> !row.isConvex()).toList()) {
      guesses.add(new double[all.length]);
      Dense.scatter(search.centre(row), row.variables(), guesses.get(guesses.size() - 1));
    }
    // Short coordinates make for a short formula.
    return guesses.stream()
        .flatMap(
            x ->
                IntStream.rangeClosed(0, 17)
                    .mapToObj(
                        digits ->
                            Vector.of(
                                all,
                                v ->
                                    digits == 0
                                        ? Rational.of(Math.rint(x[v]))
                                        : Rational.of(x[v]).round(digits, RoundingMode.HALF_EVEN))))
        .filter(this::isInterior)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "no interior point was found, so there may be no gauge; give one with --center"));
  }

  public Vector centre() {
    return centre;
  }

  private Optional<ClosedForm> closedForm() {
    if (closedForm == null) {
      closedForm = ClosedForm.of(program, CutStep.RELAXATION, centre).stream().toList();
    }
    return closedForm.stream().findFirst();
  }

  /** A formula for the gauge, if one is found and passes {@link #verification}. */
  public Optional<Expr> formula() {
    return closedForm().map(ClosedForm::formula);
  }

  /** How the formula was verified, in words. */
  public Optional<String> verification() {
    return closedForm()
        .map(
            form ->
                "met the checker's enclosure of the gauge, to a relative 1e-10, at "
                    + form.points()
                    + " points");
  }

  /** The formula's partial derivatives, by variable; empty without a formula. */
  public SortedMap<Integer, Expr> gradient() {
    return formula().map(new Gradients()::of).orElseGet(TreeMap::new);
  }

  /** The formula in TeX. */
  public Optional<String> tex() {
    return formula().map(formula -> Tex.of(formula, program::name));
  }

  /**
   * The model with each nonlinear constraint that has a closed-form gauge replaced by gauge <= 1.
   * Kelley's cuts on those constraints support.
   */
  public Model reformulation() {
    Model model = program.model();
    List<Constraint> constraints = new ArrayList<>();
    Names names = new Names(List.of());
    for (Inequality row : program.inequalities()) {
      Optional<Expr> gauge =
          row.function().isAffine() ? Optional.empty() : ClosedForm.outside(program, row, centre);
      Constraint given = Objects.requireNonNull(row.constraint());
      boolean oneSided = !given.lower().isFinite() || !given.upper().isFinite();
      String name = names.fresh(row.name());
      constraints.add(
          gauge
              .map(formula -> Constraint.atMost(name, formula, Rational.ONE))
              .orElse(
                  oneSided
                      ? new Constraint(name, given.lower(), given.body(), given.upper())
                      : Constraint.atMost(name, row.function(), Rational.ZERO)));
    }
    return new Model(model.variables(), constraints, objective);
  }

  /**
   * Encloses the gauge at a point, with or without a formula.
   *
   * @throws InputException if the point lacks a variable
   */
  public Evaluation at(Vector point) {
    CutStep.Ray ray = bracket(whole(point, "point"));
    Rational outside = ray.outside();
    Function<Inequality, List<String>> forms =
        row -> row.function().isAffine() ? List.of() : search.row(row).form().steps();
    GaugeValue value = GaugeValue.of(program, CutStep.RELAXATION, ray, forms, List.of());
    if (outside == null) {
      return new Evaluation(value, Optional.empty(), centre.times(Rational.ZERO), Optional.empty());
    }
    if (value.low().signum() == 0) {
      ray = new CutStep.Ray(centre, point, ray.inside(), outside.times(Rational.of(1 + 1e-12)));
      value = GaugeValue.of(program, CutStep.RELAXATION, ray, forms, cover(ray));
    }
    Vector boundary = ray.at(ray.inside());
    Vector normal = normal(boundary, ray.at(outside));
    Rational room = normal.dot(boundary.minus(centre));
    Vector shown =
        Vector.of(
            boundary.variables(),
            v ->
                Dense.simplest(
                    boundary.get(v).doubleValue(),
                    1e-15 * Math.abs(centre.get(v).doubleValue()) + 1e-17));
    Vector subgradient =
        Vector.of(
            centre.variables(),
            v ->
                room.signum() > 0
                    ? Dense.simplest(
                        normal.get(v).over(room).doubleValue(),
                        1e-15 * Math.abs(normal.get(v).over(room).doubleValue()))
                    : Rational.ZERO);
    return new Evaluation(
        value,
        Optional.of(shown),
        subgradient,
        room.signum() > 0 ? Optional.of(judge(normal, boundary, ray)) : Optional.empty());
  }

  /** Bisects in exact numbers, so the bracket is as sharp for a flat function as for any other. */
  private CutStep.Ray bracket(Vector point) {
    CutStep.Ray ray = new CutStep.Ray(centre, point, FAR, null);
    Predicate<Rational> inside = t -> checker.contains(CutStep.RELAXATION, ray.at(t));
    Rational low = Rational.ZERO;
    Rational high = Rational.ONE;
    while (inside.test(high)) {
      low = high;
      high = high.times(Rational.of(16));
      if (low.compareTo(FAR) >= 0) {
        return new CutStep.Ray(centre, point, low, null);
      }
    }
    // The gauge is 1 / t, so a large gauge needs more digits of t for the same absolute error.
    for (int k = 0;
        k < 1200
            && high.minus(low).compareTo(low.min(low.times(low)).times(Rational.of(1e-18))) > 0;
        k++) {
      Rational middle = low.plus(high).times(Rational.HALF);
      boolean in = inside.test(middle);
      low = in ? middle : low;
      high = in ? high : middle;
    }
    if (low.signum() == 0) {
      throw new InputException(
          "the gauge is infinite at this point: the centre lies on the boundary in its direction");
    }
    return new CutStep.Ray(centre, point, low, high.plus(high.minus(low)));
  }

  /** Cuts the ray beyond its outer point into pieces that intervals show to be outside the set. */
  private List<Rational> cover(CutStep.Ray ray) {
    List<Rational> ends = new ArrayList<>();
    Rational from = Objects.requireNonNull(ray.outside());
    Rational step = from.minus(ray.inside());
    for (int k = 0;
        k < 600
            && !GaugeValue.isOutsideBetween(
                program, CutStep.RELAXATION, ray, from, Rational.INFINITY);
        k++) {
      Rational to = from.plus(step).round(30, RoundingMode.CEILING);
      boolean outside = GaugeValue.isOutsideBetween(program, CutStep.RELAXATION, ray, from, to);
      step = step.times(Rational.of(outside ? 3 : 0.25));
      if (outside) {
        ends.add(to);
        from = to;
      }
    }
    return ends;
  }

  /** The outward normal of a bound or an inequality that fails just beyond the boundary point. */
  private Vector normal(Vector boundary, Vector beyond) {
    for (int v : beyond.variables()) {
      if (!program.variables().get(v).admits(beyond.get(v))) {
        return Vector.unit(v).times(Rational.of(beyond.get(v).compareTo(centre.get(v))));
      }
    }
    Inequality active =
        program.inequalities().stream()
            .filter(row -> !checker.contains(row.name(), beyond))
            .findFirst()
            .orElseThrow();
    if (active.function().isAffine()) {
      return Terms.of(active.function()).linear();
    }
    NonlinearRow row = search.row(active);
    double[] at = Dense.gather(boundary, row.variables());
    NonlinearRow curved =
        row.edges().stream()
            .filter(
                edge ->
                    Enclosure.at(edge.form().circuit(), beyond, Precision.HIGH).value().lowSign()
                        >= 0)
            .findFirst()
            .orElse(row);
    SafeCut tangent = curved.isConvex() ? SafeCut.at(checker, curved, at) : null;
    if (tangent != null) {
      return tangent.coefficients();
    }
    double[] normal = new ImplicitGauge(row, Dense.gather(centre, row.variables())).normal(at);
    return Vector.of(
        row.variables(),
        v ->
            Rational.of(
                Dense.clamp(normal[Arrays.binarySearch(row.variables(), v)], -1e300, 1e300)));
  }

  /**
   * Has the checker judge the cut with this normal, a hair's breadth outside the boundary point.
   */
  private CutVerdict judge(Vector normal, Vector boundary, CutStep.Ray ray) {
    Rational rhs =
        normal
            .dot(boundary)
            .plus(normal.dot(boundary.minus(centre)).times(Rational.of(1e-8)))
            .round(17, RoundingMode.CEILING);
    CutVerdict found = new CutAuditor(program.model()).judge(new Cut("cut", normal, rhs));
    return checker.judge(found.step().onSet(CutStep.RELAXATION).withPoint(null).withRay(ray));
  }
}
