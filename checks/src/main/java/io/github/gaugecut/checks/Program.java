package io.github.gaugecut.checks;

import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Contraction;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The model as inequalities {@code g <= 0}, with the variables, inequalities and bounds that
 * checked steps have added. Every feasible point of the model extends to a point that satisfies
 * them all.
 */
@Internal
public final class Program {
  private final Model model;
  private final List<Variable> variables;
  private final Map<String, Inequality> inequalities = new LinkedHashMap<>();
  private final Map<Integer, List<Inequality>> byVariable = new HashMap<>();
  private final Map<Integer, Expr> definitions = new HashMap<>();
  private final List<Inequality> nonlinear = new ArrayList<>();
  private final Set<String> variableNames = new HashSet<>();
  private final Set<String> reserved =
      new HashSet<>(List.of(CutStep.NONLINEAR, CutStep.RELAXATION));
  private final Rows rows = new Rows();
  private final boolean crossed;
  private Expr minimised;
  private boolean tightened;

  Program(Model model) {
    this.model = model;
    this.variables = new ArrayList<>(model.variables());
    this.minimised = model.objective().minimised();
    this.crossed = variables.stream().anyMatch(v -> v.lower().compareTo(v.upper()) > 0);
    variables.forEach(variable -> variableNames.add(variable.name()));
    Names names = new Names(reserved);
    model.constraints().forEach(c -> reserved.add(c.name()));
    for (Constraint c : model.constraints()) {
      boolean twoSided = c.lower().isFinite() && c.upper().isFinite();
      if (c.upper().isFinite()) {
        add(
            names.fresh(c.name() + (twoSided ? ":upper" : "")),
            c.body().minus(Expr.constant(c.upper())),
            c,
            true);
      }
      if (c.lower().isFinite()) {
        add(
            names.fresh(c.name() + (twoSided ? ":lower" : "")),
            Expr.constant(c.lower()).minus(c.body()),
            c,
            true);
      }
      if (!c.lower().isFinite() && !c.upper().isFinite() && !c.body().isQuadratic()) {
        // A row without sides still asks to be defined.
        add(names.fresh(c.name()), c.body().times(Expr.ZERO).minus(Expr.ONE), c, true);
      }
    }
  }

  public Model model() {
    return model;
  }

  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  public String name(int variable) {
    return variables.get(variable).name();
  }

  public Collection<Inequality> inequalities() {
    return Collections.unmodifiableCollection(inequalities.values());
  }

  public Rows rows() {
    return rows;
  }

  /** The objective as a linear function to minimise: itself, or the variable of its epigraph. */
  Expr minimised() {
    if (!minimised.isAffine()) {
      throw new RejectedException(
          "the objective is not linear, and no epigraph record stands for it");
    }
    return minimised;
  }

  /** The inequalities in which a variable occurs. */
  public List<Inequality> inequalitiesWith(int variable) {
    return Collections.unmodifiableList(byVariable.getOrDefault(variable, List.of()));
  }

  public Inequality inequality(String name) {
    Inequality found = inequalities.get(name);
    if (found == null) {
      throw new RejectedException("there is no inequality '" + name + "'");
    }
    return found;
  }

  /** The inequalities that make up a named set. */
  public Collection<Inequality> members(String set) {
    return switch (set) {
      case CutStep.RELAXATION -> inequalities();
      case CutStep.NONLINEAR -> Collections.unmodifiableList(nonlinear);
      default -> List.of(inequality(set));
    };
  }

  /** An inequality that a proof about the set may use. */
  Inequality member(String set, String name) {
    Inequality found = inequality(name);
    if (!set.equals(CutStep.RELAXATION) && !members(set).contains(found)) {
      throw new RejectedException(name + " is no part of the set " + set);
    }
    return found;
  }

  /** Whether a step has narrowed the bounds of one of the model's own variables. */
  boolean isTightened() {
    return tightened;
  }

