package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.convexity.Domain;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/** A {@code formula} of Statements.v: a hypothesis or a conclusion, as a theorem shows it. */
sealed interface Condition {
  enum Relation {
    AT_MOST,
    AT_LEAST,
    BELOW,
    EQUAL
  }

  record Comparison(Term left, Relation relation, Term right) implements Condition {}

  record Between(Term low, Term body, Term high) implements Condition {}

  record NonZero(Term term) implements Condition {}

  record Integral(int variable) implements Condition {}

  record Never() implements Condition {}

  /** All of the parts, which are true if there are none. */
  record All(List<Condition> parts) implements Condition {}

  /** The same with a remark, such as the name of its constraint. */
  record Named(String remark, Condition condition) implements Condition {}

  int GROUP = 50;

  /** Rocq recurses on the parts of a conjunction, so those of a long one are put in brackets. */
  static Condition all(List<Condition> parts) {
    return parts.size() <= GROUP
        ? new All(parts)
        : all(Lists.groups(parts, GROUP).stream().<Condition>map(All::new).toList());
  }

  /** The finite sides of {@code lower <= body <= upper}. */
  static List<Condition> sides(Rational lower, Term body, Rational upper) {
    if (lower.equals(upper)) {
      return List.of(new Comparison(body, Relation.EQUAL, Term.of(upper)));
    } else if (lower.isFinite() && upper.isFinite()) {
      return List.of(new Between(Term.of(lower), body, Term.of(upper)));
    } else if (lower.isFinite()) {
      return List.of(new Comparison(body, Relation.AT_LEAST, Term.of(lower)));
    }
    return upper.isFinite()
        ? List.of(new Comparison(body, Relation.AT_MOST, Term.of(upper)))
        : List.of();
  }

  /** That an expression is defined. Rocq's own functions give a value to anything. */
  static List<Condition> domain(Expr expr) {
    Term zero = Term.of(Rational.ZERO);
    return Domain.all(expr).stream()
        .filter(c -> !c.argument().isConstant() || c.argument().value().signum() <= 0)
        .<Condition>map(
            c ->
                switch (c.kind()) {
                  case POSITIVE -> new Comparison(zero, Relation.BELOW, Term.of(c.argument()));
                  case NON_NEGATIVE ->
                      new Comparison(zero, Relation.AT_MOST, Term.of(c.argument()));
                  case NON_ZERO -> new NonZero(Term.of(c.argument()));
                })
        .distinct()
        .toList();
  }

  /**
   * Hands over, in order, the facts that {@code flatten} in Statements.v makes of this.
   *
   * @param sign gets each polynomial that is at least zero, and whether it is positive
   */
  default void flatten(Atoms atoms, BiConsumer<Polynomial, Boolean> sign, IntConsumer integral) {
    if (this instanceof Comparison c) {
      Polynomial room = atoms.expand(c.left()).negate().plus(atoms.expand(c.right()));
      sign.accept(
          c.relation() == Relation.AT_LEAST ? room.negate() : room, c.relation() == Relation.BELOW);
      if (c.relation() == Relation.EQUAL) {
        sign.accept(room.negate(), false);
      }
    } else if (this instanceof Between c) {
      Polynomial body = atoms.expand(c.body());
      sign.accept(body.minus(atoms.expand(c.low())), false);
      sign.accept(atoms.expand(c.high()).minus(body), false);
    } else if (this instanceof NonZero c) {
      sign.accept(atoms.expand(c.term()).pow(2), true);
    } else if (this instanceof Integral c) {
      integral.accept(c.variable());
    } else if (this instanceof All c) {
      c.parts().forEach(part -> part.flatten(atoms, sign, integral));
    } else if (this instanceof Named c) {
      c.condition().flatten(atoms, sign, integral);
    } else {
      sign.accept(Polynomial.ZERO, true);
    }
  }
}
