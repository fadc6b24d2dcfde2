package io.github.gaugecut.numeric.function;

import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * Makes a quadratic convex that is so only to rounding, as a singular covariance matrix is. A tiny
 * multiple of (x - lower) (x - upper) for each variable does that, and lowers the function by next
 * to nothing.
 */
public final class Shifts {
  /** The powers of ten that are tried, relative to the largest entry of the diagonal. */
  private static final int[] EXPONENTS = {-12, -9, -7};

  private Shifts() {}

  /**
   * The least shift that is proved convex, if there is one.
   *
   * @param factorable whether it must leave room for a rounded factorisation too
   */
  public static Optional<Form> convex(Form form, boolean factorable) {
    Expr curved = Terms.of(form.function()).sumOf(Expr::isQuadratic);
    if (curved.is(0)
        || Terms.of(curved).atoms().keySet().stream().allMatch(atom -> atom.op() == Op.POWER)) {
      return Optional.empty();
    }
    Quadratic matrix = new Quadratic(curved);
    double largest =
        Arrays.stream(matrix.variables())
            .mapToDouble(v -> matrix.entry(v, v).doubleValue())
            .max()
            .orElse(0);
    if (!(largest > 1e-50 && largest < 1e50)) {
      return Optional.empty();
    }
    return Arrays.stream(EXPONENTS)
        .skip(factorable ? 1 : 0)
        .mapToObj(
            exponent -> form.after(Form.shiftStep(exponent + (int) Math.ceil(Math.log10(largest)))))
        .filter(Objects::nonNull)
        .filter(
            shifted ->
                new Quadratic(Terms.of(shifted.function()).sumOf(Expr::isQuadratic))
                    .isConvexByFactor())
        .findFirst()
        .filter(Form::isProvedConvex);
  }
}
