package io.github.gaugecut.checks.cut;

import io.github.gaugecut.checks.algebra.Semidefinite;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Curvature;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.LinearForm;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.interval.QuadraticForm;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import io.github.gaugecut.model.certificate.Proof;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shows that tangents near the given ones leave no residual on some variables, by strict convexity
 * on a small box. Unlike {@link Cancellation} it is sparse, and so serves thousands of variables.
 *
 * <p>Let those variables move by e, with |e / radii| <= 1. A tangent with a play s keeps its point,
 * and its multiplier changes by (s^2 / E) G.e, where E is the energy. Any other keeps its
 * multiplier, and its point moves by e. What is left of the residual r is then r - M e, which is
 * the gradient of a concave function of e, where M is a mean over the box of
 *
 * <pre>sum m Hessian(g) + sum (s^2 / E) G G'</pre>
 *
 * If e'Me >= E |e / radii|^2 and |r radii| < E, that function falls on the way out through the
 * edge. So it has a stationary point inside, where nothing is left. There e'Me = r.e < E, so no
 * multiplier has changed by more than its play.
 */
final class Balancing {
  private static final Precision DOUBLE = Precision.DOUBLE;

  private Balancing() {}

  /** Widens the tangents and multipliers to contain some that cancel, and says if it could. */
  static boolean adjust(
      Proof.Balance proof,
      List<Linearisation> tangents,
      IntFunction<Interval> residual,
      List<Interval> multipliers) {
    Vector radii = proof.radii();
    int[] variables = radii.variables();
    Interval energy = DOUBLE.of(proof.energy());
    QuadraticForm excess = new QuadraticForm(variables.length);
    Interval squaredLength = DOUBLE.zero();
    for (int i = 0; i < variables.length; i++) {
      Interval radius = DOUBLE.of(radii.value(i));
      if (radius.lowSign() <= 0) {
        return false;
      }
      squaredLength =
          squaredLength.plus(
              inDoubles(residual.apply(variables[i])).times(radius).pow(Rational.TWO));
      excess.add(energy.over(radius).over(radius).negate(), i);
    }
    if (energy.minus(squaredLength.sqrt()).lowSign() <= 0) {
      return false;
    }
    for (int k = 0; k < tangents.size(); k++) {
      Linearisation tangent = tangents.get(k);
      Rational multiplier = proof.tangents().get(k).multiplier();
      if (proof.plays().has(k)) {
        Rational play = proof.plays().get(k).abs();
        if (play.compareTo(multiplier) > 0) {
          return false;
        }
        LinearForm gradient = gradientOn(variables, tangent);
        excess.add(DOUBLE.of(play).pow(Rational.TWO).over(energy), gradient, gradient);
        multipliers.set(
            k, multipliers.get(k).precision().of(multiplier.minus(play), multiplier.plus(play)));
      } else if (!tangent.form().function().isAffine()) {
        Linearisation moved = moved(tangent, multiplier, radii, variables, excess);
        if (moved == null) {
          return false;
        }
        tangents.set(k, moved);
      }
    }
    excess.thin(proof.longest());
    return Semidefinite.holds(excess);
  }

  /**
   * Whether the cut and every gradient are orthogonal to each flat direction. Then so is the
   * residual, which is therefore zero on the direction's one further variable once it is zero on
   * those with radii.
   */
  static boolean areFlat(Proof.Balance proof, Vector a, Set<Form> forms) {
    for (Vector flat : proof.flats()) {
      if (flat.withoutZeros().restrict(v -> !proof.radii().has(v)).size() != 1
          || flat.dot(a).signum() != 0) {
        return false;
      }
      for (Form form : forms) {
        Work.charge(flat.size());
        if (Arrays.stream(flat.variables())
                .anyMatch(v -> Arrays.binarySearch(form.circuit().variables(), v) >= 0)
            && !form.lineality().isConstantAlong(flat)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Interval inDoubles(Interval x) {
    return x.precision() == DOUBLE ? x : DOUBLE.of(x.low(), x.high());
  }

  private static LinearForm gradientOn(int[] variables, Linearisation tangent) {
    SortedMap<Integer, Interval> entries = new TreeMap<>();
    for (int j = 0; j < tangent.variables().length; j++) {
      int i = Arrays.binarySearch(variables, tangent.variables()[j]);
      if (i >= 0) {
        entries.put(i, inDoubles(tangent.gradient()[j]));
      }
    }
    return new LinearForm(entries);
  }

  /**
   * Encloses the tangents at all points p + e, and adds their curvature. By convexity g(p + e) is
   * at least g(p) + G(p).e, so each implies G(p + e).(x - p) + g(p) - (G(p + e) - G(p)).e <= 0.
   * Null unless the function is proved convex and smooth on the whole box.
   */
  private static @Nullable Linearisation moved(
      Linearisation tangent,
      Rational multiplier,
      Vector radii,
      int[] variables,
      QuadraticForm excess) {
    Form form = tangent.form();
    Precision precision = tangent.value().precision();
    int[] own = tangent.variables();
    Interval[] shift = new Interval[own.length];
    Interval[] box = new Interval[own.length];
    for (int j = 0; j < own.length; j++) {
      shift[j] = precision.of(radii.get(own[j]).negate(), radii.get(own[j]));
      box[j] = tangent.point()[j].plus(shift[j]);
      if (radii.has(own[j])
          && (box[j].low().compareTo(form.box().lower(own[j])) < 0
              || box[j].high().compareTo(form.box().upper(own[j])) > 0)) {
        return null;
      }
    }
    IntFunction<Interval> within = v -> box[Arrays.binarySearch(own, v)];
    if (!tangent.assumption().isEmpty()
        || !Curvature.add(
            multiplier, form.circuit(), v -> inDoubles(within.apply(v)), variables, excess)) {
      return null;
    }
    Enclosure g = new Enclosure(form.circuit(), within, precision);
    if (g.regularity() != Enclosure.Regularity.SMOOTH) {
      return null;
    }
    Interval[] gradient = g.gradient();
    Interval value = tangent.value();
    for (int j = 0; j < own.length; j++) {
      value = value.minus(gradient[j].minus(tangent.gradient()[j]).times(shift[j]));
    }
    return new Linearisation(form, tangent.point(), value, gradient, "");
  }
}
