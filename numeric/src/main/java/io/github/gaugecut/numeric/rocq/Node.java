package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A case of a proof while it is being made, with the box that Trees.v will have there. A claim is
 * tested as Rocq will test it, and one that fails leaves a {@link Move.Gap}.
 */
final class Node {
  /** Bounds are exact up to this length, outside a certificate's tree. */
  private static final int EXACT_BITS = 1000;

  /** In a tree they have the digits of a double, so they are never weaker than the checker's. */
  private static final int TREE_DIGITS = 17;

  private final Argument argument;
  private final Block block = new Block();
  private final Fact hypothesis;

  /** What the cases above this one assume to be positive. */
  private final Map<Polynomial, Fact> positive = new HashMap<>();

  private Move.@Nullable Narrow[] edges;
  private boolean inTree;

  /** The root. */
  Node(Argument argument) {
    this.argument = argument;
    hypothesis = Fact.NOTHING;
    edges = new Move.Narrow[0];
  }

  private Node(Node parent, Polynomial assumed, boolean strict) {
    argument = parent.argument;
    hypothesis = new Fact(assumed, strict, Reason.known(block.hypothesis));
    edges = parent.edges.clone();
    inTree = parent.inTree;
    positive.putAll(parent.positive);
    if (parent.isClosed()) {
      block.endWith(parent.block.end());
    }
  }

  Argument argument() {
    return argument;
  }

  Atoms atoms() {
    return argument.atoms();
  }

  Block block() {
    return block;
  }

  /** What this case assumes. */
  Fact hypothesis() {
    return hypothesis;
  }

  /** What the theorem or a case assumes about a polynomial, if anything. */
  @Nullable Fact given(Polynomial value) {
    return positive.containsKey(value) ? positive.get(value) : argument.given(value);
  }

  boolean isClosed() {
    return block.hasEnded() && block.end() instanceof Block.Absurd;
  }

  private Move.@Nullable Narrow move(int variable, boolean upper) {
    int slot = 2 * variable + (upper ? 1 : 0);
    return slot < edges.length ? edges[slot] : null;
  }

  Rational bound(int variable, boolean upper) {
    Move.Narrow move = move(variable, upper);
    return move == null ? Edge.none(upper).at() : move.edge;
  }

  Edge edge(int variable, boolean upper) {
    Move.Narrow move = move(variable, upper);
    return move == null
        ? Edge.none(upper)
        : new Edge(
            upper,
            move.edge,
            () ->
                Fact.NOTHING
                    .restated(distance(variable, upper, move.edge), false)
                    .needing(List.of(move)));
  }

  private static Polynomial distance(int variable, boolean upper, Rational edge) {
    Polynomial above = Polynomial.variable(variable).minus(edge);
    return upper ? above.negate() : above;
  }

  /** The bounds by which a premise implies a claim, or null if it does not. */
  private @Nullable List<Move> boundsFor(Fact premise, Polynomial claim, boolean strict) {
    List<Move> used = new ArrayList<>();
    Rational least = Rational.ZERO;
    for (Map.Entry<Monomial, Rational> term : claim.minus(premise.value()).terms().entrySet()) {
      Monomial m = term.getKey();
      Move.Narrow move = m.degree() == 1 ? move(m.first(), term.getValue().signum() < 0) : null;
      if (move != null) {
        used.add(move);
        least = least.plus(term.getValue().times(move.edge));
      } else if (m.degree() == 0) {
        least = least.plus(term.getValue());
      } else {
        return null;
      }
    }
    return least.signum() >= (strict && !premise.strict() ? 1 : 0) ? used : null;
  }

  boolean implies(Fact premise, Polynomial claim, boolean strict) {
    return boundsFor(premise, claim, strict) != null;
  }

  /** The premise, with all that it needs in order to imply the claim. */
  Fact supporting(Fact premise, Polynomial claim, boolean strict) {
    List<Move> used = boundsFor(premise, claim, strict);
    return premise.needing(
        used == null ? List.of(argument.gap("its proof falls short in exact numbers")) : used);
  }

  Fact claim(Fact premise, Polynomial claim, boolean strict) {
    return supporting(premise, claim, strict).restated(claim, strict);
  }

  Reason keep(Reason reason) {
    Move have = new Move.Have(reason);
    block.moves.add(have);
    return Reason.known(have);
  }

  Fact keep(Fact fact) {
    return new Fact(fact.value(), fact.strict(), keep(fact.reason()));
  }

  /** Ends this case by a fact that cannot hold in the box. */
  void close(Fact absurd) {
    block.endWith(new Block.Absurd(supporting(absurd, Polynomial.ZERO, true).reason()));
  }

  /** Narrows the box by an affine fact, and closes this case if nothing is left. */
  void narrow(Fact row) {
    if (isClosed()) {
      return;
    }
    List<Move.Narrow> used = new ArrayList<>();
    List<Monomial> open = new ArrayList<>();
    Rational most = row.value().constant();
    Map<Monomial, Rational> terms = row.value().terms().tailMap(Monomial.ONE, false);
    for (Map.Entry<Monomial, Rational> term : terms.entrySet()) {
      Move.Narrow move = move(term.getKey().first(), term.getValue().signum() > 0);
      if (move == null) {
        open.add(term.getKey());
      } else {
        used.add(move);
        most = most.plus(term.getValue().times(move.edge));
      }
    }
    if (open.isEmpty() && most.signum() < (row.strict() ? 1 : 0)) {
      close(row);
      return;
    }
    Reason kept = null;
    for (Monomial m :
        open.isEmpty() ? terms.keySet() : open.size() == 1 ? open : Set.<Monomial>of()) {
      int v = m.first();
      Rational a = row.value().coefficient(m);
      boolean upper = a.signum() < 0;
      Rational edge = (open.isEmpty() ? bound(v, !upper) : Rational.ZERO).minus(most.over(a));
      edge = isTighter(v, upper, edge) ? rounded(v, upper, edge) : edge;
      if (isTighter(v, upper, edge)) {
        kept = kept != null ? kept : terms.size() == 1 ? row.reason() : keep(row.reason());
        Reason reason =
            kept.needing(() -> used.stream().filter(u -> u.variable != v).map(Move.class::cast));
        set(new Move.Narrow(v, upper, edge, reason));
      }
    }
  }

