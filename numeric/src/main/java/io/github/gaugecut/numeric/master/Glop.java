package io.github.gaugecut.numeric.master;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.LinearRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Solves LPs with GLOP's dual simplex, warm after new rows and bounds. Integrality is ignored. */
public final class Glop implements Master {
  private static final String TIGHT =
      " primal_feasibility_tolerance:1e-10 dual_feasibility_tolerance:1e-10";

  /** The settings, in the order in which they are tried on a program that makes GLOP fail. */
  private static final List<String> SETTINGS =
      List.of(
          "use_preprocessing:false use_dual_simplex:true" + TIGHT,
          "use_preprocessing:false use_dual_simplex:false use_scaling:false" + TIGHT,
          "use_preprocessing:false use_dual_simplex:true solution_feasibility_tolerance:1e-4");

  private @Nullable MPSolver solver;
  private MPVariable[] columns = {};
  private final List<MPConstraint> rows = new ArrayList<>();
  private final List<Double> factors = new ArrayList<>();
  private double[] lowers = {};
  private double[] uppers = {};
  private int revision;
  private int current;

  @Override
  public Outcome solve(LinearProgram program, Deadline deadline) {
    // The settings that worked last are tried warm, and then each in turn from a cold start.
    Outcome outcome = attempt(program, deadline, SETTINGS.get(current));
    for (int k = 0; k < SETTINGS.size() && outcome.status() == Outcome.Status.FAILED; k++) {
      close();
      current = (current + 1) % SETTINGS.size();
      outcome = attempt(program, deadline, SETTINGS.get(current));
    }
    return outcome;
  }

  private Outcome attempt(LinearProgram program, Deadline deadline, String settings) {
    if (deadline.hasPassed()) {
      return Outcome.without(Outcome.Status.STOPPED, "no time was left");
    }
    MPSolver lp = load(program);
    long pivots = 1000 + 20L * (program.size() + rows.size());
    lp.setSolverSpecificParametersAsString(settings + " max_number_of_iterations:" + pivots);
    if (Double.isFinite(deadline.seconds())) {
      lp.setTimeLimit(1 + (long) Math.min(1e12, deadline.remaining() * 1000));
    }
    MPSolver.ResultStatus status = lp.solve();
    if (status == MPSolver.ResultStatus.OPTIMAL) {
      double[] x = program.unscaled(v -> columns[v].solutionValue());
      double scale = program.objectiveScale();
      // The duals can be read until the program is solved again.
      IntToDoubleFunction duals = row -> -rows.get(row).dualValue() * factors.get(row) * scale;
      return new Outcome(Outcome.Status.OPTIMAL, List.of(x), program.objective(x), duals, "");
    }
    return switch (status) {
      case INFEASIBLE -> Outcome.without(Outcome.Status.INFEASIBLE, "");
      case UNBOUNDED -> Outcome.without(Outcome.Status.UNBOUNDED, "");
      default ->
          Outcome.without(
              deadline.remaining() < 0.01 ? Outcome.Status.STOPPED : Outcome.Status.FAILED,
              "GLOP reports " + status);
    };
  }

  private MPSolver load(LinearProgram program) {
    MPSolver lp = solver;
    if (lp == null || revision != program.revision()) {
      close();
      Natives.load();
      lp = MPSolver.createSolver("GLOP");
      solver = lp;
      revision = program.revision();
      columns = lp.makeNumVarArray(program.size(), 0, 0);
      lowers = new double[columns.length];
      uppers = new double[columns.length];
      double[] objective = program.scaledObjective();
      for (int v = 0; v < columns.length; v++) {
        if (objective[v] != 0) {
          lp.objective().setCoefficient(columns[v], objective[v]);
        }
      }
    }
    for (int v = 0; v < columns.length; v++) {
      if (lowers[v] != program.scaledLower(v) || uppers[v] != program.scaledUpper(v)) {
        lowers[v] = program.scaledLower(v);
        uppers[v] = program.scaledUpper(v);
        columns[v].setBounds(lowers[v], uppers[v]);
      }
    }
    for (LinearRow added : program.rows().subList(rows.size(), program.rows().size())) {
      LinearProgram.Scaled scaled = program.scaled(added);
      LinearRow row = scaled.row();
      MPConstraint constraint =
          lp.makeConstraint(
              row.lower() < -1e29 ? Double.NEGATIVE_INFINITY : row.lower(),
              row.upper() > 1e29 ? Double.POSITIVE_INFINITY : row.upper());
      for (int k = 0; k < row.variables().length; k++) {
        constraint.setCoefficient(columns[row.variables()[k]], row.coefficients()[k]);
      }
      rows.add(constraint);
      factors.add(scaled.factor());
    }
    return lp;
  }

  /** Frees the native solver. The next solve starts cold. */
  @Override
  public void close() {
    if (solver != null) {
      solver.delete();
      solver = null;
    }
    rows.clear();
    factors.clear();
  }
}
