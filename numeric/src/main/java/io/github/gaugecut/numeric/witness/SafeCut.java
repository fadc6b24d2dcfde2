package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A tangent, rounded so that the checker proves it.
 *
 * <p>A coefficient is rounded toward its variable's nearer bound, where the error is then harmless.
 * A variable far from any bound allows no error: its coefficient is exact if the function is
 * rational, and otherwise the cut is the weighted mean of the tangents on a {@link Stencil}.
 */
public record SafeCut(Vector coefficients, Rational rhs, Proof proof) {
  /** The tangent to a form that is proved convex, at or very near a local point; null if none. */
  public static @Nullable SafeCut at(Checker checker, NonlinearRow row, double[] point) {
    return new Rounding(checker, row, row::tangentAt, null).near(point);
  }

  /** The same, but with the coefficients rounded from a given multiple of the gradient. */
  public static @Nullable SafeCut along(
      Checker checker, NonlinearRow row, double[] point, double[] normal) {
    return new Rounding(checker, row, row::tangentAt, normal).near(point);
  }

  /** The same, with tangents that rest on an assumption. */
  public static @Nullable SafeCut assuming(
      Checker checker,
      NonlinearRow row,
      double[] point,
      Function<Vector, Proof.Tangent> tangentAt) {
    return new Rounding(checker, row, tangentAt, null).near(point);
  }

  /** The tangent at exactly this point, with exact coefficients where they are rational. */
  public static @Nullable SafeCut exactly(Checker checker, NonlinearRow row, Vector point) {
    Rounding rounding = new Rounding(checker, row, row::tangentAt, null);
    rounding.leaveNoSlack();
    SafeCut exact = rounding.single(point, Precision.HIGH);
    return exact != null ? exact : rounding.near(Dense.gather(point, row.variables()));
  }

  public CutStep step(String name, String set) {
    return new CutStep(
        new Cut(name, coefficients, rhs), set, proof, null, null, CutStep.Origin.UNSTATED);
  }
}
