package io.github.gaugecut.symbolic;

import io.github.gaugecut.model.Expr;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/**
 * The only door to Symja. Every call runs on a worker thread under a time budget. Some calls ignore
 * interrupts, so a worker that overruns is abandoned and the next call gets a new one.
 */
public final class Symja {
  private static final Duration BUDGET = Duration.ofSeconds(5);
  private static final Duration START_BUDGET = Duration.ofSeconds(60);

  private static ExecutorService worker = newWorker();
  private static final Future<?> STARTED = worker.submit(() -> Engine.get().evaluate(F.C1));

  private Symja() {}

  /** Holds one quiet engine for each worker. Loading this class loads Symja. */
  private static final class Engine {
    private static final ThreadLocal<EvalEngine> ENGINES =
        ThreadLocal.withInitial(
            () -> {
              F.initSymbols();
              EvalEngine engine = new EvalEngine(false);
              engine.setQuietMode(true);
              EvalEngine.set(engine);
              return engine;
            });

    static EvalEngine get() {
      return ENGINES.get();
    }
  }

  private static ExecutorService newWorker() {
    return Executors.newSingleThreadExecutor(
        task -> {
          // Threads that Symja starts inherit the daemon flag, and so do not hold the process.
          Thread thread = new Thread(null, task, "symja", 64L << 20);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Starts to load Symja in the background, which takes seconds. */
  public static void warmUp() {
    // Initialising this class has done it.
  }

  /** The result, or nothing if the call fails or overruns the budget. */
  static synchronized <T> Optional<T> within(Duration budget, Callable<T> call) {
    try {
      awaitStart();
      return Optional.of(worker.submit(call).get(budget.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      worker.shutdownNow();
      worker = newWorker();
      return Optional.empty();
    } catch (ExecutionException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private static void awaitStart() throws InterruptedException, TimeoutException {
    try {
      STARTED.get(START_BUDGET.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new IllegalStateException("Symja does not load: " + e.getCause(), e);
    }
  }

  /** The partial derivative of an expression without kinks. */
  static Optional<Expr> derivative(Expr expr, int variable) {
    return within(
        BUDGET,
        () -> {
          EvalEngine engine = Engine.get();
          Translation translation = new Translation();
          return translation.from(
              engine.evaluate(F.D(translation.to(expr), translation.symbol(variable))));
        });
  }

  /** The candidate solutions of {@code expr = 0} for a variable. Some may be false. */
  static List<Expr> roots(Expr expr, int variable) {
    Optional<List<Expr>> roots =
        within(
            BUDGET,
            () -> {
              EvalEngine engine = Engine.get();
              Translation translation = new Translation();
              IExpr solutions =
                  engine.evaluate(
                      F.Solve(F.Equal(translation.to(expr), F.C0), translation.symbol(variable)));
              List<Expr> found = new ArrayList<>();
              for (IExpr rules : (IAST) solutions) {
                found.add(translation.from(rules.first().second()));
              }
              return found;
            });
    return roots.orElse(List.of());
  }
}
