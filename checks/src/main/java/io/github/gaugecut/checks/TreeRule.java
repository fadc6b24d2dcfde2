package io.github.gaugecut.checks;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.OptimumStep;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Follows a branch-and-bound tree. Every feasible point whose objective is at most the cutoff lies
 * in a cell that is still open or in a closed leaf, so once none is open the optimum is at least
 * the least of the cutoff and the leaves' bounds. Only the open cells are kept: one for each level.
 */
final class TreeRule {
  private final Program program;
  private final NodeRules rules;
  private final Rational cutoff;
  private final Deque<Cell> open = new ArrayDeque<>();
  private Rational bound;
  private long leaves;

  TreeRule(Program program, Rational cutoff) {
    this.program = program;
    this.rules = new NodeRules(program);
    this.cutoff = cutoff;
    bound = cutoff;
    open.push(new Cell(program.variables()));
  }

  /** The node that the next record is about. */
  private Cell cell() {
    if (open.isEmpty()) {
      throw new RejectedException("the tree has no open node left");
    }
    return open.element();
  }

  void narrow(OptimumStep.Narrow step) {
    step.rows().forEach(row -> rules.narrow(cell(), row));
  }

  void infer(OptimumStep.Infer step) {
    rules.infer(cell(), step.multipliers(), cutoff);
  }

  void split(OptimumStep.Split step) {
    Variable variable = program.variables().get(step.variable());
    if (!variable.integer()) {
      throw new RejectedException(
          "it splits on " + variable.name() + ", which is not an integer variable");
    }
    Rational missed = step.below().floor().plus(Rational.ONE);
    if (missed.compareTo(step.above()) < 0) {
      throw new RejectedException("neither branch has " + variable.name() + " = " + missed);
    }
    Cell low = new Cell(cell());
    low.restrict(step.variable(), Rational.MINUS_INFINITY, step.below());
    cell().restrict(step.variable(), step.above(), Rational.INFINITY);
    open.push(low);
  }

  void leaf(OptimumStep.Leaf step) {
    bound = bound.min(rules.bound(cell(), step.multipliers()));
    open.pop();
    leaves++;
  }

  /** The lower bound on the objective as minimised. */
  Rational bound() {
    if (!open.isEmpty()) {
      throw new RejectedException(
          "the leaves do not cover the tree: " + open.size() + " of its nodes are still open");
    }
    return bound;
  }

  long leaves() {
    return leaves;
  }
}
