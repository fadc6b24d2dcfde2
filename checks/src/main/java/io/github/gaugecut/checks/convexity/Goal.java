package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.model.Expr;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A shape to prove for a function, on a convex set where the function is defined throughout. */
record Goal(Expr function, Shape shape, Convexity prover) {
  Region region() {
    return prover.region();
  }

  @Nullable Derivation prove(Expr part, Shape wanted) {
    return prover.prove(part, wanted);
  }

  Derivation by(String rule) {
    return new Derivation(function, shape, rule, List.of());
  }

  /** The goal follows by the rule, if the premise is proved. */
  @Nullable Derivation by(String rule, @Nullable Derivation premise) {
    return premise == null ? null : new Derivation(function, shape, rule, List.of(premise));
  }

  /** The goal follows by the rule, if a premise is proved for every item. */
  <T> @Nullable Derivation byAll(String rule, Collection<T> items, Premise<T> premise) {
    List<Derivation> premises = new ArrayList<>();
    for (T item : items) {
      Derivation proof = premise.prove(item);
      if (proof == null) {
        return null;
      }
      premises.add(proof);
    }
    return new Derivation(function, shape, rule, premises);
  }

  interface Premise<T> {
    @Nullable Derivation prove(T item);
  }
}
