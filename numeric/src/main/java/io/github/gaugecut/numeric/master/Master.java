package io.github.gaugecut.numeric.master;

import io.github.gaugecut.numeric.function.Deadline;

/** A solver of linear programs. It may keep state between calls on the same program. */
public interface Master extends AutoCloseable {
  Outcome solve(LinearProgram program, Deadline deadline);

  @Override
  default void close() {}
}
