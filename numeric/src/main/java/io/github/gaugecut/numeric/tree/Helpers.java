package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.lp.Sparse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Threads that search the same tree, each with its own LP. */
final class Helpers implements AutoCloseable {
  private final Board board;
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  Helpers(Board board) {
    this.board = board;
  }

  /** Starts them, unless they run already. */
  void start(Frontier frontier) {
    while (threads.size() < board.parts.settings().threads() - 1) {
      int seed = threads.size() + 1;
      Thread thread =
          new Thread(
              () ->
                  board
                      .parts
                      .settings()
                      .schedule()
                      .lastForSearch()
                      .completes(() -> search(frontier, seed)),
              "search");
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler(
          (unused, thrown) -> {
            failure.set(thrown);
            board.halt(true);
          });
      threads.add(thread);
      thread.start();
    }
  }

  private void search(Frontier frontier, int seed) {
    Plunger plunger = new Plunger(board);
    plunger.solver.lp.simplex.measureEdges(false);
    Heuristics heuristics = new Heuristics(board, plunger, seed);
    while (!board.mustStop() && !frontier.isExhausted(board.cutoff())) {
      plunger.plunge(frontier, Sparse.EMPTY);
      heuristics.perhaps(frontier.peek());
    }
    board.unsubscribe(plunger.solver.news);
  }

  /** Waits for them to stop, and throws what any of them threw. */
  @Override
  public void close() {
    board.halt(true);
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    board.halt(false);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure.get() instanceof RuntimeException thrown) {
      throw thrown;
    } else if (failure.get() instanceof Error thrown) {
      throw thrown;
    }
  }
}
