package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.UnboundedVerdict;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.engine.Run;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.ledger.Ledger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a solve found, with the checker's verdict on every cut. */
public final class Solution {
  private final Ending ending;
  private final double objective;
  private final double bound;
  private final @Nullable Vector point;
  private final @Nullable ProvedBounds proved;
  private final Map<String, Double> duals;
  private final int iterations;
  private final long nodes;
  private final List<CutVerdict> cuts;
  private final List<String> assumptions;
  private final Map<String, Integer> steps;
  private final Program program;
  private final double checkSeconds;
  private final double solveSeconds;

  /** The run is null if it never began. */
  Solution(@Nullable Run run, Ending ending, Ledger ledger, double seconds) {
    Model model = ledger.program().model();
    double sense = model.objective().maximise() ? -1 : 1;
    double[] best = run == null ? null : run.incumbent().point();
    this.ending = ending;
    this.objective = sense * (run == null ? Double.POSITIVE_INFINITY : run.objective());
    double least = run == null ? Double.NEGATIVE_INFINITY : run.bound();
    this.bound = sense * (ending.status() == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : least);
    this.point =
        best == null
            ? null
            : Vector.of(IntStream.range(0, model.variables().size()).toArray(), best);
    this.proved = ledger.checker().optimum().claimed().orElse(null);
    this.duals =
        run == null || ending.status() != Status.OPTIMAL
            ? Map.of()
            : Collections.unmodifiableMap(run.duals());
    this.iterations = run == null ? 0 : run.reporter().iterations();
    this.nodes = run == null ? 0 : run.reporter().nodes();
    this.cuts = ledger.cuts();
    this.assumptions = ledger.assumptions();
    this.steps = ledger.steps();
    this.program = ledger.program();
    this.checkSeconds = ledger.seconds();
    this.solveSeconds = seconds - checkSeconds;
  }

  public Status status() {
    return ending.status();
  }

  /** Why the solve ended so, where the status leaves that open; else empty. */
  public String cause() {
    return ending.cause();
  }

  /** The objective at {@link #point}. */
  public OptionalDouble objective() {
    return point == null ? OptionalDouble.empty() : OptionalDouble.of(objective);
  }

  /** The bound on the optimum, infinite if there is none. Compare {@link #proved}. */
  public double bound() {
    return bound;
  }

  /** The best point found that is feasible to 1e-6, in the model's own variables. */
  public Optional<Vector> point() {
    return Optional.ofNullable(point);
  }

  /**
   * For each constraint by name, in the model's order, the change of the optimum for a unit more on
   * its right-hand side, as AMPL has it. They come from floating point, and no checker stands
   * behind them. Empty unless the program is continuous and Newton's method has found its optimum.
   */
  public Map<String, Double> duals() {
    return duals;
  }

  /** The checker's enclosure of the optimum, unless the model is unbounded or not convex. */
  public Optional<ProvedBounds> proved() {
    return Optional.ofNullable(proved);
  }

  /** For {@link Status#UNBOUNDED}: the checker's proof. */
  public Optional<UnboundedVerdict> unbounded() {
    return Optional.ofNullable(ending.unbounded());
  }

  /** The nodes of the search tree. */
  public long nodes() {
    return nodes;
  }

  /** The rounds of the master, the steps of Newton's method, and the nodes. */
  public int iterations() {
    return iterations;
  }

  public List<CutVerdict> cuts() {
    return cuts;
  }

  /** What the cuts that are not proved valid rest on. */
  public List<String> assumptions() {
    return assumptions;
  }

  /** For {@link Status#NOT_CONVEX}: two points of a set, and their midpoint, which is not in it. */
  public List<Vector> counterexample() {
    return ending.points();
  }

  /** How many checked steps of each kind other than cuts there were, such as "bound". */
  public Map<String, Integer> steps() {
    return steps;
  }

  /** The name of a variable of the model, or of one that a step added after them. */
  public String name(int variable) {
    return program.name(variable);
  }

  /** The model with the variables and inequalities that steps have added. */
  @Internal
  public Program program() {
    return program;
  }

  public double solveSeconds() {
    return solveSeconds;
  }

  public double checkSeconds() {
    return checkSeconds;
  }
}
