package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proves that a concave polynomial in variables and atoms lies below its tangent at a point. Each
 * step adds a fact that trades the highest atom for a line in its operand, until what is left is
 * affine. So the rules of composition need no proof of their own: a function that curves the wrong
 * way would need a negative weight.
 */
final class Tangents {
  private final Node node;
  private final Atoms atoms;
  private final Valuation at;
  private final Frame frame;

  Tangents(Node node, Valuation at, Frame frame) {
    this.node = node;
    this.atoms = node.atoms();
    this.at = at;
    this.frame = frame;
  }

  /** A fact whose sum with the polynomial is affine. */
  Fact above(Polynomial concave) {
    List<Fact> steps = new ArrayList<>();
    Polynomial rest = concave.part(frame::isCurved);
    // Each step reads all that is left, which would be slow on a long separable sum.
    List<Polynomial> apart = frame.isPlain() ? rest.apart(this::reach) : List.of();
    if (apart.size() > 1) {
      return Fact.sum(apart.stream().map(this::above).toList());
    }
    while (!rest.isZero()) {
      Fact step = step(rest);
      steps.add(step);
      rest = rest.plus(step.value()).part(frame::isCurved);
    }
    return Fact.sum(steps);
  }

  /** The factors of a monomial, and those of the operands of all its atoms. */
  private Stream<Integer> reach(Monomial monomial) {
    return IntStream.concat(
            monomial.factors(),
            atoms.within(Polynomial.of(monomial)).stream()
                .flatMapToInt(atom -> Arrays.stream(atoms.get(atom).operand().variables())))
        .boxed();
  }

  private Fact step(Polynomial rest) {
    int[] variables = rest.variables();
    OptionalInt constant = Arrays.stream(variables).filter(atoms::isConstant).max();
    if (constant.isPresent()) {
      return constantFactor(rest, constant.getAsInt());
    }
    int top = Arrays.stream(variables).filter(frame::isActive).max().orElse(rest.lead().first());
    Polynomial terms = rest.part(m -> m.power(top) > 0);
    Monomial focus = terms.lead();
    Rational c = terms.coefficient(focus);
    if (terms.monomials().equals(Set.of(Monomial.of(top)))) {
      return single(top, c);
    }
    return Unproved.firstOf(
        List.of(
            () -> quadratic(rest, focus),
            () -> perspective(rest, terms),
            () -> integerPower(focus, c),
            () -> new Means(node, at).tangent(focus, c),
            () -> entropy(terms, top),
            () -> unfolded(rest)),
        "no rule gives the tangent of a product or a power in it");
  }

  /** Cancels {@code c * atom}. */
  private Fact single(int atom, Rational c) {
    Monomial v = Monomial.of(atom);
    Polynomial u = atoms.get(atom).operand();
    Roots roots = new Roots(node, at, frame);
    Supplier<Fact> mean = () -> whole(new Means(node, at).tangent(v, c), v, c);
    Supplier<Fact> norm = () -> new PowerMeans(node, at, atom).tangent(c);
    Fact line =
        switch (atoms.get(atom).function()) {
          case SAME -> Equation.defining(atoms, atom).times(c.negate());
          case EXP ->
              Laws.exponential(node, atom).tangentAtLog(Exponential.UNIT, at.of(u), at.digits());
          case LN -> logarithm(atom, c);
          case POWER ->
              Unproved.firstOf(List.of(mean, norm), "no rule gives the tangent of a power in it");
          case ABS -> roots.absolute(atom);
          case INV ->
              Unproved.firstOf(
                  List.of(() -> whole(reciprocal(atom), v, c), mean, norm),
                  "no rule gives the tangent of a quotient in it");
          case SQRT ->
              Unproved.firstOf(
                  List.of(
                      () -> whole(roots.concave(atom), v, c),
                      () -> roots.ofQuadratic(atom, c.signum() < 0),
                      mean,
                      norm),
                  "no rule gives the tangent of a root in it");
        };
    return line.scaledTo(v, c.negate());
  }

  /** Goes on to the operand at once, so that another rule can be tried if that fails. */
  private Fact whole(Fact line, Monomial atom, Rational c) {
    Fact scaled = line.scaledTo(atom, c.negate());
    return scaled.plus(above(scaled.value().plus(Polynomial.of(atom, c))));
  }

  // |u| (1/u - 1/p)^2 >= 0
  private Fact reciprocal(int atom) {
    Laws.Reciprocal law = Laws.reciprocal(node, atom);
    Polynomial v = Polynomial.variable(atom);
    Rational p = at.of(atom);
    Rational turn = Rational.of(law.u().value().equals(atoms.get(atom).operand()) ? -1 : 1);
    return Fact.square(v.minus(p))
        .times(law.u())
        .plus(law.equation().times(v.minus(p.plus(p)).times(turn)));
  }

  private Fact logarithm(int atom, Rational c) {
    Exponential whole = Laws.exponential(node, atom);
    Polynomial u = whole.value();
    Logarithms logs = new Logarithms(node);
    if (frame.isPlain()
        && Arrays.stream(u.variables()).anyMatch(v -> u.degree() > 1 || frame.isActive(v))
        && logs.bases(u).allMatch(b -> !b.equals(u) && Laws.isPositive(node, b))) {
      Exponential parts = logs.of(u);
      return c.signum() > 0
          ? logs.order(whole, parts, Fact.NOTHING)
          : logs.order(parts, whole, Fact.NOTHING);
    }
    if (c.signum() > 0) {
      return whole.tangentAtRatio(Exponential.UNIT, at.of(u), at.digits());
    }
    // The logarithm of a sum of exponentials: the tangents of the terms' shares add up to 1.
    List<Fact> shares = new ArrayList<>();
    for (Monomial m : u.monomials()) {
      Exponential term = logs.of(u.part(m::equals));
      if (term.log().monomials().contains(Monomial.of(atom)) || !isLogConvex(term)) {
        throw new Unproved("a logarithm curves the wrong way");
      }
      shares.add(
          term.tangentAtRatio(
              whole, at.digits().down(at.of(term.value()).over(at.of(u))), at.digits()));
    }
    return node.divide(Fact.sum(shares), whole.positive());
  }

