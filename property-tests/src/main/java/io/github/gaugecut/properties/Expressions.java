package io.github.gaugecut.properties;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/** Generators of expressions and of points. */
public final class Expressions {
  private Expressions() {}

  /** Expressions with every operator, in the variables 0 to {@code variables - 1}. */
  public static Arbitrary<Expr> any(int variables, int depth) {
    Arbitrary<Expr> leaf =
        Arbitraries.frequencyOf(
            Tuple.of(3, Arbitraries.integers().between(0, variables - 1).map(Expr::variable)),
            Tuple.of(1, tenths(-30, 30).map(Expr::constant)));
    if (depth == 0) {
      return leaf;
    }
    Arbitrary<Expr> operand = any(variables, depth - 1);
    Arbitrary<Op> operators =
        Arbitraries.of(Op.class).filter(op -> op != Op.CONSTANT && op != Op.VARIABLE);
    Arbitrary<Expr> applied =
        Combinators.combine(operators, operand, operand)
            .as(
                (op, u, v) ->
                    Expr.of(
                        op,
                        op.isVariadic() || op == Op.DIVIDE || op == Op.POWER
                            ? List.of(u, v)
                            : List.of(u)));
    Arbitrary<Expr> power =
        Combinators.combine(operand, Arbitraries.of(2.0, 3.0, -1.0, 0.5, 1.5, -0.3))
            .as((u, e) -> u.pow(Rational.of(e)));
    return Arbitraries.oneOf(
        leaf, applied, applied, power, Combinators.combine(operand, operand).as(Expr::plus));
  }

  /** Multiples of 1/10, which shrink toward zero. */
  public static Arbitrary<Rational> tenths(int least, int most) {
    return Arbitraries.integers().between(least, most).map(k -> Rational.of(k, 10));
  }

  /** Points with coordinates from -3 to 3. */
  public static Arbitrary<Vector> points(int variables) {
    return tenths(-30, 30)
        .list()
        .ofSize(variables)
        .map(values -> Vector.of(IntStream.range(0, variables).toArray(), values::get));
  }
}
