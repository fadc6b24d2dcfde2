package io.github.gaugecut.numeric.points;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.UnboundedVerdict;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.ray.Curve;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.reformulate.Layout;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a direction that seems unbounded into a curve from an exact point, for the checker. */
public final class Unboundedness {
  /** How a variable may have to grow to outrun the others, slowest first. Each starts at zero. */
  private static final List<Expr> PACES =
      Stream.of(
              Stream.of(Expr.ZERO),
              Stream.of(1, 2, 3, 5, 9, 17, 31).map(k -> Curve.T.pow(Rational.of(k))),
              Stream.of(2, 16, 1024)
                  .map(k -> Curve.T.times(Rational.of(k)).apply(Op.EXP).minus(Expr.ONE)))
          .flatMap(paces -> paces)
          .toList();

  private static final int MOST_DIRECTIONS = 8;

  /** What the search for an exactly feasible point may take. */
  private static final double SECONDS_FOR_A_POINT = 5;

  private final Layout layout;
  private final Checker checker;
  private final Model model;
  private final double[] best;
  private final Deadline deadline;
  private final Recession recession;

  public Unboundedness(Layout layout, Checker checker, double[] best, Deadline deadline) {
    this.layout = layout;
    this.checker = checker;
    this.best = best;
    this.deadline = deadline;
    model = layout.program().model();
    recession = new Recession(layout, best);
  }

  /** The end of the run if the model seems unbounded in about this direction, and else null. */
  public @Nullable Ending along(double[] rough) {
    List<Vector> directions =
        recession.directions(rough, deadline).limit(MOST_DIRECTIONS).map(this::whole).toList();
    if (directions.isEmpty()) {
      return null;
    }
    Vector origin =
        Vector.of(
            IntStream.range(0, model.variables().size()).toArray(),
            v ->
                Rational.ZERO
                    .max(model.variables().get(v).lower())
                    .min(model.variables().get(v).upper()));
    Optional<UnboundedVerdict> proof = prove(origin, directions);
    if (proof.isPresent()) {
      return Ending.of(proof.get());
    }
    Vector point =
        new FeasiblePoint(layout, checker, best, deadline.atMost(SECONDS_FOR_A_POINT)).anyPoint();
    return prove(point, directions)
        .map(Ending::of)
        .orElseGet(
            () ->
                Ending.of(
                    Status.UNPROVED,
                    "the model seems unbounded, since points that are feasible to 1e-6 improve out to 1e200, but "
                        + (checker.optimum().isFeasible(point)
                            ? "no ray is proved to stay feasible and improve without end"
                            : "no point is proved feasible, and there may be none")));
  }

  private Optional<UnboundedVerdict> prove(Vector start, List<Vector> directions) {
    return directions.stream()
        .takeWhile(direction -> !deadline.hasPassed())
        .flatMap(direction -> UnboundedVerdict.of(model, curve(start, direction)).stream())
        .findFirst();
  }

  /** The multiple of the direction that takes whole steps in the integer variables. */
  private Vector whole(Vector direction) {
    Vector scaled = direction;
    for (int v : direction.variables()) {
      if (model.variables().get(v).integer()) {
        scaled = scaled.times(Rational.of(scaled.get(v).denominator(), BigInteger.ONE));
      }
    }
    return scaled;
  }

  /** The ray, with each variable that eases constraints sped up until it meets them. */
  private Curve curve(Vector start, Vector direction) {
    List<Expr> x = new ArrayList<>();
    for (int v = 0; v < model.variables().size(); v++) {
      x.add(moved(start.get(v), direction.get(v), Curve.T));
    }
    for (int k = recession.eased().size() - 1; k >= 0 && !deadline.hasPassed(); k--) {
      Recession.Eased eased = recession.eased().get(k);
      int v = eased.direction().variable(0);
      for (Expr pace : paces(eased, x, start)) {
        x.set(v, moved(start.get(v), eased.direction().get(v), pace));
        Curve tried = new Curve(x);
        if (eased.constraints().stream()
            .allMatch(g -> tried.meets(Constraint.atMost("eased", g, Rational.ZERO)))) {
          break;
        }
      }
    }
    List<Expr> free = List.copyOf(x);
    recession.defined().forEach((z, value) -> x.set(z, value.substitute(free::get)));
    return new Curve(x);
  }

  /** The usual paces, then for each constraint in which the variable is linear its own rise. */
  private static List<Expr> paces(Recession.Eased eased, List<Expr> x, Vector start) {
    List<Expr> paces = new ArrayList<>(PACES);
    for (Expr g : eased.constraints()) {
      Rational fall = eased.direction().dot(Terms.of(g).linear()).negate();
      if (fall.signum() > 0) {
        Expr atStart = g.substitute(v -> Expr.constant(start.get(v)));
        paces.add(g.substitute(x::get).minus(atStart).times(Rational.ONE.over(fall)));
      }
    }
    return paces;
  }

  private static Expr moved(Rational start, Rational rate, Expr pace) {
    return rate.signum() == 0 ? Expr.constant(start) : pace.times(rate).plus(Expr.constant(start));
  }
}
