package io.github.gaugecut.numeric.tree;

/**
 * The numbers that steer the search. None affects what is proved. Work is in the units of {@link
 * io.github.gaugecut.numeric.lp.Simplex#work}, so that a run does not depend on the machine.
 */
final class Tuning {
  /** The most work for narrowing the bounds of one node. Longer chains rarely reach an integer. */
  static final long PROPAGATION_WORK = 20_000;

  /** Rounds of cuts at a fractional node. With none, trees are two to six times as large. */
  static final int NODE_ROUNDS = 2;

  /** The same in a dive, which needs no bound. */
  static final int DIVE_ROUNDS = 1;

  /** A node cuts on a row that it violates by this share of the size of its terms. */
  static final double NODE_VIOLATION = 0.05;

  /** It also cuts if that promises this share of the way from its bound to the cutoff. */
  static final double WORTH = 0.1;

  /** That way counts as at most so many gaps, since the cutoff may be poor or missing. */
  static final double FARTHEST_CUTOFF = 1000;

  /** A cut leaves the LP after it has been slack at so many nodes. */
  static final int IDLE_NODES = 16;

  /** A lemma with no more entries is kept for the tree, even if the root does not need it. */
  static final int SHORT_LEMMA = 5;

  /** The distance by which a lemma must cut a solution off to come back into the LP. */
  static final double SHELF_DEPTH = 1e-3;

  /** Reduced costs narrow a node only by so many bounds or more, since the step is a long one. */
  static final int FEWEST_FIXES = 2;

  /** A nogood of more values is too seldom met again. */
  static final int LONGEST_NOGOOD = 25;

  /** A thread keeps at most so many. */
  static final int NOGOODS = 5000;

  /** Pseudocosts are trusted after so many samples. More give smaller trees in the same time. */
  static final int RELIABLE = 10;

  /** One more is asked for after so much work, since a large tree repays better choices. */
  static final long WORK_FOR_A_SAMPLE = 100_000_000;

  /** The choice of a variable ends after so many candidates that are no better. */
  static final int LOOKAHEAD = 8;

  /** The most pivots for the trial of a branch. */
  static final int TRIAL_PIVOTS = 40;

  /** Trials may take this share of all work. */
  static final double TRIAL_SHARE = 0.4;

  /** They get this work beyond their share, for the top of the tree, where they matter most. */
  static final long TRIAL_WORK = 100_000_000;

  /** A branch counts as gaining this share of the usual gain, so that zeros leave an order. */
  static final double LEAST_GAIN = 0.005;

  /** In a score, the weight of how often a variable closes a branch. It only breaks ties. */
  static final double CLOSING_WEIGHT = 1e-2;

  /** The same for how many bounds it narrows. */
  static final double INFERENCE_WEIGHT = 1e-4;

  /** From this fraction on, the high branch is first. It settles more, and so finds points. */
  static final double UP_FIRST = 0.4;

  /** A plunge goes this share of the way from the least bound to the cutoff. */
  static final double SHORT_PLUNGE = 0.1;

  /** A long one goes so far. It finds points, but much of it lies beyond the optimum. */
  static final double LONG_PLUNGE = 0.5;

  /** One plunge in so many is long. */
  static final int PLUNGES_TO_A_LONG_ONE = 4;

  /** The share of all work for heuristics, once no better points are found. */
  static final double HEURISTIC_SHARE = 0.08;

  /** Their share at the root, and while better points are found. */
  static final double HOPEFUL_SHARE = 0.2;

  /**
   * The work that they get at the root beyond their share. One call gets at least a third of it.
   */
  static final long HEURISTIC_WORK = 30_000_000;

  /** Beyond that, it gets this share of the work so far. */
  static final double HEURISTIC_CALL = 0.05;

  /** The most nodes for a neighbourhood. */
  static final int NEIGHBOURHOOD_NODES = 500;

  /** As {@link #NODE_VIOLATION}, for the root, whose cuts serve every node. */
  static final double ROOT_VIOLATION = 1e-3;

  /** As {@link #IDLE_NODES}, in rounds at the root. */
  static final int IDLE_ROUNDS = 3;

  /** The most rounds of integer cuts. */
  static final int LEMMA_ROUNDS = 30;

  /** The most rounding cuts in a round. Four times as many slow the LP by more than they gain. */
  static final int LEMMAS_IN_A_ROUND = 100;

  /** A round of tangents stalls if it gains less than this share of the bound. */
  static final double OUTER_STALL = 0.002;

  /** A round of integer cuts stalls if it gains less than this share of what they gained so far. */
  static final double INTEGER_STALL = 0.01;

  /** So many stalls in a row end the rounds. */
  static final int STALLS = 3;

  /** The search starts again once only this share of its integer variables is still free. */
  static final double RESTART_SHARE = 0.75;

  /** It starts at most so often. */
  static final int MOST_STARTS = 4;

  /** A tree is given up for that only until it has cost so many times the work before it. */
  static final double RESTART_WORK = 3;

  /**
   * The share of the estimated time for writing that is set aside. A tree can be written in part.
   */
  static final double WRITING_SHARE = 0.5;

  private Tuning() {}
}
