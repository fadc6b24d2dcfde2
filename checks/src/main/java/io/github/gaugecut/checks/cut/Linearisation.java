package io.github.gaugecut.checks.cut;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An inequality {@code gradient . (x - point) + value <= 0}. For every x of the set it holds with
 * some numbers from these intervals.
 *
 * @param assumption what it rests on; empty if it is proved
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Linearisation(
    Form form, Interval[] point, Interval value, Interval[] gradient, String assumption) {
  /** The tangent, or null if the precision does not show that it has a finite slope. */
  static @Nullable Linearisation of(
      Inequality inequality, Proof.Tangent tangent, IntFunction<Rational> at, Precision precision) {
    Form form = inequality.form(tangent.form());
    int[] variables = form.circuit().variables();
    Vector p = Vector.of(variables, at);
    Vector outside = tangent.outside();
    if (outside != null) {
      return atBoundary(
          inequality, form, p, Vector.of(variables, outside.orElse(p)::get), precision);
    }
    if (!form.function().isAffine() && !form.box().contains(p)) {
      throw Fault.FALSE_WITNESS.because(
          "the point of a tangent to " + inequality + " is outside the bounds");
    }
    // A convex function lies above its tangents.
    Enclosure g = Enclosure.at(form.circuit(), p, precision);
    if (g.regularity() == Enclosure.Regularity.UNDEFINED) {
      throw Fault.FALSE_WITNESS.because(inequality + " is undefined at the point of a tangent");
    }
    boolean proved = form.isProvedConvex();
    String assumption =
        proved
            ? ""
            : "the function of "
                + inequality
                + (form.steps().isEmpty() ? "" : ", after " + String.join(", ", form.steps()) + ",")
                + " is convex";
    return g.regularity().atLeast(Enclosure.Regularity.LIPSCHITZ)
        ? new Linearisation(form, between(p, p, precision), g.value(), g.gradient(), assumption)
        : null;
  }

  /**
   * Proposition 10. The function is zero somewhere between the two points, and a convex set lies on
   * one side of the tangent at that unknown point.
   */
  private static @Nullable Linearisation atBoundary(
      Inequality inequality, Form form, Vector inside, Vector outside, Precision precision) {
    if (!form.steps().isEmpty() || !form.box().contains(inside) || !form.box().contains(outside)) {
      throw Fault.FALSE_WITNESS.because(
          "a bracket must lie within the bounds, on " + inequality + " as it stands");
    }
    Circuit circuit = form.circuit();
    Interval[] bracket = between(inside, outside, precision);
    Enclosure g =
        new Enclosure(
            circuit, v -> bracket[Arrays.binarySearch(circuit.variables(), v)], precision);
    boolean crosses =
        Enclosure.at(circuit, inside, precision).isAtMostZero()
            && Enclosure.at(circuit, outside, precision).value().lowSign() >= 0;
    return crosses && g.regularity() == Enclosure.Regularity.SMOOTH
        ? new Linearisation(
            form,
            bracket,
            precision.zero(),
            g.gradient(),
            "the set of " + inequality + " is convex")
        : null;
  }

  private static Interval[] between(Vector first, Vector second, Precision precision) {
    Interval[] hull = new Interval[first.size()];
    Arrays.setAll(
        hull,
        k ->
            precision.of(first.value(k).min(second.value(k)), first.value(k).max(second.value(k))));
    return hull;
  }

  int[] variables() {
    return form.circuit().variables();
  }
}
