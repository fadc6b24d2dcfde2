package io.github.gaugecut.model;

import java.math.BigInteger;

/**
 * The greatest common divisor by Lehmer's method, which is several times as fast as the JDK's.
 *
 * <p>Euclid's algorithm on the leading bits gives a matrix whose determinant is 1 or -1. Any such
 * matrix keeps the divisors of a pair, so the result does not rest on how good those quotients are.
 */
final class Gcd {
  private static final int LEADING = 62;

  private Gcd() {}

  @Bounded("u and v are below 2^62, and the matrix is below 2^30, since u stays above 2^32")
  static BigInteger of(BigInteger first, BigInteger second) {
    BigInteger a = first.abs().max(second.abs());
    BigInteger b = first.abs().min(second.abs());
    while (b.bitLength() > LEADING) {
      int shift = a.bitLength() - LEADING;
      long u = a.shiftRight(shift).longValue();
      long v = b.shiftRight(shift).longValue();
      long[] top = {1, 0};
      long[] bottom = {0, 1};
      while (v >= 1L << 32) {
        long quotient = u / v;
        long rest = u - quotient * v;
        u = v;
        v = rest;
        long[] next = top;
        next[0] -= quotient * bottom[0];
        next[1] -= quotient * bottom[1];
        top = bottom;
        bottom = next;
      }
      boolean alike = top[1] != 0;
      BigInteger c = alike ? combination(top, a, b) : b;
      BigInteger d = alike ? combination(bottom, a, b) : a.mod(b);
      a = c.max(d);
      b = c.min(d);
    }
    return b.signum() == 0 ? a : BigInteger.valueOf(of(b.longValue(), a.mod(b).longValue()));
  }

  @Bounded("a remainder")
  private static long of(long a, long b) {
    return b == 0 ? a : of(b, a % b);
  }

  private static BigInteger combination(long[] row, BigInteger a, BigInteger b) {
    return a.multiply(BigInteger.valueOf(row[0])).add(b.multiply(BigInteger.valueOf(row[1]))).abs();
  }
}
