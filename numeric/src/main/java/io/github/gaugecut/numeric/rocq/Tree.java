package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the records of a tree, as the checker's {@code TreeRule} does. The root denies a bound on
 * the objective, or a lemma, and each leaf is then absurd.
 */
final class Tree {
  /** A high branch, how many local rows it inherits, and whether its side is a row too. */
  private record Waiting(Node node, int inherited, boolean isRow) {}

  private final Fact denial;
  private final List<Fact> rows;
  private final List<Fact> local;
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private @Nullable Node current;

  /** The denial stands for the objective. Row number -1 - k is the k-th of the local ones. */
  Tree(Node root, Fact denial, List<Fact> rows, List<Fact> local) {
    this.denial = denial;
    this.rows = rows;
    this.local = local;
    current = root;
  }

  private Node node() {
    if (current == null) {
      throw new Unproved("the tree has no open node left");
    }
    return current;
  }

  void apply(OptimumStep step) {
    Node node = node();
    if (step instanceof OptimumStep.Narrow narrow) {
      narrow.rows().forEach(row -> Contraction.narrow(node, row(row)));
    } else if (step instanceof OptimumStep.Infer infer) {
      node.narrow(sum(infer.multipliers()));
    } else if (step instanceof OptimumStep.Split split) {
      Polynomial x = Polynomial.variable(node.atoms().number(split.variable()));
      branch(x.minus(split.below().floor()), false);
    } else if (step instanceof OptimumStep.Branch branch) {
      branch(node.atoms().expand(branch.coefficients()).minus(branch.below()), true);
    } else if (step instanceof OptimumStep.Lemma lemma) {
      lemma(lemma);
    } else if (step instanceof OptimumStep.Leaf leaf) {
      node.close(sum(leaf.multipliers()));
      advance();
    } else {
      throw new Unproved("there is no rule for this kind of record");
    }
  }

  private Fact row(int number) {
    return number < 0 ? local.get(~number) : rows.get(number);
  }

  /** The combination, times a number that makes all its weights decimals. */
  private Fact sum(OptimumStep.Multipliers multipliers) {
    Vector y = multipliers.weights();
    Rational scale = Rational.ONE;
    for (int k = 0; k < y.size(); k++) {
      scale = scale.times(Decimals.oddDivisor(y.value(k).times(scale)));
    }
    List<Fact> terms = new ArrayList<>();
    terms.add(multipliers.withObjective() ? denial.times(scale) : Fact.NOTHING);
    for (int k = 0; k < y.size(); k++) {
      terms.add(row(y.variable(k)).times(y.value(k).times(scale)));
    }
    return Fact.sum(terms);
  }

  private void branch(Polynomial form, boolean isRow) {
    List<Node> cases = node().fork(form, true);
    waiting.push(new Waiting(cases.get(1), local.size(), isRow));
    enter(cases.get(0), isRow);
  }

  private void enter(Node node, boolean isRow) {
    current = node;
    if (isRow) {
      local.add(node.hypothesis());
    } else {
      node.narrow(node.hypothesis());
    }
  }

  private void advance() {
    Waiting next = waiting.poll();
    current = null;
    if (next != null) {
      local.subList(next.inherited(), local.size()).clear();
      enter(next.node(), next.isRow());
    }
  }

  private void lemma(OptimumStep.Lemma step) {
    Polynomial slack = node().atoms().expand(step.coefficients()).negate().plus(step.rhs());
    Node denied = node().denying(slack, false);
    Tree proof = new Tree(denied, denied.hypothesis(), rows, new ArrayList<>(local));
    step.proof().forEach(proof::apply);
    proof.finish();
    local.add(node().granting(denied));
  }

  /** Closes whatever the records have left open, which leaves gaps. */
  void finish() {
    while (current != null) {
      current.close(Fact.NOTHING);
      advance();
    }
  }
}
