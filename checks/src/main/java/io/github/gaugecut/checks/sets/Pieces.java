package io.github.gaugecut.checks.sets;

import io.github.gaugecut.checks.algebra.Expansion;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Takes maxima, minima, absolute values, roots and logarithms apart. */
final class Pieces {
  /** The most inequalities that one is taken apart into. */
  private static final int MOST_PIECES = 128;

  private Pieces() {}

  /**
   * Functions that are all at most zero exactly where this one is, at the points where it is
   * defined.
   */
  static List<Expr> of(Expr h) {
    Deque<Expr> open = new ArrayDeque<>(List.of(h));
    List<Expr> pieces = new ArrayList<>();
    while (!open.isEmpty()) {
      Expr next = open.remove();
      List<Expr> parts =
          Math.addExact(open.size(), pieces.size()) < MOST_PIECES
              ? parts(Terms.of(next))
              : List.of();
      open.addAll(parts);
      if (parts.isEmpty()) {
        pieces.add(next);
      }
    }
    return pieces;
  }

  /** One step of that, or nothing. */
  private static List<Expr> parts(Terms h) {
    for (Map.Entry<Expr, Rational> term : h.atoms().entrySet()) {
      Expr atom = term.getKey();
      Rational c = term.getValue();
      if (bend(atom, c) > 0) {
        return choices(h, atom, c);
      }
      if (atom.op() == Op.LOG && atom.hasVariables() && h.atoms().size() == 1) {
        Expr level = h.affinePart().times(Rational.MINUS_ONE.over(c)).apply(Op.EXP);
        return List.of(atom.operand(0).minus(level).times(c));
      }
      if (c.signum() > 0 && atom.op() == Op.SQRT && h.atoms().size() == 1) {
        return List.of(
            h.affinePart(),
            atom.operand(0).times(c.times(c)).minus(h.affinePart().pow(Rational.TWO)));
      }
    }
    return List.of();
  }

  /** Whether h is the least of some functions of which one is zero, as a - max(a, b) is. */
  static boolean isAnOperandLessItsMaximum(Expr function) {
    Terms h = Terms.of(function);
    return h.atoms().entrySet().stream()
        .filter(term -> bend(term.getKey(), term.getValue()) < 0)
        .flatMap(term -> choices(h, term.getKey(), term.getValue()).stream())
        .anyMatch(choice -> Expansion.terms(choice).isEmpty());
  }

  /** 1 if c*atom is the greatest of its choices, -1 if it is the least, and 0 if it has none. */
  private static int bend(Expr atom, Rational c) {
    return switch (atom.op()) {
      case MAX, ABS -> c.signum();
      case MIN -> c.negate().signum();
      default -> 0;
    };
  }

  /** h with each operand in the place of the atom. */
  private static List<Expr> choices(Terms h, Expr atom, Rational c) {
    Expr rest = h.sumOf(other -> !other.equals(atom)).plus(h.affinePart());
    List<Expr> choices =
        atom.op() == Op.ABS ? List.of(atom.operand(0), atom.operand(0).negate()) : atom.operands();
    return choices.stream().map(choice -> choice.times(c).plus(rest)).toList();
  }
}
