package io.github.gaugecut.checks.program;

import io.github.gaugecut.checks.convexity.Prover;
import io.github.gaugecut.checks.search.Convexity;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import io.github.gaugecut.model.io.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The model as inequalities {@code g <= 0}, with the variables, inequalities and bounds that
 * checked steps have added. Every point of the model's relaxation extends to a point that satisfies
 * them all. Only the rules of this package can add anything.
 */
public final class Program {
  private final Model model;
  private final Prover prover;
  private final Scope scope;
  private final List<Variable> variables;
  private final List<Inequality> ofModel;
  private final List<Inequality> nonlinear;
  private final List<Inequality> inequalities = new ArrayList<>();
  private final Map<String, Inequality> byName = new HashMap<>();
  private final Map<Integer, List<Inequality>> byVariable = new HashMap<>();
  private final Map<Integer, Expr> definitions = new HashMap<>();
  private final Tightenings tightenings;
  private final boolean crossed;
  private @Nullable Inequality epigraph;
  private Expr minimised;
  private @Nullable Circuit objective;
  private @Nullable Outer outer;
  private boolean frozen;

  /** A program whose derivations of convexity are searched for. */
  public Program(Model model) {
    this(model, Convexity::attempt);
  }

  public Program(Model model, Prover prover) {
    this.model = model;
    this.prover = prover;
    scope = new Scope(model);
    variables = new ArrayList<>(model.variables());
    tightenings = new Tightenings(variables.size());
    minimised = model.objective().minimised();
    crossed = variables.stream().anyMatch(v -> v.lower().compareTo(v.upper()) > 0);
    Sides.forEach(
        model,
        (name, function, constraint) -> {
          scope.reserve(name);
          list(new Inequality(name, function, this, constraint));
        });
    ofModel = List.copyOf(inequalities);
    nonlinear = ofModel.stream().filter(row -> !row.function().isAffine()).toList();
  }

  public Model model() {
    return model;
  }

  /** The model's objective, as minimised. */
  public synchronized Circuit objective() {
    objective = objective == null ? new Circuit(model.objective().minimised()) : objective;
    return objective;
  }

  /** The model as it is written, without what steps have added. */
  public Program asWritten() {
    Program written = new Program(model);
    written.objective = objective;
    return written;
  }

  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  public String name(int variable) {
    return variables.get(variable).name();
  }

  /** The name of a variable, fit for a message. */
  public String quoted(int variable) {
    return Quoting.name(name(variable));
  }

  /** The model's inequalities, and then those that steps have added, in order. */
  public List<Inequality> inequalities() {
    return Collections.unmodifiableList(inequalities);
  }

  /** The objective as a linear function to minimise: itself, or the variable of its epigraph. */
  public Expr minimised() {
    if (!minimised.isAffine()) {
      throw Fault.OUT_OF_ORDER.because(
          "the objective is not linear, and no epigraph record stands for it");
    }
    return minimised;
  }

  /** How the objective depends on {@link #minimised}; null if it is that. */
  public @Nullable Outer outer() {
    return outer;
  }

  /** The inequality that bounds the objective by a variable, if a step has added it. */
  public @Nullable Inequality epigraph() {
    return epigraph;
  }

  /** The inequalities in which a variable occurs. */
  public List<Inequality> inequalitiesWith(int variable) {
    return Collections.unmodifiableList(byVariable.getOrDefault(variable, List.of()));
  }

  public Inequality inequality(String name) {
    Inequality found = byName.get(name);
    if (found == null) {
      throw Fault.UNKNOWN_NAME.because("there is no inequality " + Quoting.name(name));
    }
    return found;
  }

  /**
   * The set that a name means in a statement about some variables. A built-in set is the model's
   * own. It takes in added inequalities only for a statement that has added variables, which would
   * mean nothing without them: the epigraph for its variable, and for the relaxation all.
   */
  public NamedSet set(String name, Vector statement) {
    return set(
        name,
        statement::has,
        statement.size() > 0 && isAdded(statement.variable(statement.size() - 1)));
  }

  /** The set that a name means in the space of all the variables so far. */
  public NamedSet set(String name) {
    return set(name, variable -> true, true);
  }

  private NamedSet set(String name, IntPredicate has, boolean hasAdded) {
    if (name.equals(Name.BuiltIn.RELAXATION.text())) {
      return new NamedSet(this, Name.BuiltIn.RELAXATION, hasAdded ? inequalities() : ofModel);
    }
    if (name.equals(Name.BuiltIn.NONLINEAR.text())) {
      List<Inequality> members = nonlinear;
      if (epigraph != null
          && !epigraph.function().isAffine()
          && has.test(minimised.variables()[0])) {
        Work.charge(nonlinear.size());
        members = Stream.concat(nonlinear.stream(), Stream.of(epigraph)).toList();
      }
      return new NamedSet(this, Name.BuiltIn.NONLINEAR, members);
    }
    Inequality single = inequality(name);
    return new NamedSet(this, single.identity(), List.of(single));
  }

  /** The inequalities of {@link #set(String)}. */
  public List<Inequality> members(String set) {
    return set(set).members();
  }

  /** Whether a step has added the variable. */
  public boolean isAdded(int variable) {
    return variable >= model.variables().size();
  }

  public Tightenings tightenings() {
    return tightenings;
  }

  /** Names for new variables and inequalities, which differ from all that are taken. */
  public Names freshNames() {
    return scope.free();
  }

  /** Whether some point within all the bounds agrees with this one. */
  public boolean admits(Vector point) {
    for (int k = 0; k < point.size(); k++) {
      if (!variables.get(point.variable(k)).admits(point.value(k))) {
        return false;
      }
    }
    return !crossed;
  }

  /** Rejects every later change, as a tree needs. */
  public void freeze() {
    frozen = true;
  }

  private void requireOpen() {
    if (frozen) {
      throw Fault.OUT_OF_ORDER.because("the program cannot change once the tree has begun");
    }
  }

  Prover prover() {
    return prover;
  }

  Scope scope() {
    return scope;
  }

  /** The k-th variable that the next {@link #extend} will add. */
  Expr nextVariable(int k) {
    return Expr.variable(Math.addExact(variables.size(), k));
  }

  /** Adds free variables and inequalities: all of them, or nothing if it is stopped. */
  void extend(List<Name.Added> added, Map<Name.Added, Expr> functions) {
    requireOpen();
    // Dearer than its time, since the functions are kept, and printed with their names.
    functions.values().forEach(function -> Work.charge(300.0 * function.size()));
    List<Inequality> rows = new ArrayList<>();
    functions.forEach((name, function) -> rows.add(new Inequality(name, function, this, null)));
    added.forEach(name -> variables.add(Variable.free(name.text())));
    rows.forEach(this::list);
  }

  private void list(Inequality inequality) {
    inequalities.add(inequality);
    byName.put(inequality.name(), inequality);
    for (int variable : inequality.variables()) {
      byVariable.computeIfAbsent(variable, unused -> new ArrayList<>()).add(inequality);
    }
  }

  void setEpigraph(Name.Added name, Expr linear, @Nullable Outer through) {
    outer = through;
    epigraph = inequality(name.text());
    minimised = linear;
  }

  /** The affine function of undefined variables that each defined variable equals. */
  Map<Integer, Expr> definitions() {
    return definitions;
  }

  void tighten(int variable, Variable narrowed, Inequality by) {
    requireOpen();
    Work.charge(inequalitiesWith(variable).size());
    tightenings.add(variable, by);
    variables.set(variable, narrowed);
    inequalitiesWith(variable).forEach(Inequality::boundsChanged);
  }
}
