package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The theorem that a point is feasible and so good, which keeps the bound from being vacuous. */
final class PointTheorem {
  private final Statement statement;

  /** Each variable's value. Those that an equality defines come last, in terms of the others. */
  private final Map<Integer, Term> values = new LinkedHashMap<>();

  private final Argument argument;
  private final List<Fact> definitions = new ArrayList<>();
  private final Condition premise;

  PointTheorem(Statement statement, Vector point, String place) {
    this.statement = statement;
    Arrays.stream(point.variables()).forEach(v -> values.put(v, Term.of(point.get(v))));
    statement.model().constraints().forEach(constraint -> solve(constraint, point));
    if (values.size() != statement.names().size()) {
      throw new Unproved("it leaves out a variable that no equality defines");
    }
    List<Condition> equations = new ArrayList<>();
    values.forEach(
        (v, value) ->
            equations.add(
                new Condition.Comparison(new Term.Variable(v), Condition.Relation.EQUAL, value)));
    premise = Condition.all(equations);
    argument = new Argument(statement.atoms(), premise, place);
    values.forEach(
        (v, value) -> {
          if (!point.has(v)) {
            Polynomial zero = Polynomial.variable(v).minus(argument.atoms().expand(value));
            Stream.of(zero, zero.negate())
                .map(argument::given)
                .filter(Objects::nonNull)
                .forEach(definitions::add);
          }
        });
    definitions.forEach(fact -> Contraction.narrow(argument.root(), fact));
  }

  /** Solves an equality for the one variable that the point leaves out of it. */
  private void solve(Constraint constraint, Vector point) {
    int[] missing =
        Arrays.stream(constraint.body().variables()).filter(v -> !point.has(v)).toArray();
    if (missing.length == 1
        && constraint.lower().equals(constraint.upper())
        && !constraint.body().isAffine()) {
      int z = missing[0];
      Terms terms = Terms.of(constraint.body());
      Rational coefficient = terms.linear().get(z);
      Expr rest =
          new Terms(terms.constant(), terms.linear().restrict(v -> v != z), terms.atoms()).toExpr();
      if (coefficient.signum() != 0 && Arrays.stream(rest.variables()).allMatch(point::has)) {
        Expr value = Expr.constant(constraint.upper()).minus(rest).over(Expr.constant(coefficient));
        values.putIfAbsent(z, Term.of(value));
      }
    }
  }

  /** The objective at the point is no worse than the value. */
  void writeTo(RocqFile file, Rational value) {
    boolean atMost = !statement.model().objective().maximise();
    Node root = argument.root();
    List<Fact> goals = new ArrayList<>();
    new Condition.All(List.of(statement.feasible(), statement.objective(atMost, value)))
        .flatten(
            argument.atoms(),
            (goal, strict) -> goals.add(root.supporting(reaching(goal), goal, strict)),
            v -> goals.add(integral(v)));
    file.data("point_premise", new Syntax(argument.atoms()).of(premise));
    String conclusion = "And model " + statement.objectiveData(atMost, value);
    String implication = file.check("point", "point_premise", conclusion, argument.conclude(goals));
    file.data(
        "point",
        lets(Syntax::variable, "\n")
            + "let x := %s in\n".formatted(Syntax.point(statement.variables()))
            + implication
            + " x (equated_sound x point_premise ltac:(exact_no_check (eq_refl (equated true x point_premise []))))");
    file.theorem(
        "point_is_feasible",
        "This point is feasible, and at least so good.",
        lets(statement.names()::get, "\n  ")
            + RocqFile.applied("feasible", statement.names())
            + " /\\\n  "
            + statement.objectiveText(atMost, value),
        "point");
  }

  private String lets(IntFunction<String> names, String separator) {
    Notation notation = new Notation(names);
    return values.entrySet().stream()
        .map(
            e ->
                "let %s := %s in".formatted(names.apply(e.getKey()), notation.of(e.getValue()))
                    + separator)
        .collect(Collectors.joining());
  }

  /** A fact from which the box gives the goal, if it is true. */
  private Fact reaching(Polynomial goal) {
    Node root = argument.root();
    for (Fact definition : definitions) {
      Monomial lead = goal.lead();
      if (definition.value().lead().equals(lead)) {
        Rational weight = goal.coefficient(lead).over(definition.value().coefficient(lead));
        if (weight.signum() > 0 && definition.value().times(weight).equals(goal)) {
          return definition.times(weight);
        }
      }
    }
    Contraction.enclose(root, goal);
    Edge curved = Range.of(root, goal.part(m -> m.degree() > 1)).low();
    return curved.isFinite() ? curved.fact() : Fact.NOTHING;
  }

  /** The box has an integer below the variable, and the same above it. */
  private Fact integral(int variable) {
    Node root = argument.root();
    Rational value = root.bound(variable, false);
    Polynomial x = Polynomial.variable(variable);
    return value.isInteger()
        ? root.supporting(
            root.supporting(Fact.NOTHING, x.minus(value), false), x.negate().plus(value), false)
        : Fact.NOTHING.needing(List.of(argument.gap("a value is not an integer")));
  }
}
