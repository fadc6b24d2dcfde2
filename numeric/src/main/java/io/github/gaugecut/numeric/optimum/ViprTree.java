package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.checks.cut.Row;
import io.github.gaugecut.checks.cut.Rows;
import io.github.gaugecut.checks.tree.Cell;
import io.github.gaugecut.checks.tree.NodeRules;
import io.github.gaugecut.checks.tree.TreeRule;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.OptimumStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * States the problem of a VIPR file, and has the checked records of a tree derived from it. VIPR
 * knows nothing nonlinear. So a bound or a lemma at the root that a nonlinear row gives is stated
 * with it.
 */
public final class ViprTree {
  private final Rows rows;
  private final ViprFile file;
  private final List<OptimumStep> atRoot = new ArrayList<>();
  private Rational cutoff = Rational.INFINITY;
  private Rational constant = Rational.ZERO;
  private @Nullable ViprProof proof;

  /** The rows are those of a checker that has been through the whole certificate. */
  public ViprTree(Rows rows, ViprFile file) {
    this.rows = rows;
    this.file = file;
  }

  public void follow(OptimumStep step) {
    if (step instanceof OptimumStep.Tree tree) {
      cutoff = tree.cutoff();
    } else if (proof == null
        && (step instanceof OptimumStep.Narrow
            || step instanceof OptimumStep.Infer
            || step instanceof OptimumStep.Lemma)) {
      atRoot.add(step);
    } else if (!(step instanceof OptimumStep.Point
        || step instanceof OptimumStep.Near
        || step instanceof OptimumStep.Optimum)) {
      proof = proof == null ? start() : proof;
      proof.derive(step);
    }
  }

  private ViprProof start() {
    List<Variable> variables = rows.program().variables();
    NodeRules rules = new NodeRules(rows);
    TreeRule checker = new TreeRule(rows, cutoff);
    constant = rules.objective().rhs();
    file.declare(variables, ViprProof.left(rules.objective()));
    ViprNode root = new ViprNode(file, variables, new Cell(variables));
    Map<Integer, Integer> indices = new HashMap<>();
    for (int number = 0; number < rows.size(); number++) {
      Row row = rows.linear(number);
      if (row != null) {
        indices.put(number, give(row));
      }
    }
    ViprProof started = new ViprProof(file, rules, indices, root, cutoff, false);
    Row toCutoff = checker.rules().row(OptimumStep.CUTOFF);
    started.addLocal(toCutoff, give(toCutoff));
    // All that is given must be in the file before anything is derived.
    List<Runnable> derivations = new ArrayList<>();
    for (OptimumStep step : atRoot.stream().flatMap(ViprTree::singly).toList()) {
      Cell before = isNonlinear(step) ? checker.open() : null;
      checker.apply(step);
      if (before == null) {
        derivations.add(() -> started.derive(step));
      } else if (step instanceof OptimumStep.Lemma lemma) {
        Row row = new Row(lemma.coefficients(), lemma.rhs());
        int index = give(row);
        derivations.add(() -> started.addLocal(row, index));
      } else {
        derivations.addAll(root.give(before, checker.open()));
      }
    }
    derivations.forEach(Runnable::run);
    return started;
  }

  private int give(Row row) {
    return file.give(ViprProof.left(row), true, row.rhs(), false);
  }

  private static Stream<OptimumStep> singly(OptimumStep step) {
    return step instanceof OptimumStep.Narrow narrow
        ? narrow.rows().stream().map(row -> new OptimumStep.Narrow(List.of(row)))
        : Stream.of(step);
  }

  private boolean isNonlinear(OptimumStep step) {
    return step instanceof OptimumStep.Lemma lemma
        ? lemma.proof().stream().anyMatch(this::isNonlinear)
        : step instanceof OptimumStep.Narrow narrow
            && narrow.rows().stream().anyMatch(row -> row >= 0 && rows.linear(row) == null);
  }

  /** Ends the file, unless the tree proves no bound, and says if it did. */
  public boolean finish() {
    ViprProof.Conclusion result = proof == null ? null : proof.result();
    if (proof == null
        || result == null
        || result.bound().min(cutoff).equals(Rational.MINUS_INFINITY)) {
      return false;
    }
    // The last derivation must be the claim itself, with the cutoff taken into account.
    Rational bound = result.bound().min(cutoff);
    proof.claim(bound, "lin 1 " + result.index() + " 1");
    file.finish(bound.plus(constant));
    return true;
  }
}
