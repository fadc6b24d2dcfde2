package io.github.gaugecut.numeric.rocq;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The proof of one theorem, that a premise implies a conclusion, while it is being made. */
final class Argument {
  private final Atoms atoms;
  private final Node root = new Node(this);
  private final Map<Polynomial, Fact> given = new HashMap<>();
  private final Map<Monomial, Fact> positiveMultiples = new HashMap<>();
  private final Set<Integer> integers = new HashSet<>();
  private final Map<Polynomial, Optional<Reason>> semidefinite = new HashMap<>();
  private int hypotheses;
  private String place;

  /** Assumes the premise, and makes the root's box of its bounds. */
  Argument(Atoms atoms, Condition premise, String place) {
    this.place = place;
    this.atoms = atoms;
    List<Fact> bounds = new ArrayList<>();
    premise.flatten(
        atoms,
        (value, strict) -> {
          Move hypothesis = new Move.Given();
          hypothesis.setNumber(hypotheses++);
          Fact fact = new Fact(value, strict, Reason.known(hypothesis));
          given.merge(value, fact, (old, other) -> old.strict() ? old : other);
          if (strict && value.terms().size() == 1) {
            value.lead().factors().forEach(v -> positiveMultiples.put(Monomial.of(v), fact));
          }
          if (value.degree() <= 1 && value.variables().length <= 1) {
            bounds.add(fact);
          }
        },
        variable -> {
          hypotheses++;
          integers.add(variable);
        });
    bounds.forEach(root::narrow);
  }

  Atoms atoms() {
    return atoms;
  }

  Node root() {
    return root;
  }

  boolean isInteger(int variable) {
    return integers.contains(variable);
  }

  /** The hypothesis about a polynomial, if there is one. */
  @Nullable Fact given(Polynomial value) {
    return given.get(value);
  }

  /** A hypothesis that some product with this variable is positive, if there is one. */
  @Nullable Fact positiveMultiple(Monomial variable) {
    return positiveMultiples.get(variable);
  }

  /** That a quadratic form is nowhere negative, which is proved once, at the root. */
  Reason semidefinite(Polynomial form) {
    return semidefinite
        .computeIfAbsent(form, unused -> Squares.of(form).map(root::keep))
        .orElseThrow(() -> new Unproved("a quadratic is not semidefinite"));
  }

  /** Says which part of the certificate is being proved, for the gaps from now on. */
  void setPlace(String place) {
    this.place = place;
  }

  Move gap(String why) {
    return new Move.Gap(refusal(place, why));
  }

  static String refusal(String place, String why) {
    return place + " cannot be exported to Rocq: " + why;
  }

  /** A fact that is kept at the root. If its proof fails, it has a gap instead. */
  Fact row(Polynomial value, Supplier<Fact> proof) {
    try {
      Fact fact = proof.get();
      return root.keep(fact.value().equals(value) ? fact : root.claim(fact, value, false));
    } catch (Unproved e) {
      return Fact.NOTHING.restated(value, false).needing(List.of(gap(e.why())));
    }
  }

  /** Ends the proof, with a fact for each one of the conclusion. */
  Encoding conclude(List<Fact> goals) {
    root.block().endWith(new Block.Conclude(goals.stream().map(Fact::reason).toList()));
    return new Encoding(atoms, hypotheses, root.block());
  }
}
