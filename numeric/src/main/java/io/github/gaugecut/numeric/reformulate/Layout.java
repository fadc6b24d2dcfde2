package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.function.Tape;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.ledger.Settings;
import io.github.gaugecut.numeric.master.LinearProgram;
import io.github.gaugecut.numeric.witness.Definition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model as the engine sees it: a linear objective, linear rows, and rows to separate. */
public final class Layout {
  private final Program program;
  private final Presolve presolve;
  private final Scale scale;
  private final List<NonlinearRow> given = new ArrayList<>();
  private final List<NonlinearRow> separated = new ArrayList<>();
  private final Map<Inequality, NonlinearRow> byInequality = new HashMap<>();
  private final List<NonlinearRow> conditions;
  private final List<Definition> definitions;
  private final Map<NonlinearRow, NonlinearRow> sums = new HashMap<>();
  private final Map<NonlinearRow, Integer> axes = new HashMap<>();
  private final Map<NonlinearRow, Integer> bigMs = new HashMap<>();
  private final Map<Integer, Consumer<double[]>> auxiliaries = new LinkedHashMap<>();
  private final double[] objective;
  private final double offset;
  private @Nullable Nlp nlp;

  /** Sums are split only if that is asked for, and if the settings allow it. */
  public Layout(Ledger ledger, Settings settings, boolean split) {
    program = ledger.program();
    boolean splitSums =
        split
            && !settings.textbook()
            && settings.centre() == null
            && settings.method() != Method.GAUGE;
    presolve = Presolve.of(ledger, splitSums, settings.deadline());
    presolve.meanings().forEach(this::define);
    Set<Inequality> ofModel = new LinkedHashSet<>(program.members(CutStep.NONLINEAR));
    Set<Inequality> replaced = presolve.replaced();
    Map<Inequality, NonlinearRow> wholes = new HashMap<>();
    for (Inequality inequality : ofModel) {
      // Kelley's method is about the function as it is written.
      NonlinearRow row =
          settings.method() == Method.KELLEY
              ? new NonlinearRow(inequality, inequality.form())
              : NonlinearRow.of(inequality);
      given.add(row);
      wholes.put(inequality, row);
      if (!replaced.contains(inequality)) {
        separated.add(row);
      }
    }

    program.inequalities().stream()
        .filter(
            row -> !ofModel.contains(row) && !replaced.contains(row) && !row.function().isAffine())
        .forEach(row -> separated.add(NonlinearRow.of(row)));
    separated.forEach(
        row -> sums.put(row, wholes.getOrDefault(presolve.sources().get(row.inequality()), row)));
    separated.forEach(row -> byInequality.put(row.inequality(), row));
    conditions =
        given.stream().filter(row -> presolve.conditions().contains(row.inequality())).toList();
    definitions = Definition.among(program, given);
    Stream.concat(given.stream(), separated.stream()).forEach(this::findAxis);
    separated.forEach(this::findBigM);
    Terms terms = Terms.of(program.minimised());
    objective = terms.linear().toDense(program.variables().size());
    offset = terms.constant().doubleValue();
    scale = new Scale(program);
  }

  private void define(int variable, Expr meaning) {
    Circuit circuit =
        meaning.equals(program.model().objective().minimised())
            ? program.objective()
            : new Circuit(meaning);
    int[] inputs = circuit.variables();
    Tape tape = new Tape(circuit, inputs);
    auxiliaries.put(variable, x -> x[variable] = tape.value(Dense.gather(x, inputs)));
  }

  /**
   * An axis is a linear variable that only measures the row's function, and can always ease it.
   * What is left of a split sum is never asked to hold by itself, so there any variable will do.
   */
  private void findAxis(NonlinearRow row) {
    for (int v : row.linear().variables()) {
      Variable variable = program.variables().get(v);
      boolean measures =
          auxiliaries.containsKey(v)
              || whole(row) != row
              || definitions.stream()
                  .anyMatch(
                      d ->
                          d.variable() == v
                              && Objects.equals(
                                  d.side().inequality().constraint(),
                                  row.inequality().constraint()));
      if (measures
          && !(row.linear().get(v).signum() < 0 ? variable.upper() : variable.lower()).isFinite()) {
        axes.put(row, Arrays.binarySearch(row.variables(), v));
      }
    }
  }

  private void findBigM(NonlinearRow row) {
    int[] binaries = Arrays.stream(row.linear().variables()).filter(this::isBinary).toArray();
    if (binaries.length == 1 && axis(row) < 0) {
      bigMs.put(row, Arrays.binarySearch(row.variables(), binaries[0]));
    }
  }

  public boolean isBinary(int v) {
    Variable variable = program.variables().get(v);
    return variable.integer()
        && variable.lower().signum() == 0
        && variable.upper().equals(Rational.ONE);
  }

