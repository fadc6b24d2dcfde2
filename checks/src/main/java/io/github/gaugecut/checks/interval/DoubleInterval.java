package io.github.gaugecut.checks.interval;

import io.github.gaugecut.model.Bounded;
import io.github.gaugecut.model.Doubles;
import io.github.gaugecut.model.Rational;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An interval of doubles. Sums, products, quotients and roots are rounded in the true direction,
 * found from their exact error, so exact results stay exact. The other functions trust {@link
 * StrictMath} to one unit in the last place and are widened by two.
 */
record DoubleInterval(double lo, double hi) implements Interval {
  /** Below this size the error of a product or quotient may itself underflow. */
  private static final double TINY = 1e-290;

  private static final double INF = Double.POSITIVE_INFINITY;

  static DoubleInterval of(Rational low, Rational high) {
    double lo = low.isShortDouble() ? low.doubleValue() : Math.nextDown(low.doubleValue());
    double hi = high.isShortDouble() ? high.doubleValue() : Math.nextUp(high.doubleValue());
    return new DoubleInterval(lo, hi);
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public Rational low() {
    return Rational.of(Doubles.isShort(lo) ? lo : Math.nextDown(lo));
  }

  @Override
  public Rational high() {
    return Rational.of(Doubles.isShort(hi) ? hi : Math.nextUp(hi));
  }

  @Override
  @Bounded("a sign")
  public int lowSign() {
    return (int) Math.signum(lo);
  }

  @Override
  @Bounded("a sign")
  public int highSign() {
    return (int) Math.signum(hi);
  }

  @Override
  public double leastMagnitude() {
    return Math.max(0, Math.max(lo, -hi));
  }

  @Override
  public Interval negate() {
    return new DoubleInterval(-hi, -lo);
  }

  @Override
  public Interval plus(Interval other) {
    DoubleInterval y = (DoubleInterval) other;
    return new DoubleInterval(sumDown(lo, y.lo), -sumDown(-hi, -y.hi));
  }

  /** Knuth's two-sum gives the error. It is NaN after an overflow, and then the sum steps down. */
  private static double sumDown(double x, double y) {
    double sum = x + y;
    double part = sum - x;
    double error = (x - (sum - part)) + (y - part);
    return error >= 0 ? sum : Math.nextDown(sum);
  }

  @Override
  public Interval times(Interval other) {
    DoubleInterval y = (DoubleInterval) other;
    if (lo >= 0) {
      return new DoubleInterval(
          productDown(y.lo >= 0 ? lo : hi, y.lo), -productDown(y.hi >= 0 ? -hi : -lo, y.hi));
    }
    if (hi <= 0) {
      return new DoubleInterval(
          productDown(y.hi >= 0 ? lo : hi, y.hi), -productDown(y.lo >= 0 ? -hi : -lo, y.lo));
    }
    return new DoubleInterval(
        Math.min(productDown(lo, y.hi), productDown(hi, y.lo)),
        -Math.min(productDown(-lo, y.lo), productDown(-hi, y.hi)));
  }

  private static double productDown(double x, double y) {
    if (x == 0 || y == 0) {
      return 0;
    }
    double product = x * y;
    if (Math.abs(product) < TINY) {
      return (x > 0) == (y > 0) && product == 0 ? 0 : Math.nextDown(product);
    }
    return Math.fma(x, y, -product) >= 0 ? product : Math.nextDown(product);
  }

  @Override
  public Interval reciprocal() {
    if (lo >= 0 && hi > 0) {
      return new DoubleInterval(Math.max(0, reciprocal(hi, -1)), lo == 0 ? INF : reciprocal(lo, 1));
    }
    return hi <= 0 && lo < 0 ? negate().reciprocal().negate() : new DoubleInterval(-INF, INF);
  }

  /** 1/x for a positive x, rounded down if the direction is -1 and up if it is 1. */
  private static double reciprocal(double x, int direction) {
    double quotient = 1 / x;
    boolean safe = x > TINY && quotient > TINY && direction * Math.fma(quotient, x, -1) >= 0;
    return safe ? quotient : Math.nextAfter(quotient, direction * INF);
  }

  @Override
  public Interval max(Interval other) {
    DoubleInterval y = (DoubleInterval) other;
    return new DoubleInterval(Math.max(lo, y.lo), Math.max(hi, y.hi));
  }

  @Override
  public Interval hull(Interval other) {
    DoubleInterval y = (DoubleInterval) other;
    return new DoubleInterval(Math.min(lo, y.lo), Math.max(hi, y.hi));
  }

  @Override
  public @Nullable Interval intersect(Interval other) {
    DoubleInterval y = (DoubleInterval) other;
    return lo > y.hi || y.lo > hi
        ? null
        : new DoubleInterval(Math.max(lo, y.lo), Math.min(hi, y.hi));
  }

  private static double below(double value) {
    return Math.nextDown(Math.nextDown(value));
  }

  private static double above(double value) {
    return -below(-value);
  }

  @Override
  public Interval exp() {
    return new DoubleInterval(
        lo == 0 ? 1 : Math.max(0, below(StrictMath.exp(lo))),
        hi == 0 ? 1 : above(StrictMath.exp(hi)));
  }

  @Override
  public Interval log() {
    return new DoubleInterval(
        lo == 1 ? 0 : below(StrictMath.log(Math.max(0, lo))),
        hi == 1 ? 0 : above(StrictMath.log(hi)));
  }

  @Override
  public Interval sqrt() {
    return new DoubleInterval(lo <= 0 ? 0 : root(lo, -1), hi == 0 ? 0 : root(hi, 1));
  }

  private static double root(double x, int direction) {
    double root = Math.sqrt(x);
    boolean safe = x > TINY && direction * Math.fma(root, root, -x) >= 0;
    return safe ? root : Math.nextAfter(root, direction * INF);
  }

  @Override
  public Interval sin() {
    return wave(x -> x == 0 ? new DoubleInterval(0, 0) : around(StrictMath.sin(x)), 0.25);
  }

  @Override
  public Interval cos() {
    return wave(x -> around(StrictMath.cos(x)), 0);
  }

  @Override
  public Interval atan() {
    return new DoubleInterval(
        lo == 0 ? 0 : below(StrictMath.atan(lo)), hi == 0 ? 0 : above(StrictMath.atan(hi)));
  }

  private static DoubleInterval around(double value) {
    return new DoubleInterval(Math.max(-1, below(value)), Math.min(1, above(value)));
  }

  /** The values at the ends, and each extreme that may lie between. The peak is given in turns. */
  private Interval wave(DoubleFunction<DoubleInterval> function, double peak) {
    if (!(hi - lo < 7)) {
      return new DoubleInterval(-1, 1);
    }
    DoubleInterval ends = (DoubleInterval) function.apply(lo).hull(function.apply(hi));
    return new DoubleInterval(mayPass(peak + 0.5) ? -1 : ends.lo, mayPass(peak) ? 1 : ends.hi);
  }

  private boolean mayPass(double phase) {
    Interval turn = new DoubleInterval(below(2 * Math.PI), above(2 * Math.PI));
    DoubleInterval turns = (DoubleInterval) over(turn).minus(new DoubleInterval(phase, phase));
    return Math.ceil(turns.lo) <= turns.hi;
  }
}
