package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Proves the forms of an inequality, which the checker's rewritings give. It is told only what the
 * new form is, and finds out how that follows: by logarithms, by squares, by a divisor or by a
 * factor.
 */
record Forms(Node node) {
  /** An inequality {@code small <= large}. */
  private record Sides(Polynomial small, Polynomial large) {}

  /** A side that stands alone is looked for among so many terms. */
  private static final int CANDIDATES = 50;

  Fact after(String step, Fact fact, Polynomial form) {
    Contraction.enclose(node, form);
    if (step.equals("tighten")) {
      Contraction.narrow(node, fact);
      return fact;
    } else if (step.startsWith("domain:")) {
      return Laws.nonNegative(node, form);
    } else if (step.startsWith("piece:")) {
      return fact.plus(belowMaximum(form.minus(fact.value())));
    } else if (step.startsWith("shift:")) {
      return node.claim(fact.plus(secants(form.minus(fact.value()))), form, false);
    }
    List<Supplier<Fact>> attempts = new ArrayList<>(List.of(() -> matching(fact, form)));
    attempts.add(() -> fromLogs(fact, form));
    for (Sides sides : sides(form)) {
      attempts.add(() -> byRoot(fact, sides));
    }
    // The checker divides by the coefficient of a function before it undoes that.
    Rational lead = fact.value().terms().getOrDefault(fact.value().lead(), Rational.ONE).abs();
    for (Fact scaled : List.of(fact, fact.times(Rational.ONE.over(lead)))) {
      for (Sides sides : sides(scaled.value())) {
        attempts.add(() -> matching(squared(scaled, sides), form));
        attempts.add(() -> matching(logs(scaled, sides), form));
        attempts.add(() -> fromLogs(logs(scaled, sides), form));
      }
    }
    for (int atom : fact.value().variables()) {
      if (node.atoms().is(atom, Function.INV)) {
        attempts.add(() -> matching(cleared(fact, atom), form));
      }
      attempts.add(() -> byFactor(fact, atom, form));
    }
    return Unproved.firstOf(attempts, "no rule gives its rewriting " + Quoting.text(step));
  }

  /** That a maximum, or an absolute value, exceeds one of its operands by this much. */
  private Fact belowMaximum(Polynomial excess) {
    if (excess.isZero()) {
      return Fact.NOTHING;
    }
    Rational c = excess.coefficient(excess.lead());
    int top = excess.lead().degree() == 1 ? excess.lead().first() : -1;
    List<Fact> laws = new ArrayList<>();
    if (node.atoms().is(top, Function.SAME)) {
      laws.add(Equation.defining(node.atoms(), top).times(c));
    } else if (node.atoms().is(top, Function.ABS) && c.signum() > 0) {
      Polynomial u = node.atoms().get(top).operand();
      Stream.of(u, u.negate()).forEach(side -> laws.add(Laws.absolute(node, top, side).times(c)));
    }
    return Unproved.firstOf(
        laws.stream()
            .<Supplier<Fact>>map(law -> () -> law.plus(belowMaximum(excess.minus(law.value()))))
            .toList(),
        "no rule gives a piece of its maximum");
  }

  /** The products (x - lower) (upper - x) that have the squares of a polynomial. */
  private Fact secants(Polynomial concave) {
    List<Fact> products = new ArrayList<>();
    concave
        .part(m -> m.degree() == 2)
        .terms()
        .forEach(
            (m, a) ->
                products.add(
                    node.edge(m.first(), false)
                        .fact()
                        .times(node.edge(m.first(), true).fact())
                        .times(a.abs())));
    return Fact.sum(products);
  }

  /** The ways to put one term on a side of its own. */
  private static List<Sides> sides(Polynomial difference) {
    return difference.terms().descendingKeySet().stream()
        .limit(CANDIDATES)
        .map(
            m -> {
              Polynomial term = difference.part(m::equals);
              return difference.coefficient(m).signum() > 0
                  ? new Sides(term.minus(difference), term)
                  : new Sides(term.negate(), difference.minus(term));
            })
        .toList();
  }

  /** The target, if it is a positive multiple of the fact once both are multiplied out. */
  private Fact matching(Fact fact, Polynomial target) {
    Fact open = fact.plus(unfolding(fact.value()));
    Polynomial goal = target.plus(unfolding(target).value());
    Fact scaled = open.scaledTo(goal.lead(), goal.coefficient(goal.lead()));
    if (!scaled.value().equals(goal)) {
      throw new Unproved("two inequalities differ");
    }
    return scaled.plus(unfolding(target.negate()));
  }

  private Fact unfolding(Polynomial polynomial) {
    return Equation.unfolding(node.atoms(), polynomial, v -> !node.atoms().isVariable(v));
  }

  private Fact logs(Fact fact, Sides sides) {
    Logarithms logs = new Logarithms(node);
    return logs.order(logs.of(sides.small()), logs.of(sides.large()), fact);
  }

  private Fact fromLogs(Fact fact, Polynomial form) {
    Logarithms logs = new Logarithms(node);
    List<Supplier<Fact>> attempts = new ArrayList<>();
    for (Sides sides : sides(form)) {
      attempts.add(
          () -> {
            Exponential small = logs.of(sides.small());
            Exponential large = logs.of(sides.large());
            return Logarithms.orderOfValues(
                small, large, matching(fact, large.log().minus(small.log())));
          });
    }
    return Unproved.firstOf(attempts, "the logarithms differ");
  }

  /** A fact whose sum with a polynomial has no square of a root or of an absolute value. */
  private Fact withoutRoots(Polynomial polynomial) {
    Fact sum = Fact.NOTHING;
    for (int atom : polynomial.variables()) {
      if (node.atoms().is(atom, Function.SQRT) || node.atoms().is(atom, Function.ABS)) {
        sum = sum.plus(Laws.squared(node, atom).eliminatingFrom(polynomial.plus(sum.value())));
      }
    }
    return sum;
  }

  private Fact squared(Fact fact, Sides sides) {
    Fact sum = fact.plus(Laws.nonNegative(node, sides.small()).times(Rational.TWO));
    Fact squares = fact.times(sum);
    return squares.plus(withoutRoots(squares.value()));
  }

  private Fact byRoot(Fact fact, Sides sides) {
    Fact large = Laws.nonNegative(node, sides.large());
    Polynomial squares = sides.large().pow(2).minus(sides.small().pow(2));
    Fact back = withoutRoots(squares.negate());
    return node.root(
        large, sides.small(), 2, matching(fact, squares.minus(back.value())).plus(back));
  }

  /** From a product, the sign of one factor that has an odd power, if the rest has a strict one. */
  private Fact byFactor(Fact fact, int factor, Polynomial form) {
    Monomial product = fact.value().lead();
    int power = product.power(factor);
    if (fact.value().terms().size() > 1 || power % 2 == 0) {
      throw new Unproved("an inequality is not a product");
    }
    Polynomial rest = Polynomial.of(product.without(factor), fact.value().coefficient(product));
    Rational sign = Rational.of(Laws.isPositive(node, rest) ? 1 : -1);
    Fact others = Laws.positive(node, rest.times(sign));
    Polynomial signed = Polynomial.variable(factor).times(sign);
    return matching(
        node.lemma(signed, false, denial -> denial.pow(power).times(others).plus(fact)), form);
  }

  private Fact cleared(Fact fact, int atom) {
    Laws.Reciprocal law = Laws.reciprocal(node, atom);
    int power = fact.value().monomials().stream().mapToInt(m -> m.power(atom)).max().orElse(1);
    return law.equation().reduce(fact.times(law.u().pow(power)));
  }
}