  /** The local position of the one binary variable that is linear in the row, or -1. */
  public int bigM(NonlinearRow row) {
    return bigMs.getOrDefault(row, -1);
  }

  /** The value of that variable at which the row asks more. */
  public int whenBinding(NonlinearRow row) {
    return row.linear().get(row.variables()[bigM(row)]).signum() > 0 ? 1 : 0;
  }

  /** The operators and operands of all the inequalities. */
  public double size() {
    return program.inequalities().stream().mapToDouble(row -> row.function().size()).sum();
  }

  public boolean hasIntegers() {
    return program.variables().stream().anyMatch(Variable::integer);
  }

  /** The bounds, with each integer variable held at the integer nearest to its value in x. */
  public List<Variable> withIntegersOf(double[] x) {
    List<Variable> held = new ArrayList<>(program.variables());
    for (int v = 0; v < held.size(); v++) {
      if (held.get(v).integer()) {
        Rational value = Rational.of(Math.rint(x[v]));
        held.set(v, held.get(v).within(value, value));
      }
    }
    return held;
  }

  /** The program as Newton's method takes it. */
  public Nlp nlp() {
    nlp = nlp == null ? new Nlp(this) : nlp;
    return nlp;
  }

  public Program program() {
    return program;
  }

  /** The model's nonlinear inequalities, and the objective's. */
  public List<NonlinearRow> given() {
    return given;
  }

  /**
   * The rows that cuts are made on: the given ones, with each that was split replaced by its parts.
   */
  public List<NonlinearRow> separated() {
    return separated;
  }

  /** The given rows that are never cut, since they only hold a variable once integers are fixed. */
  public List<NonlinearRow> conditions() {
    return conditions;
  }

  /** The row that stands for an inequality. */
  public NonlinearRow separated(Inequality inequality) {
    return Objects.requireNonNull(byInequality.get(inequality));
  }

  /** The given row that this one is a part of; itself, if it is given. */
  public NonlinearRow whole(NonlinearRow row) {
    return sums.getOrDefault(row, row);
  }

  public List<Definition> definitions() {
    return definitions;
  }

  /** The local position of the row's axis, or -1. */
  public int axis(NonlinearRow row) {
    return axes.getOrDefault(row, -1);
  }

  /** The model's own linear rows. */
  public List<LinearRow> modelRows() {
    return LinearRow.of(
        program.inequalities().stream().filter(row -> row.constraint() != null).toList());
  }

  /** The master before any cut. It minimises, and leaves out the objective's constant. */
  public LinearProgram master() {
    LinearProgram master = new LinearProgram(program.variables(), objective);
    LinearRow.of(program.inequalities()).forEach(master::add);
    for (NonlinearRow row : separated) {
      if (axis(row) >= 0) {
        int v = row.variables()[axis(row)];
        master.expect(v, row.scale() / Math.abs(row.linear().get(v).doubleValue()));
      }
    }
    return master;
  }

  /** The row that holds the objective, as minimised, to a value. */
  public LinearRow objectiveAtMost(double value) {
    int[] support = IntStream.range(0, objective.length).filter(v -> objective[v] != 0).toArray();
    return LinearRow.atMost(support, Dense.gather(objective, support), value - offset);
  }

  /** The coefficients of the linear objective, in an array of the caller's own. */
  public double[] costs() {
    return objective.clone();
  }

  /** How the objective follows from the value that the master minimises. */
  public Scale scale() {
    return scale;
  }

  Presolve presolve() {
    return presolve;
  }

  public double offset() {
    return offset;
  }

  /** Gives each auxiliary variable the value that it stands for. */
  public void complete(double[] x) {
    auxiliaries.values().forEach(auxiliary -> auxiliary.accept(x));
  }

  /** The value that the master minimises, at a completed point. */
  public double value(double[] x) {
    return Dense.dot(objective, x) + offset;
  }

  /**
   * About how much the objective can vary when its variables are of their own small sizes, at most
   * 1.
   */
  public double unit() {
    Expr f = program.model().objective().function();
    int[] variables = f.variables();
    Enclosure range =
        Enclosure.over(
            program.objective(), Box.of(variables, program.variables()), Precision.DOUBLE);
    Terms terms = Terms.of(f);
    double largest =
        Stream.concat(
                terms.atoms().values().stream(),
                Arrays.stream(terms.linear().variables()).mapToObj(terms.linear()::get))
            .mapToDouble(c -> Math.abs(c.doubleValue()))
            .max()
            .orElse(1);
    double unit =
        Math.min(range.value().high().doubleValue() - range.value().low().doubleValue(), largest);
    for (NonlinearRow row : given) {
      for (int k = 0; k < row.variables().length; k++) {
        unit =
            variables.length == 1 && row.variables()[k] == variables[0]
                ? Math.min(unit, largest * row.unit(k))
                : unit;
      }
    }
    return unit > 0 ? Math.min(1, unit) : 1;
  }
}
