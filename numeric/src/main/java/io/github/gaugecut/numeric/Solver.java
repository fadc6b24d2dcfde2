package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.engine.Run;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.ledger.Schedule;
import io.github.gaugecut.numeric.ledger.Settings;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.symbolic.convexity.ConvexitySearch;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves a convex mixed-integer program by cutting planes, and has the checker judge every cut.
 *
 * <pre>{@code
 * Solution solution = new Solver().method(Method.ESH).timeLimit(60).solve(Models.read(file));
 * }</pre>
 *
 * Each setter changes this solver and returns it.
 */
public final class Solver {
  private Method method = Method.ESH;
  private boolean textbook;
  private @Nullable Vector centre;
  private double timeLimit = Double.POSITIVE_INFINITY;
  private double gap = 1e-4;
  private Rational tolerance = CutAuditor.DEFAULT_TOLERANCE;
  private boolean assumeConvex;
  private boolean prove;
  private int threads = 1;
  private @Nullable Path certificate;
  private Consumer<Progress> progress = unused -> {};
  private Consumer<Incumbent> primer = unused -> {};

  public Solver method(Method value) {
    method = value;
    return this;
  }

  /** Runs the paper's algorithm and nothing else: one master and one round of cuts at a time. */
  public Solver textbook(boolean value) {
    textbook = value;
    return this;
  }

  /** A point strictly inside the nonlinear constraints, in place of one that the engine finds. */
  public Solver centre(Vector value) {
    centre = value;
    return this;
  }

  /**
   * In seconds, for solving and checking together. There is none by default. A solve that reaches
   * it may take up to a second more to prove and write what it has.
   */
  public Solver timeLimit(double seconds) {
    timeLimit = nonNegative(seconds, "time limit");
    return this;
  }

  /** The relative distance between objective and bound at which to stop; 1e-4 by default. */
  public Solver gap(double value) {
    gap = nonNegative(value, "gap");
    return this;
  }

  static double nonNegative(double value, String name) {
    if (!(value >= 0)) {
      throw new InputException("the " + name + " must be a number from 0 up, not " + value);
    }
    return value;
  }

  /** The tolerance of the verdicts. */
  public Solver tolerance(Rational value) {
    tolerance = value;
    return this;
  }

  /** Accepts the assumptions of convexity that would otherwise give {@link Status#UNPROVED}. */
  public Solver assumeConvex(boolean value) {
    assumeConvex = value;
    return this;
  }

  /**
   * Insists on the proof: the status is optimal or infeasible only if the proved bound says so.
   * Without it the same proof is made, but where it falls short the search's own result is given.
   */
  public Solver prove(boolean value) {
    prove = value;
    return this;
  }

  /** The threads that search a tree. With one, the default, every run is the same. */
  public Solver threads(int count) {
    if (count < 1) {
      throw new InputException("the number of threads must be at least 1");
    }
    threads = count;
    return this;
  }

  /** Writes a certificate. If the JVM is interrupted, it holds the cuts so far and checks. */
  public Solver certificate(Path file) {
    certificate = file;
    return this;
  }

  /** Calls the listener after each solve of the master. */
  public Solver progress(Consumer<Progress> listener) {
    progress = listener;
    return this;
  }

  /** Hands out the best point's keeper before the search, for a start or a level to prove. */
  Solver prime(Consumer<Incumbent> value) {
    primer = value;
    return this;
  }

  /**
   * Solves the model.
   *
   * @throws InputException if the centre is not interior, or the certificate cannot be written
   */
  public Solution solve(Model model) {
    return solve(model, Deadline.after(timeLimit));
  }

  /** Solves the model by a deadline that is running already, in place of the time limit. */
  @Internal
  public Solution solve(Model model, Deadline deadline) {
    double start = deadline.elapsed();
    return solve(ledgerFor(model), deadline, start);
  }

  /** The same, but empty if the time runs out before the checker has taken the model in. */
  @Internal
  public Optional<Solution> solveIfRead(Model model, Deadline deadline) {
    double start = deadline.elapsed();
    return Optional.ofNullable(
            new Schedule(deadline).lastForReading().attempt(() -> ledgerFor(model)))
        .map(ledger -> solve(ledger, deadline, start));
  }

  private Ledger ledgerFor(Model model) {
    return new Ledger(new Checker(model, tolerance, ConvexitySearch::attempt), certificate);
  }

  private Solution solve(Ledger ledger, Deadline deadline, double start) {
    Settings settings =
        new Settings(
            method, textbook, centre, deadline, gap, assumeConvex, prove, threads, progress);
    try (ledger) {
      Run run = Run.prepare(ledger, settings);
      Optional.ofNullable(run).map(Run::incumbent).ifPresent(primer);
      Ending ending = run == null ? Ending.unprepared() : run.toEnd();
      ledger.finish();
      return new Solution(run, ending, ledger, deadline.elapsed() - start);
    }
  }
}
