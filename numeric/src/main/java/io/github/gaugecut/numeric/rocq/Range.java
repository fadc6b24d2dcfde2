package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Interval arithmetic that gives its reasons. */
record Range(Polynomial of, Edge low, Edge high) {
  static Range of(Rational number) {
    return new Range(
        Polynomial.of(number),
        new Edge(false, number, () -> Fact.NOTHING),
        new Edge(true, number, () -> Fact.NOTHING));
  }

  static Range of(Node node, int variable) {
    return new Range(
        Polynomial.variable(variable), node.edge(variable, false), node.edge(variable, true));
  }

  static Range of(Node node, Monomial monomial) {
    return monomial
        .factors()
        .distinct()
        .mapToObj(v -> of(node, v).pow(monomial.power(v)))
        .reduce((product, factor) -> factor.times(product))
        .orElse(of(Rational.ONE));
  }

  /** The range on a node's box, which should hold those of the atoms. */
  static Range of(Node node, Polynomial polynomial) {
    List<Range> terms = new ArrayList<>();
    polynomial.terms().forEach((m, a) -> terms.add(of(node, m).times(a)));
    return new Range(polynomial, sum(terms, false), sum(terms, true));
  }

  static Edge sum(List<Range> terms, boolean upper) {
    List<Edge> edges = terms.stream().map(term -> term.edge(upper)).toList();
    return new Edge(
        upper,
        edges.stream().map(Edge::at).reduce(Rational.ZERO, Rational::plus),
        () -> Fact.sum(edges.stream().map(Edge::fact).toList()));
  }

  Edge edge(boolean upper) {
    return upper ? high : low;
  }

  Range times(Rational factor) {
    boolean flips = factor.signum() < 0;
    return new Range(of.times(factor), edge(flips).times(factor), edge(!flips).times(factor));
  }

  Range negate() {
    return times(Rational.MINUS_ONE);
  }

  Range times(Range other) {
    return new Range(of.times(other.of), least(this, other), least(this, other.negate()).negate());
  }

  Range pow(int n) {
    if (n == 1) {
      return this;
    }
    if (n % 2 == 1) {
      return times(pow(n - 1));
    }
    Range square = times(this);
    Edge zero = new Edge(false, Rational.ZERO, () -> Fact.square(of));
    return new Range(square.of, zero.orTighter(square.low), square.high).pow(n / 2);
  }

  private static Edge least(Range a, Range b) {
    Edge best =
        Stream.of(
                withSign(a, b),
                withSign(a.negate(), b.negate()),
                withSign(b, a),
                withSign(b.negate(), a.negate()))
            .reduce(Edge.none(false), Edge::orTighter);
    boolean bounded = Stream.of(a.low, a.high, b.low, b.high).allMatch(Edge::isFinite);
    return best.isFinite() || !bounded ? best : aroundZero(a, b);
  }

  // For a >= 0, a b >= a b.low, and that is linear.
  private static Edge withSign(Range a, Range b) {
    if (a.low.at().signum() < 0 || !b.low.isFinite()) {
      return Edge.none(false);
    }
    Edge line = b.low.at().signum() == 0 ? of(Rational.ZERO).low : a.times(b.low.at()).low;
    return new Edge(false, line.at(), () -> a.low.sign().times(b.low.fact()).plus(line.fact()));
  }

  // McCormick's two inequalities, weighted so that a cancels.
  private static Edge aroundZero(Range a, Range b) {
    Rational weight = b.high.at().over(b.high.at().minus(b.low.at()));
    Rational other = Rational.ONE.minus(weight);
    Rational slope = weight.times(a.low.at()).plus(other.times(a.high.at()));
    Edge line = slope.signum() == 0 ? of(Rational.ZERO).low : b.times(slope).low;
    return new Edge(
        false,
        a.low.at().times(b.high.at()).min(a.high.at().times(b.low.at())),
        () ->
            Fact.sum(
                List.of(
                    a.low.fact().times(b.low.fact()).times(weight),
                    a.high.fact().times(b.high.fact()).times(other),
                    line.fact())));
  }
}
