package io.github.gaugecut.model.certificate;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.List;

/**
 * A record of the proof that encloses the optimum: a branch-and-bound tree, listed parents first
 * and low side first, a feasible point, and the claim that follows from them.
 *
 * <p>These records name rows by number, from 0: first the model's inequalities, then those that
 * steps add and one for each cut and each switch, in the order in which they come. Rows that hold
 * only in a node count down from {@link #CUTOFF}: each lemma and each branch above the node has
 * one. The objective is taken as minimised, so it is negated if the model maximises.
 */
public sealed interface OptimumStep extends Step {
  /** The number of the row that holds the objective to the cutoff. */
  int CUTOFF = -1;

  /**
   * A non-negative combination of linear rows.
   *
   * @param weights by row number
   * @param withObjective whether the objective is added, with weight 1
   * @param exact the variables whose coefficient in the sum is worked out without rounding
   */
  record Multipliers(Vector weights, boolean withObjective, List<Integer> exact) {
    /** The objective alone, which the bounds of its variables may bound. */
    public static final Multipliers OBJECTIVE = new Multipliers(Vector.EMPTY, true, List.of());
  }

  /** Opens the root. The tree is about the points whose objective is at most the cutoff. */
  record Tree(Rational cutoff) implements OptimumStep {}

  /** Narrows the open node's bounds by each of the rows in turn. */
  record Narrow(List<Integer> rows) implements OptimumStep {}

  /**
   * Narrows the open node's bounds by a combination, in which the objective stands for its cutoff.
   */
  record Infer(Multipliers multipliers) implements OptimumStep {}

  /**
   * Divides the open node: an integer variable is at most {@code below} or at least {@code above}.
   */
  record Split(int variable, Rational below, Rational above) implements OptimumStep {}

  /**
   * Divides the open node by an integer combination of integer variables, which is at most {@code
   * below} or exceeds it by at least 1. Each branch gets its side as a row.
   */
  record Branch(Vector coefficients, Rational below) implements OptimumStep {}

  /**
   * Gives the open node the row {@code coefficients . x <= rhs}. The proof is a tree of its own,
   * from that node, in which the objective is the row's slack. No leaf may bound that below zero.
   */
  record Lemma(Vector coefficients, Rational rhs, List<OptimumStep> proof) implements OptimumStep {}

  /** Closes the open node. The combination bounds the objective there, or shows the node empty. */
  record Leaf(Multipliers multipliers) implements OptimumStep {}

  /**
   * A point in the model's own variables. It may leave out those that nonlinear equalities define.
   */
  record Point(Vector values) implements OptimumStep {}

  /** Shows that some point within the radii of these values is feasible. */
  record Near(Vector values, Vector radii) implements OptimumStep {}

  /** Claims that the optimum, in the model's own sense, lies between the two numbers. */
  record Optimum(Rational lower, Rational upper) implements OptimumStep {}
}
