package io.github.gaugecut.checks;

import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Judges whether a cut a.x <= b gives a subgradient of the gauge about a centre x0, at the point
 * that the ray runs through.
 *
 * <p>If the cut is valid, v = a / (b - a.x0) has v.(x - x0) <= gauge(x) everywhere (Lemma 8). If
 * the ray is in the set at t, the gauge at the separated point is at most 1 / t. So v is a
 * subgradient there, to the tolerance, if t v.(through - x0) comes that close to 1.
 */
final class RayRule {
  private final Program program;
  private final CutStep step;
  private final CutStep.Ray ray;
  private final Map<Precision, Gap.Reach> reaches = new EnumMap<>(Precision.class);

  /** Rejects a ray whose centre or inner point is not proved to lie in the set. */
  RayRule(Program program, CutStep step, CutStep.Ray ray, boolean centreIsChecked) {
    this.program = program;
    this.step = step;
    this.ray = ray;
    boolean whole =
        Arrays.equals(ray.centre().variables(), ray.through().variables())
            && covers(step.cut().coefficients().variables());
    // Between two points within the bounds there is no need to work the point out exactly.
    boolean between = ray.inside().compareTo(Rational.ONE) <= 0 && program.admits(ray.through());
    if (!whole
        || ray.inside().signum() <= 0
        || !program.admits(ray.centre())
        || !(between || program.admits(ray.at(ray.inside())))) {
      throw new RejectedException("the ray lacks a variable or leaves the bounds");
    }
    for (Inequality member : program.members(step.set())) {
      boolean strictly = !member.function().isAffine();
      if (!covers(member.variables())
          || !(centreIsChecked
              || member.holds(precision -> at(Rational.ZERO, precision), strictly))) {
        throw new RejectedException("the centre is not inside " + member.name());
      }
      if (!member.holds(precision -> at(ray.inside(), precision), false)) {
        throw new RejectedException("the ray's inner point does not satisfy " + member.name());
      }
    }
    if (step.set().equals(CutStep.RELAXATION)
        && Membership.of(program, step.set(), ray.at(ray.inside())) == null) {
      throw new RejectedException("the objective is undefined at the ray's inner point");
    }
  }

  private boolean covers(int[] variables) {
    int[] given = ray.centre().variables();
    return Vector.union(given, variables).length == given.length;
  }

  /** Encloses the point of the ray at t. */
  static IntFunction<Interval> at(CutStep.Ray ray, Rational t, Precision precision) {
    Interval share = precision.of(t);
    return v -> {
      Rational from = ray.centre().get(v);
      Rational to = t.signum() == 0 ? from : ray.through().get(v);
      Interval centre = precision.of(from);
      return to.equals(from) ? centre : centre.plus(precision.of(to).minus(centre).times(share));
    };
  }

  private IntFunction<Interval> at(Rational t, Precision precision) {
    return at(ray, t, precision);
  }

  /** The inner point as a witness for the gap. */
  Gap.Reach reach(Precision precision) {
    return reaches.computeIfAbsent(
        precision,
        unused ->
            new Gap.Reach(
                Checker.dot(step.cut().coefficients(), at(ray.inside(), precision), precision),
                () -> ray.at(ray.inside())));
  }

  Answer judge(Gap gap, Rational tolerance, Precision precision) {
    Vector a = step.cut().coefficients();
    Interval atCentre = Checker.dot(a, at(Rational.ZERO, precision), precision);
    Interval room = precision.of(step.cut().rhs()).minus(atCentre);
    Interval needed = room.times(precision.one().minus(precision.of(tolerance)));
    Interval reached = reach(precision).value().minus(atCentre);
    if (gap.validity() == Validity.REFUTED) {
      return Answer.REFUTED;
    }
    if (room.lowSign() <= 0) {
      return Answer.UNKNOWN;
    }
    if (gap.validity() == Validity.PROVED && reached.minus(needed).lowSign() >= 0) {
      return Answer.PROVED;
    }
    if (reached.lowSign() <= 0) {
      return reached.highSign() < 0 ? Answer.REFUTED : Answer.UNKNOWN;
    }
    // It falls short if the whole set stays short of the cut, or if the ray leaves the set early.
    UpperBound upper = gap.upper();
    boolean slack =
        upper.value().isFinite()
            && upper.assumptions().isEmpty()
            && precision.of(upper.value()).minus(atCentre).minus(needed).highSign() < 0;
    Rational outside = ray.outside();
    boolean early =
        outside != null
            && leavesForGood(outside, precision)
            && Checker.dot(a, at(outside, precision), precision)
                    .minus(atCentre)
                    .minus(needed)
                    .highSign()
                < 0;
    return slack || early ? Answer.REFUTED : Answer.UNKNOWN;
  }

  /** A ray from inside a convex set does not come back once it has left. */
  private boolean leavesForGood(Rational t, Precision precision) {
    return t.signum() > 0
        && program.members(step.set()).stream()
            .anyMatch(
                member ->
                    member.form().derivation() != null
                        && new Enclosure(member.form().circuit(), at(t, precision), precision)
                            .isNowhereAtMostZero());
  }
}
