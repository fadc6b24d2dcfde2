package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.Dense;
import org.jspecify.annotations.Nullable;

/** The best proof and the best point found so far for one cut on one set. */
public final class Evidence {
  private final Checker checker;
  private CutStep step;
  private Rational upper = Rational.INFINITY;
  private @Nullable Vector reached;
  private final double width;
  private @Nullable CutVerdict verdict;

  /** The search is settled only once the enclosure of the gap is at most {@code width} wide. */
  public Evidence(Checker checker, Cut cut, String set, double width) {
    this.checker = checker;
    this.step = new CutStep(cut, set, null, null, null, CutStep.Origin.UNSTATED);
    this.width = width;
  }

  public Checker checker() {
    return checker;
  }

  public Cut cut() {
    return step.cut();
  }

  public CutStep step() {
    return step;
  }

  /** Keeps the proof if its bound is the best. Says whether it gives a bound at all. */
  public boolean offer(Proof proof, Precision precision) {
    Rational bound;
    try {
      bound = checker.bound(step.set(), cut().coefficients(), proof, precision);
    } catch (RejectedException e) {
      return false;
    }
    if (bound.compareTo(upper) < 0) {
      upper = bound;
      step = step.withProof(proof);
      verdict = null;
    }
    return bound.isFinite();
  }

  /** Keeps the point if it is proved to lie in the set and is the best. Says whether it may be. */
  public boolean offer(Vector point) {
    return offer(point, point);
  }

  /** The same for a point that leaves out variables, whose approximate values the other has. */
  boolean offer(Vector point, Vector approximate) {
    if (reached != null && !reachesFurther(approximate, reached)) {
      return true;
    }
    boolean inside = checker.contains(step.set(), point);
    if (inside) {
      reached = approximate;
      step = step.withPoint(point);
      verdict = null;
    }
    return inside;
  }

  /** Whether the cut's left side is larger at one point than at another. Doubles mostly tell. */
  private boolean reachesFurther(Vector point, Vector other) {
    Vector a = cut().coefficients();
    double gain = 0;
    double size = Double.MIN_NORMAL;
    for (int k = 0; k < a.size(); k++) {
      double p = point.get(a.variable(k)).doubleValue();
      double q = other.get(a.variable(k)).doubleValue();
      gain += a.value(k).doubleValue() * (p - q);
      size += Math.abs(a.value(k).doubleValue()) * (Math.abs(p) + Math.abs(q));
    }
    return Math.abs(gain) > 1e-15 * size
        ? gain > 0
        : !point.equals(other) && a.dot(point.minus(other)).signum() > 0;
  }

  /** Offers a point of one row, with each other variable of the cut at its best bound. */
  public boolean offerLocal(Vector point) {
    Vector a = cut().coefficients().restrict(v -> !point.has(v));
    if (a.size() == 0) {
      return offer(point);
    }
    double far =
        1e3 * (1 + Math.abs(cut().rhs().minus(cut().coefficients().dot(point)).doubleValue()));
    return offer(
        point.orElse(
            Vector.of(
                a.variables(),
                v -> {
                  Variable variable = checker.program().variables().get(v);
                  Rational best = a.get(v).signum() > 0 ? variable.upper() : variable.lower();
                  return best.isFinite()
                      ? best
                      : Rational.of(Dense.clamp(far / a.get(v).doubleValue(), -1e300, 1e300))
                          .max(variable.lower())
                          .min(variable.upper());
                })));
  }

  public CutVerdict verdict() {
    if (verdict == null) {
      verdict = checker.judge(step);
    }
    return verdict;
  }

  /** Whether no better witness could change a verdict. */
  public boolean isSettled() {
    CutVerdict now = verdict();
    boolean narrow = !(now.gapHigh().doubleValue() - now.gapLow().doubleValue() > width);
    return switch (now.valid()) {
      case PROVED -> narrow && now.supporting() != Answer.UNKNOWN;
      case REFUTED -> narrow;
      case WITHIN_TOLERANCE -> now.gapHigh().signum() < 0 && now.supporting() == Answer.PROVED;
      case ASSUMED, UNKNOWN -> false;
    };
  }

  /** Whether the cut is proved or within tolerance. */
  public boolean isAcceptable() {
    return verdict().valid() == Validity.PROVED || verdict().valid() == Validity.WITHIN_TOLERANCE;
  }
}
