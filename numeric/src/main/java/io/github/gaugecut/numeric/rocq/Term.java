package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression as a theorem shows it. Each kind is a constructor of {@code expression} in
 * Statements.v, so that the text and the data are written from the same tree.
 */
sealed interface Term {
  record Variable(int index) implements Term {}

  /** A number with finitely many decimals. */
  record Literal(BigDecimal value) implements Term {}

  record Negation(Term operand) implements Term {}

  record Binary(Operator operator, Term left, Term right) implements Term {}

  record Power(Term base, int exponent) implements Term {}

  record Call(Atoms.Function function, Term operand) implements Term {}

  /** A power whose exponent is a fraction. */
  record Raise(Term base, Rational exponent) implements Term {}

  /** Any other power, which Rocq defines as {@code exp (exponent * ln base)}. */
  record RealPower(Term base, Term exponent) implements Term {
    Term meaning() {
      return new Call(
          Atoms.Function.EXP,
          new Binary(Operator.MUL, exponent, new Call(Atoms.Function.LN, base)));
    }
  }

  enum Operator {
    ADD,
    SUB,
    MUL,
    MAX,
    MIN
  }

  /** Rocq recurses on the operands of a long sum, so those are put in brackets by this many. */
  int GROUP = 100;

  int HIGHEST_POWER = 1000;

  static Unproved tooHigh() {
    return new Unproved("there is no rule for a whole power above " + HIGHEST_POWER);
  }

  static Term of(Rational number) {
    BigDecimal decimal = Decimals.exactly(number);
    return decimal != null
        ? new Literal(decimal)
        : quotient(
            new Literal(new BigDecimal(number.numerator())),
            new Literal(new BigDecimal(number.denominator())));
  }

  static Term of(Expr expr) {
    List<Expr> operands = expr.operands();
    return switch (expr.op()) {
      case CONSTANT -> of(expr.value());
      case VARIABLE -> new Variable(expr.index());
      case SUM -> sum(operands);
      case PRODUCT -> fold(Operator.MUL, operands.stream().map(f -> factor(f, expr)).toList());
      case NEGATE -> new Negation(of(expr.operand(0)));
      case DIVIDE -> quotient(factor(expr.operand(0), expr), of(expr.operand(1)));
      case POWER -> power(expr.operand(0), expr.operand(1));
      case EXP -> new Call(Atoms.Function.EXP, of(expr.operand(0)));
      case LOG -> new Call(Atoms.Function.LN, of(expr.operand(0)));
      case LOG10 ->
          quotient(
              new Call(Atoms.Function.LN, of(expr.operand(0))),
              new Call(Atoms.Function.LN, new Literal(BigDecimal.TEN)));
      case SQRT -> new Call(Atoms.Function.SQRT, of(expr.operand(0)));
      case ABS -> new Call(Atoms.Function.ABS, of(expr.operand(0)));
      case MAX -> extreme(Operator.MAX, operands);
      case MIN -> extreme(Operator.MIN, operands);
      case SIN, COS, ATAN ->
          throw new Unproved("there is no rule for " + expr.op().functionName().orElseThrow());
    };
  }

  private static Term sum(List<Expr> terms) {
    if (terms.size() > GROUP) {
      return fold(Operator.ADD, Lists.groups(terms, GROUP).stream().map(Term::sum).toList());
    }
    Term sum = of(terms.get(0));
    for (Expr term : terms.subList(1, terms.size())) {
      Expr subtracted = withoutMinus(term);
      sum =
          subtracted == null
              ? new Binary(Operator.ADD, sum, of(term))
              : new Binary(Operator.SUB, sum, of(subtracted));
    }
    return sum;
  }

  /** The negative of a term that is written with a minus sign; null for any other. */
  private static @Nullable Expr withoutMinus(Expr term) {
    if (term.op() == Op.NEGATE || (term.isConstant() && term.value().signum() < 0)) {
      return term.negate();
    }
    if (term.op() != Op.PRODUCT || term.operand(0).value().signum() >= 0) {
      return null;
    }
    List<Expr> factors = new ArrayList<>(term.operands());
    factors.set(0, factors.get(0).negate());
    return Expr.product(factors);
  }

  private static Term fold(Operator operator, List<Term> operands) {
    return operands.stream().reduce((a, b) -> new Binary(operator, a, b)).orElseThrow();
  }

  /** Each maximum of two is an atom, so that it has bounds of its own. */
  private static Term extreme(Operator operator, List<Expr> operands) {
    return operands.stream()
        .map(Term::of)
        .reduce((a, b) -> new Call(Atoms.Function.SAME, new Binary(operator, a, b)))
        .orElseThrow();
  }

  private static Term quotient(Term dividend, Term divisor) {
    return new Binary(Operator.MUL, dividend, new Call(Atoms.Function.INV, divisor));
  }

  private static Term power(Expr base, Expr exponent) {
    if (!exponent.isConstant()) {
      return new RealPower(of(base), whole(exponent));
    }
    Rational q = exponent.value();
    if (!q.isInteger()) {
      return q.equals(Rational.HALF)
          ? new Call(Atoms.Function.SQRT, of(base))
          : new Raise(of(base), q);
    }
    if (q.abs().doubleValue() > HIGHEST_POWER) {
      throw tooHigh();
    }
    return new Power(
        q.signum() < 0 ? new Call(Atoms.Function.INV, of(base)) : whole(base),
        q.abs().numerator().intValueExact());
  }

  private static Term factor(Expr factor, Expr product) {
    return product.operands().stream().filter(operand -> !operand.isConstant()).count() > 1
        ? whole(factor)
        : of(factor);
  }

  /** A sum becomes an atom, so that it is not multiplied out. The theorem does not show that. */
  private static Term whole(Expr expr) {
    Terms terms = Terms.of(expr);
    int count = terms.atoms().size() + terms.linear().size() + terms.constant().abs().signum();
    return count > 1 ? new Call(Atoms.Function.SAME, of(expr)) : of(expr);
  }
}