  private boolean isLogConvex(Exponential term) {
    return Arrays.stream(term.log().variables())
        .filter(v -> frame.isActive(v) && atoms.is(v, Function.LN))
        .allMatch(v -> term.log().coefficient(Monomial.of(v)).signum() <= 0);
  }

  /** Replaces an irrational factor, such as ln 2, by one of its bounds. */
  private Fact constantFactor(Polynomial rest, int atom) {
    Polynomial factor = Polynomial.variable(atom);
    Polynomial cofactor = rest.quotient(factor);
    Contraction.enclose(node, cofactor.times(factor));
    for (boolean upper : new boolean[] {false, true}) {
      Edge edge = Range.of(node, cofactor).edge(upper);
      if (edge.isFinite() && node.edge(atom, !upper).isFinite()) {
        return edge.fact().times(node.edge(atom, !upper).fact());
      }
    }
    throw new Unproved("an irrational number multiplies something that has no bound");
  }

  private Fact quadratic(Polynomial rest, Monomial focus) {
    if (frame.factors(focus).size() != 2) {
      throw new Unproved("a term is not quadratic");
    }
    return QuadraticForm.of(QuadraticForm.block(rest, focus, frame).negate(), frame)
        .shifted(node.argument(), at, Polynomial.ONE);
  }

  private Fact perspective(Polynomial rest, Polynomial terms) {
    List<Supplier<Fact>> attempts = new ArrayList<>();
    for (int atom : frame.isPlain() ? atoms.within(terms) : Set.<Integer>of()) {
      if (atoms.is(atom, Function.INV) && !atoms.isConstant(atom)) {
        Polynomial part = rest.part(m -> atoms.within(Polynomial.of(m)).contains(atom));
        attempts.add(() -> perspective(part, atom));
      }
    }
    return Unproved.firstOf(attempts, "a function is not a perspective");
  }

  // The part is s F(x / s, 1 / s), and s times a tangent of F is affine.
  private Fact perspective(Polynomial part, int inverse) {
    Polynomial s = atoms.get(inverse).operand();
    if (Arrays.stream(s.variables()).anyMatch(v -> !atoms.isVariable(v)) || s.degree() != 1) {
      throw new Unproved("a divisor is not affine");
    }
    Equation unit = Laws.reciprocal(node, inverse).equation();
    Fact unfolding = Equation.unfolding(atoms, part, v -> !atoms.isVariable(v));
    Polynomial open = part.plus(unfolding.value());
    Polynomial divided = open.times(Polynomial.variable(inverse));
    Polynomial f = divided.plus(unit.eliminatingFrom(divided).value());
    Fact scaled =
        new Tangents(node, at, new Frame(atoms, inverse)).above(f).times(Laws.positive(node, s));
    return Fact.sum(List.of(unfolding, scaled, unit.eliminatingFrom(open.plus(scaled.value()))));
  }

  private Fact integerPower(Monomial power, Rational c) {
    List<Monomial> factors = frame.factors(power);
    int n = factors.size();
    if (Set.copyOf(factors).size() > 1 || (n % 2 == 0 && c.signum() > 0)) {
      throw new Unproved("a term is not a convex power");
    }
    Polynomial u = Polynomial.of(factors.get(0)).times(Rational.of(-c.signum()));
    Rational p = at.of(u);
    Fact tangent =
        n % 2 == 1
            ? powerOfPositive(Laws.nonNegative(node, u), p, n)
            : powerOfPositive(Fact.square(u), p.pow(2), n / 2)
                .plus(Fact.square(u.minus(p)).times(p.pow(n - 2).times(Rational.of(n, 2))));
    return tangent.times(c.abs());
  }

  // u^n - n p^(n-1) u + (n-1) p^n is (u - p)^2 times the sum of (k+1) p^k u^(n-2-k).
  private static Fact powerOfPositive(Fact u, Rational p, int n) {
    if (p.signum() < 0) {
      throw new Unproved("an odd power curves the wrong way");
    }
    List<Fact> terms =
        IntStream.range(0, n - 1)
            .mapToObj(k -> u.pow(n - 2 - k).times(p.pow(k).times(Rational.of(k + 1))))
            .toList();
    return Fact.square(u.value().minus(p)).times(Fact.sum(terms));
  }

  /** Cancels a multiple of {@code u ln u}. */
  private Fact entropy(Polynomial terms, int atom) {
    if (atoms.is(atom, Function.LN)) {
      Exponential u = Laws.exponential(node, atom);
      Monomial lead = u.value().times(u.log()).lead();
      if (lead.equals(terms.lead()) && at.of(u.value()).signum() > 0) {
        return Exponential.UNIT
            .tangentAtRatio(u, Rational.ONE.over(at.of(u.value())), at.digits())
            .scaledTo(lead, terms.coefficient(lead).negate());
      }
    }
    throw new Unproved("a term is not an entropy");
  }

  /** Multiplies out the sums that were kept whole. */
  private Fact unfolded(Polynomial rest) {
    IntPredicate whole = v -> atoms.is(v, Function.SAME);
    Polynomial products = rest.part(m -> m.degree() > 1);
    Fact unfolding = Equation.unfolding(atoms, products, whole);
    if (unfolding.value().isZero()) {
      throw new Unproved("nothing is left to multiply out");
    }
    return unfolding;
  }
}