  /** Names for new variables and inequalities, which differ from all that are taken. */
  public Names freshNames() {
    return new Names(
        Stream.of(reserved, variableNames, inequalities.keySet()).flatMap(Set::stream).toList());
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

  void apply(Step.Epigraph step) {
    Expr t = addVariable(step.variable());
    Objective objective = model.objective();
    minimised = objective.maximise() ? t.negate() : t;
    add(
        step.variable(),
        objective.maximise() ? t.minus(objective.function()) : objective.function().minus(t),
        null,
        true);
  }

  void apply(Step.Bound step) {
    int v = step.variable();
    Box implied = narrow(inequality(step.by()), inequality(step.by()).form().box());
    Variable old = variables.get(v);
    Variable narrowed = old.within(step.lower(), step.upper());
    if (narrowed.lower().compareTo(implied.lower(v).max(old.lower())) > 0
        || narrowed.upper().compareTo(implied.upper(v).min(old.upper())) < 0
        || narrowed.lower().compareTo(narrowed.upper()) > 0) {
      throw new RejectedException(
          "these bounds on " + old.name() + " do not follow from " + step.by());
    }
    variables.set(v, narrowed);
    tightened |= v < model.variables().size();
    inequalitiesWith(v).forEach(Inequality::boundsChanged);
  }

  /** Narrows a box by an inequality; exactly, if that is linear. */
  public static Box narrow(Inequality inequality, Box box) {
    if (!inequality.function().isAffine()) {
      return Contraction.of(inequality.form().circuit(), box);
    }
    Terms row = Terms.of(inequality.function());
    Vector a = row.linear();
    IntFunction<Rational> least =
        v -> a.get(v).times(a.get(v).signum() > 0 ? box.lower(v) : box.upper(v));
    int[] open = Arrays.stream(a.variables()).filter(v -> !least.apply(v).isFinite()).toArray();
    Rational total =
        Arrays.stream(a.variables())
            .mapToObj(least)
            .filter(Rational::isFinite)
            .reduce(row.constant(), Rational::plus);
    Map<Integer, Rational> lowers = new HashMap<>();
    Map<Integer, Rational> uppers = new HashMap<>();
    for (int v : open.length == 0 ? a.variables() : open.length == 1 ? open : new int[0]) {
      Rational edge =
          (open.length == 0 ? least.apply(v).minus(total) : total.negate()).over(a.get(v));
      if (a.get(v).signum() > 0) {
        uppers.put(v, edge.min(box.upper(v)));
      } else {
        lowers.put(v, edge.max(box.lower(v)));
      }
    }
    return new Box(Vector.of(lowers).orElse(box.lowers()), Vector.of(uppers).orElse(box.uppers()));
  }

  void apply(Step.Define step) {
    Expr meaning = Expr.linear(step.coefficients()).plus(Expr.constant(step.constant()));
    Expr y = addVariable(step.variable());
    definitions.put(y.index(), Terms.of(expand(meaning)).toExpr());
    add(step.variable() + ":upper", y.minus(meaning), null, false);
    add(step.variable() + ":lower", meaning.minus(y), null, false);
  }

  private Expr expand(Expr expr) {
    return expr.substitute(v -> definitions.getOrDefault(v, Expr.variable(v)));
  }

  /**
   * Sound for any parts that are defined on the set, since w = f(x) then satisfies every new
   * inequality. What the parts leave of h stays in the row.
   */
  void apply(Step.Lift step) {
    Expr h = inequality(step.of()).form(step.form()).function();
    Set<Expr> atoms = Terms.of(h).atoms().keySet();

    List<Expr> rest = new ArrayList<>(List.of(h));
    for (Step.Lift.Part part : step.parts()) {
      Expr f = part.function();
      if (!atoms.containsAll(Terms.of(f).atoms().keySet()) && !f.isQuadratic()) {
        throw new RejectedException(
            "the part "
                + part.variable()
                + " is neither quadratic nor made of terms of "
                + step.of());
      }
      rest.add(f.negate());
    }
    Terms left = Terms.of(Expr.sum(rest));
    Expr quadratic = new Quadratic(expand(left.sumOf(Expr::isQuadratic))).toExpr();
    List<Expr> row =
        new ArrayList<>(
            List.of(left.sumOf(atom -> !atom.isQuadratic()), quadratic, left.affinePart()));
    for (Step.Lift.Part part : step.parts()) {
      Expr w = addVariable(part.variable());
      add(part.variable(), Terms.of(part.function()).toExpr().minus(w), null, false);
      row.add(w);
    }
    add(step.row(), Terms.of(Expr.sum(row)).toExpr(), null, false);
  }

  private Expr addVariable(String name) {
    if (!variableNames.add(name)) {
      throw new RejectedException("the name '" + name + "' is taken");
    }
    variables.add(Variable.free(name));
    return Expr.variable(variables.size() - 1);
  }

  private void add(String name, Expr function, @Nullable Constraint constraint, boolean ofModel) {
    Inequality inequality = new Inequality(name, function, variables, constraint);
    if ((constraint == null && reserved.contains(name))
        || inequalities.putIfAbsent(name, inequality) != null) {
      throw new RejectedException("the name '" + name + "' is taken");
    }
    for (int variable : inequality.variables()) {
      byVariable.computeIfAbsent(variable, unused -> new ArrayList<>()).add(inequality);
    }
    rows.add(inequality);
    if (ofModel && !function.isAffine()) {
      nonlinear.add(inequality);
    }
  }
}
