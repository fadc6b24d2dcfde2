package io.github.gaugecut.model;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An exact rational number, or plus or minus infinity.
 *
 * <p>Zero times infinity is zero, as interval arithmetic wants. Opposite infinities have no sum.
 * Most numbers are only ever compared, printed and enclosed, so the fraction behind a decimal is
 * worked out when arithmetic first needs it.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational TWO = of(2);
  public static final Rational HALF = of(0.5);
  public static final Rational MINUS_ONE = of(-1);
  public static final Rational INFINITY = of(Double.POSITIVE_INFINITY);
  public static final Rational MINUS_INFINITY = of(Double.NEGATIVE_INFINITY);

  /** Two decimals with fewer digits than this number has never round to the same double. */
  private static final long FIFTEEN_DIGITS = 1_000_000_000_000_000L;

  /** In lowest terms. The denominator is positive, or zero for an infinity. */
  private record Fraction(BigInteger numerator, BigInteger denominator) {}

  /** The double nearest to this number, ties to even. */
  private final double nearest;

  /** Whether this number is known to be the shortest decimal of {@link #nearest}. */
  private final boolean shortest;

  private @Nullable Fraction fraction;

  private Rational(double nearest, @Nullable Fraction fraction) {
    this.nearest = nearest + 0.0;
    this.shortest = fraction == null;
    this.fraction = fraction;
  }

  /** The shortest decimal that reads back as {@code value}, the same on every JDK. */
  public static Rational of(double value) {
    if (Double.isNaN(value)) {
      throw new ArithmeticException("NaN is not a number");
    }
    return new Rational(value, null);
  }

  public static Rational of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  @Bounded("less than a length in bits")
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (numerator.signum() == 0) {
      return ZERO;
    }
    double topBits = numerator.bitLength();
    double bottomBits = denominator.bitLength();
    Work.charge(productWork(topBits + bottomBits));
    BigInteger top = denominator.signum() < 0 ? numerator.negate() : numerator;
    BigInteger bottom = denominator.abs();
    int twos = Math.min(top.getLowestSetBit(), bottom.getLowestSetBit());
    top = top.shiftRight(twos);
    bottom = bottom.shiftRight(twos);
    // The denominator of a decimal has no other prime factor than 2 and 5, which spares a gcd.
    BigInteger odd = bottom.shiftRight(bottom.getLowestSetBit());
    int fives = (int) (odd.bitLength() * 0.43067);
    if (fives >= Fives.POWERS.length || !odd.equals(Fives.POWERS[fives])) {
      Work.charge(gcdWork(Math.min(topBits, bottomBits)));
      BigInteger common = Gcd.of(top, bottom);
      return reduced(top.divide(common), bottom.divide(common));
    }
    int common = Fives.dividing(top, fives);
    return common == 0
        ? reduced(top, bottom)
        : reduced(top.divide(Fives.POWERS[common]), bottom.divide(Fives.POWERS[common]));
  }

  /** The work of making a number of so many bits, as a product or a quotient. */
  private static double productWork(double bits) {
    return 20 + bits / 10 + bits * bits / 20_000;
  }

  private static double gcdWork(double bits) {
    return bits + bits * bits / 300;
  }

  public static Rational of(BigDecimal value) {
    BigDecimal scaled = value.setScale(Math.max(0, value.scale()), RoundingMode.UNNECESSARY);
    return of(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
  }

  private static Rational reduced(BigInteger top, BigInteger bottom) {
    return new Rational(Doubles.nearest(top, bottom), new Fraction(top, bottom));
  }

  /**
   * Reads a decimal, {@code p/q}, {@code inf} or {@code -inf}.
   *
   * @throws InputException if the text is none of these
   */
  public static Rational parse(String text) {
    Limits.require(text.length(), Limits.DIGITS, "digits in a number");
    double plain = Doubles.plain(text);
    if (!Double.isNaN(plain)) {
      return of(plain);
    }
    long digits = Doubles.significand(text);
    if (digits >= 0) {
      // Most numbers were written from doubles, and need no big arithmetic.
      double guess = Doubles.parse(text);
      boolean ordinary = Math.abs(guess) > 1e-300 && Math.abs(guess) < 1e300;
      if (digits == 0
          || (ordinary
              && (digits < FIFTEEN_DIGITS
                  || digits == Doubles.significand(NumberOutput.toString(guess, true))))) {
        return of(guess);
      }
    }
    int slash = text.indexOf('/');
    if (slash >= 0) {
      Rational divisor = decimal(text.substring(slash + 1), text);
      if (divisor.signum() == 0) {
        throw new InputException("'" + text + "' divides by zero");
      }
      return decimal(text.substring(0, slash), text).over(divisor);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> INFINITY;
      case "-inf", "-infinity" -> MINUS_INFINITY;
      default -> decimal(text, text);
    };
  }

  @Bounded("an int widened to a long")
  private static Rational decimal(String text, String whole) {
    try {
      BigDecimal value = new BigDecimal(text);
      if (Math.abs((long) value.scale()) > Limits.EXPONENT) {
        throw new InputException("the exponent of '" + whole + "' exceeds " + Limits.EXPONENT);
      }
      double guess = Doubles.parse(text);
      return Double.isFinite(guess) && shortest(guess).compareTo(value) == 0
          ? of(guess)
          : of(value);
    } catch (NumberFormatException e) {
      throw new InputException("'" + whole + "' is not a number", e);
    }
  }

  private static BigDecimal shortest(double value) {
    if (Math.abs(value) < 1e-300) {
      // Jackson's writer prefers two digits where one would do, which shows only down here.
      BigDecimal oneDigit = new BigDecimal(value).round(new MathContext(1));
      if (Double.parseDouble(oneDigit.toString()) == value) {
        return oneDigit;
      }
    }
    return new BigDecimal(NumberOutput.toString(value, true));
  }

  @Bounded("a small integer is below 1e15")
  private Fraction fraction() {
    Fraction known = fraction;
    if (known == null) {
      if (Double.isInfinite(nearest)) {
        known = new Fraction(BigInteger.valueOf(signum()), BigInteger.ZERO);
      } else if (isSmallInteger()) {
        known = new Fraction(BigInteger.valueOf((long) nearest), BigInteger.ONE);
      } else {
        known = of(shortest(nearest)).fraction();
      }
      fraction = known;
    }
    return known;
  }

  @Bounded("the size is tested first")
  private boolean isSmallInteger() {
    return shortest && Math.abs(nearest) < 1e15 && nearest == (long) nearest;
  }

  public BigInteger numerator() {
    return fraction().numerator;
  }

  /** Positive, or zero for an infinity. */
  public BigInteger denominator() {
    return fraction().denominator;
  }

  /** The nearest double, which is infinite for a number beyond the range of doubles. */
  public double doubleValue() {
    return nearest;
  }

  /**
   * True only if {@link #doubleValue} is exact; always true for short numbers such as 3 or 0.25.
   */
  public boolean isShortDouble() {
    if (!isFinite()) {
      return true;
    }
    if (!Doubles.isShort(nearest)) {
      return false;
    }
    return shortest || equals(of(nearest));
  }

  @Bounded("a sign")
  public int signum() {
    return shortest ? (int) Math.signum(nearest) : numerator().signum();
  }

  public boolean isFinite() {
    return !shortest || Double.isFinite(nearest);
  }

  public boolean isInteger() {
    return isSmallInteger() || denominator().equals(BigInteger.ONE);
  }

  /** Whether this is an even integer. */
  @Internal
  public boolean isEven() {
    return isInteger() && !numerator().testBit(0);
  }

  public Rational negate() {
    return shortest
        ? of(-nearest)
        : new Rational(-nearest, new Fraction(numerator().negate(), denominator()));
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational plus(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    if (!isFinite() || !other.isFinite()) {
      return of((isFinite() ? 0 : nearest) + (other.isFinite() ? 0 : other.nearest));
    }
    if (isSmallInteger() && other.isSmallInteger()) {
      return of(nearest + other.nearest);
    }
    return of(
        numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
        denominator().multiply(other.denominator()));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return ZERO;
    }
    if (!isFinite() || !other.isFinite()) {
      return signum() == other.signum() ? INFINITY : MINUS_INFINITY;
    }
    if (other.shortest && Math.abs(other.nearest) == 1) {
      return other.nearest > 0 ? this : negate();
    }
    if (shortest && Math.abs(nearest) == 1) {
      return other.times(this);
    }
    return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
  }

  /** Divides by a number other than zero. The reciprocal of an infinity is zero. */
  public Rational over(Rational other) {
    return times(of(/* numerator= */ other.denominator(), /* denominator= */ other.numerator()));
  }

  /** Raises a finite number to an integer power. */
  public Rational pow(int exponent) {
    int size = Math.absExact(exponent);
    Work.charge(productWork((double) size * Math.max(0, bitLength() - 2)));
    Rational power = reduced(numerator().pow(size), denominator().pow(size));
    return exponent < 0 ? ONE.over(power) : power;
  }

  public Rational floor() {
    // No integer lies between a double and its shortest decimal.
    if (shortest && Math.abs(nearest) < 1e15) {
      return of(Math.floor(nearest));
    }
    if (!isFinite() || isInteger()) {
      return this;
    }
    return of(numerator().subtract(numerator().mod(denominator())), denominator());
  }

  public Rational ceiling() {
    return negate().floor().negate();
  }

  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The bits in numerator and denominator together. */
  public int bitLength() {
    return Math.addExact(numerator().bitLength(), denominator().bitLength());
  }

  /** Rounds to a number of significant decimal digits. */
  public Rational round(int digits, RoundingMode mode) {
    if (!isFinite()) {
      return this;
    }
    return of(
        new BigDecimal(numerator())
            .divide(new BigDecimal(denominator()), new MathContext(digits, mode)));
  }

  @Override
  public int compareTo(Rational other) {
    if (nearest != other.nearest || (shortest && other.shortest)) {
      return Double.compare(nearest, other.nearest);
    }
    if (this == other) {
      return 0;
    }
    Work.charge(productWork((double) bitLength() + other.bitLength()) / 2);
    return numerator()
        .multiply(other.denominator())
        .compareTo(other.numerator().multiply(denominator()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational number && compareTo(number) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(nearest);
  }

  /** A decimal where the number has one, else {@code p/q}, {@code inf} or {@code -inf}. */
  @Override
  @Bounded("a small integer is below 1e15")
  public String toString() {
    if (!isFinite()) {
      return signum() > 0 ? "inf" : "-inf";
    }
    if (isSmallInteger()) {
      return Long.toString((long) nearest);
    }
    if (shortest && Math.abs(nearest) >= 1e-3 && Math.abs(nearest) < 1e7) {
      return NumberOutput.toString(nearest, true);
    }
    Work.charge(shortest ? 0 : gcdWork(bitLength()));
    BigDecimal decimal;
    if (shortest) {
      decimal = shortest(nearest);
    } else if (BigInteger.TEN
            .modPow(BigInteger.valueOf(denominator().bitLength()), denominator())
            .signum()
        == 0) {
      decimal = new BigDecimal(numerator()).divide(new BigDecimal(denominator()));
    } else {
      return numerator() + "/" + denominator();
    }
    decimal = decimal.stripTrailingZeros();
    int magnitude = decimal.precision() - decimal.scale();
    return magnitude > -5 && magnitude <= 16
        ? decimal.toPlainString()
        : decimal.toString().replace("E+", "e").replace('E', 'e');
  }
}
