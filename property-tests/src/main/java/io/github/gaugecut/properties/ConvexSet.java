package io.github.gaugecut.properties;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A convex set whose gauge and support function are known: the points x at which the linear forms
 * of {@code x - centre} lie in a set of the family. It prints as text that the command line
 * accepts.
 *
 * @param forms the rows of a lower triangular matrix with a positive diagonal
 */
public record ConvexSet(Family family, List<Vector> forms, Vector centre) {
  public int dimension() {
    return forms.size();
  }

  private List<Expr> coordinates() {
    return forms.stream().map(u -> Expr.linear(u).minus(Expr.constant(u.dot(centre)))).toList();
  }

  /** The gauge about the centre, as a formula. */
  public Expr gauge() {
    return family.gauge(coordinates());
  }

  /** The gauge at a point, in floating point. */
  public double gauge(Vector point) {
    Expr gauge = gauge();
    return new Tape(gauge).value(Dense.gather(point, gauge.variables()));
  }

  /** The supremum of a.x over the set, in floating point; it may be infinite. */
  public double support(Vector a) {
    Rational[] weights = new Rational[dimension()];
    Vector rest = a;
    for (int i = dimension() - 1; i >= 0; i--) {
      weights[i] = rest.get(i).over(forms.get(i).get(i));
      rest = rest.minus(forms.get(i).times(weights[i]));
    }
    return a.dot(centre).doubleValue() + family.support(List.of(weights));
  }

  public ConvexSet translated(Vector shift) {
    return new ConvexSet(family, forms, centre.plus(shift));
  }

  /** The set enlarged about its centre by a positive factor. */
  public ConvexSet scaled(Rational factor) {
    return new ConvexSet(
        family, forms.stream().map(u -> u.times(Rational.ONE.over(factor))).toList(), centre);
  }

  /** The disguises that fit this set's functions. */
  public List<Disguise> disguises() {
    return Arrays.stream(Disguise.values())
        .filter(disguise -> family.hasNonNegativeSizes() || !disguise.needsNonNegativeSize())
        .toList();
  }

  /** The set described by convex functions. */
  public Representation representation() {
    return representation(Disguise.PLAIN);
  }

  /** The set with each function disguised, by one of {@link #disguises}. */
  public Representation representation(Disguise disguise) {
    if (!disguises().contains(disguise)) {
      throw new InputException(
          "the disguise " + disguise + " would change a set of the family " + family);
    }
    return describedBy(family.sizes(coordinates()).stream().map(disguise::of).toList());
  }

  /** The set described as {@code gauge <= 1}. */
  public Representation byGauge() {
    return describedBy(List.of(gauge().minus(Expr.ONE)));
  }

  private Representation describedBy(List<Expr> functions) {
    List<Variable> variables =
        IntStream.range(0, dimension()).mapToObj(v -> Variable.free("x" + (v + 1))).toList();
    List<Constraint> constraints =
        IntStream.range(0, functions.size())
            .mapToObj(k -> Constraint.atMost("c" + (k + 1), functions.get(k), Rational.ZERO))
            .toList();
    return Representation.of(new Model(variables, constraints, Objective.NONE), centre);
  }

  @Override
  public String toString() {
    return representation().toString();
  }
}
