package io.github.gaugecut.properties;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.checks.sets.Narrowing;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A set's fixed variables and linear equalities, solved for some of its variables. In the others it
 * may have an interior, which rays need.
 *
 * @param solved what each of those variables is, as an affine function of the others
 */
record Face(Map<Integer, Expr> solved) {
  private static final int MOST_EQUALITIES = 200;

  /** It solves for variables that are linear in the model, where it has the choice. */
  static Face of(Model model) {
    Map<Integer, Expr> solved = new HashMap<>();
    Box box = Narrowing.of(new Program(model), Narrowing.bounds(model.variables()));
    for (int v = 0; box != null && v < model.variables().size(); v++) {
      if (box.lower(v).equals(box.upper(v))) {
        solved.put(v, Expr.constant(box.lower(v)));
      }
    }
    Set<Integer> curved = new HashSet<>();
    model
        .constraints()
        .forEach(
            c ->
                Arrays.stream(Terms.of(c.body()).sumOf(atom -> true).variables())
                    .forEach(curved::add));
    Face face = new Face(solved);
    for (Constraint c :
        model.constraints().stream()
            .filter(c -> c.lower().equals(c.upper()))
            .limit(MOST_EQUALITIES)
            .toList()) {
      Terms row = Terms.of(face.apply(c.body()).minus(Expr.constant(c.lower())));
      if (row.atoms().isEmpty() && row.linear().size() > 0) {
        int pivot =
            Arrays.stream(row.linear().variables())
                .boxed()
                .min(Comparator.comparing(curved::contains))
                .orElseThrow();
        Expr value =
            Expr.variable(pivot)
                .minus(row.toExpr().times(Rational.ONE.over(row.linear().get(pivot))));
        Face step = new Face(Map.of(pivot, Terms.of(value).toExpr()));
        solved.replaceAll((v, earlier) -> Terms.of(step.apply(earlier)).toExpr());
        solved.putAll(step.solved());
      }
    }
    return face;
  }

  Expr apply(Expr expr) {
    return expr.substitute(v -> solved.getOrDefault(v, Expr.variable(v)));
  }

  /** What a model asks of the other variables. The solved ones stay in it, free and unused. */
  Model restrict(Model model) {
    Names names = new Program(model).freshNames();
    List<Variable> variables = new ArrayList<>(model.variables());
    List<Constraint> rows = new ArrayList<>(model.constraints());
    for (int v : new TreeSet<>(solved.keySet())) {
      Variable x = variables.set(v, Variable.free(model.name(v)));
      rows.add(new Constraint(names.fresh(x.name()), x.lower(), Expr.variable(v), x.upper()));
    }
    return new Model(
        variables,
        rows.stream()
            .map(
                c ->
                    new Constraint(
                        c.name(), c.lower(), Terms.of(apply(c.body())).toExpr(), c.upper()))
            .filter(
                c ->
                    !(c.body().isConstant()
                        && new Variable("", c.lower(), c.upper(), false).admits(c.body().value())))
            .toList(),
        Objective.NONE);
  }

  /** A point of the restricted model, with the solved variables worked out. */
  Vector lift(Vector point) {
    Map<Integer, Rational> values = new HashMap<>();
    solved.forEach(
        (v, value) -> values.put(v, value.substitute(w -> Expr.constant(point.get(w))).value()));
    return Vector.of(values).orElse(point);
  }
}
