package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Reason.Rule;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes a quadratic form in the variables 0, 1, ... as a sum of squares, exactly. */
final class Squares {
  /**
   * Exact elimination makes long fractions. So first each pivot is lowered by this share of its
   * entry and the squares are rounded, which leaves a rest whose diagonal dominates.
   */
  private static final Rational SHIFT = Rational.of(1e-12);

  private static final int DIGITS = 24;
  private static final int ALWAYS_EXACT = 3;

  private record Square(Rational weight, Polynomial base) {}

  /** The upper triangle of the symmetric matrix that is left. */
  private final List<NavigableMap<Integer, Rational>> rows = new ArrayList<>();

  private final List<Square> squares = new ArrayList<>();

  private Squares(Polynomial form) {
    int size = form.isZero() ? 0 : form.lead().first() + 1;
    IntStream.range(0, size).forEach(i -> rows.add(new TreeMap<>()));
    form.terms()
        .forEach(
            (m, a) -> {
              int i = m.factors().min().orElseThrow();
              rows.get(i).put(m.first(), i == m.first() ? a : a.times(Rational.HALF));
            });
  }

  /** Empty unless the form is positive semidefinite. */
  static Optional<Reason> of(Polynomial form) {
    Squares rounded = new Squares(form);
    if (rounded.rows.size() > ALWAYS_EXACT && rounded.eliminate(false) && rounded.dominate()) {
      return Optional.of(rounded.reason());
    }
    Squares exact = new Squares(form);
    return exact.eliminate(true) && exact.dominate()
        ? Optional.of(exact.reason())
        : Optional.empty();
  }

  private Rational diagonal(int i) {
    return rows.get(i).getOrDefault(i, Rational.ZERO);
  }

  private boolean eliminate(boolean exact) {
    UnaryOperator<Rational> round = a -> exact ? a : a.round(DIGITS, RoundingMode.HALF_EVEN);
    List<Rational> entries = IntStream.range(0, rows.size()).mapToObj(this::diagonal).toList();
    for (int i = 0; i < rows.size(); i++) {
      Rational pivot =
          round.apply(diagonal(i).minus(exact ? Rational.ZERO : entries.get(i).times(SHIFT)));
      if (pivot.signum() < 0) {
        return false;
      } else if (pivot.signum() > 0) {
        NavigableMap<Integer, Rational> base = new TreeMap<>(rows.get(i));
        base.replaceAll((j, a) -> round.apply(a.over(pivot)));
        base.put(i, Rational.ONE);
        takeOff(pivot, base);
      }
    }
    return true;
  }

  /** Takes off a square for each entry beside the diagonal, and then the diagonal. */
  private boolean dominate() {
    for (int i = 0; i < rows.size(); i++) {
      for (Map.Entry<Integer, Rational> entry :
          new TreeMap<>(rows.get(i).tailMap(i, false)).entrySet()) {
        Rational sign = Rational.of(entry.getValue().signum());
        takeOff(
            entry.getValue().abs(), new TreeMap<>(Map.of(i, Rational.ONE, entry.getKey(), sign)));
      }
      if (diagonal(i).signum() < 0) {
        return false;
      }
      takeOff(diagonal(i), new TreeMap<>(Map.of(i, Rational.ONE)));
    }
    return true;
  }

  private void takeOff(Rational weight, NavigableMap<Integer, Rational> base) {
    if (weight.signum() == 0) {
      return;
    }
    List<Polynomial> terms = new ArrayList<>();
    base.forEach(
        (i, a) -> {
          terms.add(Polynomial.variable(i).times(a));
          Rational factor = weight.times(a).negate();
          base.tailMap(i).forEach((j, b) -> rows.get(i).merge(j, factor.times(b), Rational::plus));
        });
    squares.add(new Square(weight, Polynomial.sum(terms)));
  }

  private Reason reason() {
    return Reason.by(
        Rule.SQUARES, w -> w.list(squares, s -> w.number(s.weight()).polynomial(s.base())));
  }
}
