package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A sum of convex terms is convex. Where single terms are not, the quadratic ones are judged
 * together by their matrix, and then terms that share variables are judged together.
 */
final class SumRule {
  private SumRule() {}

  static @Nullable Derivation apply(Goal goal) {
    Terms terms = Terms.of(goal.function());
    if (goal.function().isQuadratic()
        && terms.atoms().keySet().stream().anyMatch(atom -> atom.op() != Op.POWER)) {
      return byMatrix(goal);
    }
    if (terms.atoms().containsKey(goal.function())) {
      return goal.function().isQuadratic() && goal.shape() == Shape.CONVEX
          ? goal.by("square")
          : null;
    }
    Derivation termwise =
        goal.byAll(
            "sum",
            terms.atoms().entrySet(),
            term -> goal.prove(term.getKey(), goal.shape().times(term.getValue().signum())));
    if (termwise != null || goal.function().isQuadratic()) {
      return termwise != null ? termwise : byMatrix(goal);
    }
    Expr quadratic = terms.sumOf(Expr::isQuadratic);
    List<Expr> split = List.of(quadratic, terms.sumOf(atom -> !atom.isQuadratic()));
    Derivation proof =
        quadratic.is(0) ? null : goal.byAll("sum", split, part -> goal.prove(part, goal.shape()));
    return proof != null
        ? proof
        : goal.byAll("sum", groups(terms), group -> goal.prove(group, goal.shape()));
  }

  private static @Nullable Derivation byMatrix(Goal goal) {
    Expr convex = goal.shape() == Shape.CONVEX ? goal.function() : goal.function().negate();
    return new Quadratic(convex).isConvex() ? goal.by("semidefinite quadratic") : null;
  }

  /** The nonlinear terms, summed in groups that share no variable. */
  private static List<Expr> groups(Terms terms) {
    Map<Integer, Integer> parent = new HashMap<>();
    for (Expr atom : terms.atoms().keySet()) {
      int[] variables = atom.variables();
      Arrays.stream(variables)
          .forEach(v -> parent.put(root(v, parent), root(variables[0], parent)));
    }
    Map<Integer, List<Expr>> groups = new TreeMap<>();
    terms
        .atoms()
        .forEach(
            (atom, coefficient) -> {
              int key = atom.hasVariables() ? root(atom.variables()[0], parent) : -1;
              groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(atom.times(coefficient));
            });
    return groups.values().stream().map(Expr::sum).toList();
  }

  private static int root(int variable, Map<Integer, Integer> parent) {
    int root = variable;
    while (parent.getOrDefault(root, root) != root) {
      root = parent.getOrDefault(root, root);
    }
    return root;
  }
}
