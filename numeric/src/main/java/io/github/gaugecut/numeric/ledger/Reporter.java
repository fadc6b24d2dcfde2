package io.github.gaugecut.numeric.ledger;

import io.github.gaugecut.numeric.Progress;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Counts the solves of the master, and tells the user's listener of them. */
public final class Reporter {
  private final Ledger ledger;
  private final Consumer<Progress> listener;
  private final double sense;
  private final DoubleUnaryOperator scale;
  private int rounds;
  private long nodes;

  /** The scale takes a value of the master to the objective as minimised. */
  public Reporter(Ledger ledger, Consumer<Progress> listener, DoubleUnaryOperator scale) {
    this.scale = scale;
    this.ledger = ledger;
    this.listener = listener;
    sense = ledger.program().model().objective().maximise() ? -1 : 1;
  }

  /** A solve of the whole master, with its solution if it has one. The values are as minimised. */
  public void round(String phase, double bound, double best, double @Nullable [] x) {
    rounds++;
    if (x != null) {
      tell(phase, bound, best, x);
    }
  }

  /** So many steps of Newton's method, and the point that they led to. */
  public void newton(int steps, double bound, double best, double[] x) {
    rounds += Math.max(1, steps);
    tell("NLP", bound, best, x);
  }

  /** The state of the tree, with the solution of its latest LP. */
  public void tree(long nodesSoFar, double bound, double best, double @Nullable [] x) {
    nodes = nodesSoFar;
    if (x != null) {
      tell("tree", bound, best, x);
    }
  }

  private void tell(String phase, double bound, double best, double[] x) {
    listener.accept(
        Progress.of(
            iterations(),
            nodes,
            phase,
            sense * scale.applyAsDouble(Math.min(bound, best)),
            sense * scale.applyAsDouble(best),
            ledger.cuts().size(),
            x));
  }

  public int iterations() {
    return (int) Math.min(Integer.MAX_VALUE, rounds + nodes);
  }

  public long nodes() {
    return nodes;
  }
}
