package io.github.gaugecut.checks.tree;

import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Membership;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a point shows about the model as the user wrote it, whatever steps have added since.
 *
 * @param value an upper bound on the objective as minimised; infinite unless the point is feasible
 * @param violation an upper bound on how far any constraint is from holding; zero if all do
 * @param radius how far from the given point the one that is meant may be, in any coordinate
 */
public record PointRule(Vector point, Rational value, Rational violation, Rational radius) {
  /** Rejects a point that lacks a variable, leaves the bounds or is fractional. */
  public static PointRule of(Program original, Vector point) {
    Membership member = membership(original, point, Vector.EMPTY);
    Circuit objective = original.objective();
    if (member != null) {
      Enclosure value =
          new Enclosure(objective, member.coordinates(Precision.HIGH), Precision.HIGH);
      return new PointRule(member.completed(), above(value), Rational.ZERO, Rational.ZERO);
    }
    Rational violation =
        above(Enclosure.at(objective, point, Precision.HIGH)).isFinite()
            ? Rational.ZERO
            : Rational.INFINITY;
    for (Inequality inequality : original.inequalities()) {
      violation =
          violation.max(above(Enclosure.at(inequality.form().circuit(), point, Precision.HIGH)));
    }
    return new PointRule(point, Rational.INFINITY, violation, Rational.ZERO);
  }

  /** The same for a box, which is rejected unless it is proved to hold a feasible point. */
  public static PointRule near(Program original, Vector point, Vector radii) {
    Membership member = membership(original, point, radii);
    if (member == null) {
      throw Fault.FALSE_WITNESS.because("no point within its radii is proved feasible");
    }
    Circuit objective = original.objective();
    return new PointRule(
        member.completed(),
        above(new Enclosure(objective, member.coordinates(Precision.DOUBLE), Precision.DOUBLE)),
        Rational.ZERO,
        member.radius());
  }

  private static @Nullable Membership membership(Program original, Vector point, Vector radii) {
    List<Variable> variables = original.variables();
    if (Arrays.stream(point.variables()).anyMatch(v -> v >= variables.size())
        || !original.admits(point)) {
      throw Fault.FALSE_WITNESS.because(
          "the point is outside the bounds, or has a variable that the model lacks");
    }
    Membership member = Membership.near(original.set(CutStep.RELAXATION), point, radii);
    for (int v = 0; v < variables.size(); v++) {
      boolean given = point.has(v) || (member != null && member.gives(new int[] {v}));
      boolean integral = point.has(v) && point.get(v).isInteger() && !radii.has(v);
      if (variables.get(v).integer() ? !integral : !given) {
        throw Fault.FALSE_WITNESS.because(
            "the point has no "
                + (variables.get(v).integer() ? "integer " : "")
                + "value for "
                + original.quoted(v));
      }
    }
    return member;
  }

  /** A short number at or above the value; infinite if that may be undefined. */
  private static Rational above(Enclosure enclosure) {
    return enclosure.regularity().atLeast(Enclosure.Regularity.DEFINED)
        ? enclosure.value().high().round(17, RoundingMode.CEILING)
        : Rational.INFINITY;
  }
}
