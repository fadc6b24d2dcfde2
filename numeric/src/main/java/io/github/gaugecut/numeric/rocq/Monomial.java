package io.github.gaugecut.numeric.rocq;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A product of variables, which the checker in Rocq lists in descending order. */
final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(new int[0]);

  private final int[] variables;

  private Monomial(int[] descending) {
    variables = descending;
  }

  static Monomial of(int... variables) {
    return new Monomial(Arrays.stream(variables).map(v -> ~v).sorted().map(v -> ~v).toArray());
  }

  int degree() {
    return variables.length;
  }

  /** The highest variable. */
  int first() {
    return variables[0];
  }

  /** Each variable as often as it is a factor. */
  IntStream factors() {
    return Arrays.stream(variables);
  }

  int power(int variable) {
    return (int) factors().filter(v -> v == variable).count();
  }

  Monomial without(int variable) {
    return new Monomial(factors().filter(v -> v != variable).toArray());
  }

  Monomial times(Monomial other) {
    return of(IntStream.concat(factors(), other.factors()).toArray());
  }

  /** The quotient, or null if the divisor is not a factor. */
  @Nullable Monomial over(Monomial divisor) {
    IntStream.Builder left = IntStream.builder();
    int matched = 0;
    for (int v : variables) {
      if (matched < divisor.degree() && divisor.variables[matched] == v) {
        matched++;
      } else {
        left.add(v);
      }
    }
    return matched == divisor.degree() ? new Monomial(left.build().toArray()) : null;
  }

  @Override
  public int compareTo(Monomial other) {
    return Arrays.compare(variables, other.variables);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial m && Arrays.equals(variables, m.variables);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(variables);
  }
}
