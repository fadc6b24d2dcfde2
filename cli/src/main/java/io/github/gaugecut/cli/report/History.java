package io.github.gaugecut.cli.report;

import io.github.gaugecut.numeric.Progress;
import io.github.gaugecut.numeric.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Remembers the course of a solve. */
public final class History implements Consumer<Progress> {
  record State(int iteration, double bound, double objective, int cuts) {}

  private final List<State> states = new ArrayList<>();

  @Override
  public void accept(Progress progress) {
    if (!progress.phase().equals("proof")) {
      states.add(
          new State(progress.iteration(), progress.bound(), progress.objective(), progress.cuts()));
    }
  }

  /** Adds the state in which the solve ended. */
  void end(Solution solution) {
    states.add(
        new State(
            solution.iterations(),
            solution.bound(),
            solution.objective().orElse(Double.NaN),
            Integer.MAX_VALUE));
  }

  List<State> states() {
    return states;
  }

  /** The iteration at whose solution the cut with this index was made; 0 before the first. */
  int iterationOf(int cut) {
    return states.stream()
        .takeWhile(state -> state.cuts() <= cut)
        .mapToInt(State::iteration)
        .max()
        .orElse(0);
  }
}
