package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model as theorems about its optimum state it: {@code feasible} and {@code objective}. */
final class Statement {
  private final Model model;
  private final List<String> names;
  private final Condition feasible;
  private final Term objective;

  Statement(Model model) {
    this.model = model;
    names = new Identifiers().of(model.variables().stream().map(Variable::name).toList());
    List<Condition> parts = new ArrayList<>();
    for (int v = 0; v < names.size(); v++) {
      parts.addAll(bounds(v, model.variables().get(v)));
      if (model.variables().get(v).integer()) {
        parts.add(new Condition.Integral(v));
      }
    }
    for (Constraint c : model.constraints()) {
      parts.addAll(constraint(c.name(), c.lower(), c.body(), c.upper()));
    }
    Objective goal = model.objective();
    parts.addAll(defined(goal.name(), goal.function()));
    feasible = Condition.all(parts);
    objective = Term.of(goal.function());
  }

  static List<Condition> bounds(int index, Variable variable) {
    return Condition.sides(variable.lower(), new Term.Variable(index), variable.upper());
  }

  /** That a function is defined. */
  static List<Condition> defined(String name, Expr function) {
    return constraint(name, Rational.MINUS_INFINITY, function, Rational.INFINITY);
  }

  /** That a constraint's body is defined, and between its sides. */
  static List<Condition> constraint(String name, Rational lower, Expr body, Rational upper) {
    try {
      return Stream.concat(
              Condition.domain(body).stream().map(c -> new Condition.Named("domain of " + name, c)),
              Condition.sides(lower, Term.of(body), upper).stream()
                  .map(c -> new Condition.Named(name, c)))
          .map(Condition.class::cast)
          .toList();
    } catch (Unproved e) {
      throw new InputException(Argument.refusal(Quoting.name(name), e.why()), e);
    }
  }

  /** Says which variables had to be given another name. */
  static void remarkOnNames(RocqFile file, List<Variable> variables, List<String> names) {
    for (int v = 0; v < names.size(); v++) {
      if (!names.get(v).equals(variables.get(v).name())) {
        file.remark(names.get(v) + " is the variable " + variables.get(v).name());
      }
    }
  }

  void writeTo(RocqFile file) {
    Notation notation = new Notation(names::get);
    remarkOnNames(file, model.variables(), names);
    file.define("feasible", names, "Prop", notation.of(feasible));
    file.define("objective", names, "R", notation.of(objective));
    Syntax syntax = new Syntax(atoms());
    file.data("model", syntax.of(feasible));
    file.data("goal", syntax.of(objective));
  }

  /** A new table, in which the model's atoms always have the same numbers. */
  Atoms atoms() {
    Atoms atoms = new Atoms(names.size());
    feasible.flatten(atoms, (value, strict) -> {}, variable -> {});
    atoms.expand(objective);
    return atoms;
  }

  Model model() {
    return model;
  }

  List<String> names() {
    return names;
  }

  List<Integer> variables() {
    return IntStream.range(0, names.size()).boxed().toList();
  }

  Condition feasible() {
    return feasible;
  }

  /** That the objective is at most a number, or else at least that. */
  Condition objective(boolean atMost, Rational side) {
    return atMost
        ? new Condition.Comparison(objective, Condition.Relation.AT_MOST, Term.of(side))
        : new Condition.Comparison(Term.of(side), Condition.Relation.AT_MOST, objective);
  }

  /** The same, as a theorem shows it. */
  String objectiveText(boolean atMost, Rational side) {
    return inOrder(
        atMost,
        RocqFile.applied("objective", names),
        " <= ",
        new Notation(names::get).of(Term.of(side)));
  }

  /** The same, as data. */
  String objectiveData(boolean atMost, Rational side) {
    return "(AtMost "
        + inOrder(atMost, "goal", " ", new Syntax(new Atoms(0)).of(Term.of(side)))
        + ")";
  }

  private static String inOrder(boolean forward, String first, String between, String second) {
    return forward ? first + between + second : second + between + first;
  }
}
