package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.model.Expr;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One use of a rule: the function has the shape, given the premises. */
public record Derivation(Expr function, Shape shape, String rule, List<Derivation> premises) {
  /** The names of the rules used, outermost first, each once. */
  public List<String> rules() {
    Set<String> rules = new LinkedHashSet<>();
    Set<Derivation> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Deque<Derivation> queue = new ArrayDeque<>(List.of(this)); !queue.isEmpty(); ) {
      Derivation next = queue.remove();
      if (seen.add(next)) {
        rules.add(next.rule);
        queue.addAll(next.premises);
      }
    }
    return List.copyOf(rules);
  }
}