  boolean isTighter(int variable, boolean upper, Rational edge) {
    return edge.compareTo(bound(variable, upper)) * (upper ? -1 : 1) > 0;
  }

  private Rational rounded(int variable, boolean upper, Rational edge) {
    if (argument.isInteger(variable)) {
      return upper ? edge.floor() : edge.ceiling();
    }
    RoundingMode outward = upper ? RoundingMode.CEILING : RoundingMode.FLOOR;
    return inTree && atoms().isVariable(variable)
        ? edge.round(TREE_DIGITS, outward)
        : edge.bitLength() > EXACT_BITS ? Digits.FINE.round(edge, outward) : edge;
  }

  /**
   * Sets a bound that a premise should imply, in which the variable has the coefficient 1 or -1.
   */
  void restrict(int variable, boolean upper, Rational edge, Fact premise) {
    Reason reason = supporting(premise, distance(variable, upper, edge), false).reason();
    set(new Move.Narrow(variable, upper, edge, reason));
  }

  private void set(Move.Narrow move) {
    int v = move.variable;
    if (edges.length < 2 * v + 2) {
      edges = Arrays.copyOf(edges, 2 * (atoms().first() + atoms().table().size()));
    }
    edges[2 * v + (move.upper ? 1 : 0)] = move;
    block.moves.add(move);
    if (bound(v, false).compareTo(bound(v, true)) > 0) {
      close(edge(v, false).fact());
    }
  }

  /** From here on bounds are short. Facts from before may be used only if they were kept. */
  void beginTree() {
    inTree = true;
    for (Move.Narrow move : edges.clone()) {
      if (move != null && !rounded(move.variable, move.upper, move.edge).equals(move.edge)) {
        Rational edge = rounded(move.variable, move.upper, move.edge);
        restrict(move.variable, move.upper, edge, edge(move.variable, move.upper).fact());
      }
    }
  }

  /**
   * Ends this case by two: the form is at most 0, or else positive; at least 1 if it is integral.
   */
  List<Node> fork(Polynomial form, boolean integral) {
    Node low = new Node(this, form.negate(), false);
    Node high = new Node(this, integral ? form.minus(Rational.ONE) : form, !integral);
    block.endWith(new Block.Fork(form, integral, low.block, high.block));
    return List.of(low, high);
  }

  /** The case in which a claim is false. */
  Node denying(Polynomial claim, boolean strict) {
    return new Node(this, claim.negate(), !strict);
  }

  /** The claim, once the case that denies it has ended. */
  Fact granting(Node denied) {
    Fact denial = denied.hypothesis;
    Move.Lemma lemma = new Move.Lemma(denial.value().negate(), !denial.strict(), denied.block);
    block.moves.add(lemma);
    return new Fact(lemma.claim, lemma.strict, Reason.known(lemma));
  }

  /** Proves a claim by a fact that its denial makes absurd. */
  Fact lemma(Polynomial claim, boolean strict, UnaryOperator<Fact> absurdity) {
    Node denied = denying(claim, strict);
    denied.close(absurdity.apply(denied.hypothesis));
    return granting(denied);
  }

  /**
   * Proves a claim where a polynomial is positive, and then the same claim where it is not.
   *
   * @param otherwise is given the second case and the claim, and returns a fact that implies it
   */
  Fact byCases(
      Polynomial form,
      Function<Node, Fact> wherePositive,
      BiFunction<Node, Polynomial, Fact> otherwise) {
    // The claim, and so the hypothesis that denies it, is not known until the first case is done.
    Node denied = new Node(this, Polynomial.ZERO, true);
    List<Node> cases = denied.fork(form, false);
    cases.get(1).positive.put(form, cases.get(1).hypothesis);
    Fact found = wherePositive.apply(cases.get(1));
    Fact denial = new Fact(found.value().negate(), true, denied.hypothesis.reason());
    cases.get(1).close(found.plus(denial));
    cases.get(0).close(otherwise.apply(cases.get(0), found.value()).plus(denial));
    Move lemma = new Move.Lemma(found.value(), false, denied.block);
    block.moves.add(lemma);
    return new Fact(found.value(), false, Reason.known(lemma));
  }

  /** Cancels a positive factor. */
  Fact divide(Fact product, Fact factor) {
    Polynomial quotient = product.value().quotient(factor.value());
    return lemma(quotient, false, denial -> denial.times(factor).plus(product));
  }

  /** From {@code b >= 0} and {@code b^n >= a^n}, that {@code b >= a}. */
  Fact root(Fact b, Polynomial a, int n, Fact powers) {
    return lemma(
        b.value().minus(a), false, denial -> denial.toPower(n, denial.plus(b), b).plus(powers));
  }
}
