package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import java.util.function.Function;
import java.util.function.Supplier;

/** What went wrong with one of several tasks, which must not stop the others. */
record Failure(String message, Exit exit) {
  /** The task's result, or what the handler makes of its failure. */
  static <T> T guard(Supplier<T> task, Function<Failure, T> handler) {
    try {
      return task.get();
    } catch (InputException e) {
      return handler.apply(new Failure(String.valueOf(e.getMessage()), Exit.BAD_INPUT));
    } catch (OutOfMemoryError | StackOverflowError e) {
      return handler.apply(
          new Failure("it is too large for the memory that Java was given", Exit.BAD_INPUT));
    } catch (RuntimeException e) {
      return handler.apply(
          new Failure("internal error, so nothing is concluded: " + e, Exit.UNDECIDED));
    }
  }
}
