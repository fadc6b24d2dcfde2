package io.github.gaugecut.properties;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * The convex set {@code size(x - centre) <= 1}, whose support function has a closed form. The size
 * is the sum of |u|^p over independent linear forms u: an ellipsoid for p = 2.
 *
 * @param forms the rows of a lower triangular matrix with a positive diagonal
 */
public record Ball(List<Vector> forms, Vector centre, int p) {
  /** Balls in two or three variables, with p = 2 or 4, that need not hold the origin. */
  public static Arbitrary<Ball> any() {
    return Arbitraries.integers()
        .between(2, 3)
        .flatMap(
            n ->
                Combinators.combine(
                        Expressions.points(n).list().ofSize(n),
                        Expressions.points(n),
                        Arbitraries.of(2, 4))
                    .as(
                        (rows, centre, p) ->
                            new Ball(
                                IntStream.range(0, n)
                                    .mapToObj(
                                        i ->
                                            rows.get(i)
                                                .restrict(v -> v < i)
                                                .with(
                                                    i,
                                                    rows.get(i).get(i).abs().plus(Rational.HALF)))
                                    .toList(),
                                centre,
                                p)));
  }

  public int dimension() {
    return forms.size();
  }

  /** The function that is at most 1 on the set. */
  public Expr size() {
    return Expr.sum(
        forms.stream()
            .map(u -> Expr.linear(u).minus(Expr.constant(u.dot(centre))).pow(Rational.of(p)))
            .toList());
  }

  public Ball translated(Vector shift) {
    return new Ball(forms, centre.plus(shift), p);
  }

  /** The greatest value of a.x on the set: a.centre plus the dual norm of a in the forms' basis. */
  public double support(Vector a) {
    Vector rest = a;
    double sum = 0;
    double q = p / (p - 1.0);
    for (int i = dimension() - 1; i >= 0; i--) {
      Rational weight = rest.get(i).over(forms.get(i).get(i));
      rest = rest.minus(forms.get(i).times(weight));
      sum += Math.pow(Math.abs(weight.doubleValue()), q);
    }
    return a.dot(centre).doubleValue() + Math.pow(sum, 1 / q);
  }

  /** The program that maximises a.x subject to {@code g <= 0}, within a distance of the centre. */
  public Model program(Vector a, Expr g, Rational distance) {
    List<Variable> variables =
        IntStream.range(0, dimension())
            .mapToObj(
                v ->
                    new Variable(
                        "x" + (v + 1),
                        centre.get(v).minus(distance),
                        centre.get(v).plus(distance),
                        false))
            .toList();
    return new Model(
        variables,
        List.of(Constraint.atMost("set", g, Rational.ZERO)),
        new Objective("gain", true, Expr.linear(a)));
  }
}
