package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.io.Disjunctions.Indicator;
import io.github.gaugecut.model.io.Disjunctions.OrderedSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes {@link Disjunctions} out with binary variables and rows, which are linear where there are
 * bounds. A point of the file's own variables is feasible there exactly if some values of the new
 * binaries make it feasible here. The coefficients are bounds that follow from rows which stay in
 * the model, so they cut off nothing.
 */
final class Switches {
  private final Model written;
  private final List<Variable> variables;
  private final List<Constraint> constraints = new ArrayList<>();
  private final ImpliedBounds bounds;
  private final Names names;

  /** For a variable, the binary that is 1 where the variable is not zero. */
  private final Map<Integer, Expr> switches = new HashMap<>();

  /** Starts from the model without the conditional rows, and with 0 among the given variables. */
  Switches(Model written, Set<Integer> semicontinuous, Set<String> conditional) {
    this.written = written;
    variables = new ArrayList<>(written.variables());
    for (int index : semicontinuous) {
      Variable v = variables.get(index);
      variables.set(
          index,
          new Variable(
              v.name(), v.lower().min(Rational.ZERO), v.upper().max(Rational.ZERO), v.integer()));
    }
    List<String> taken = new ArrayList<>(List.of(written.objective().name()));
    variables.forEach(variable -> taken.add(variable.name()));
    for (Constraint row : written.constraints()) {
      taken.add(row.name());
      if (!conditional.contains(row.name())) {
        constraints.add(row);
      }
    }
    names = new Names(taken);
    bounds = new ImpliedBounds(variables, constraints);
  }

  Model model() {
    Model.Origin origin = written.origin();
    int added = Math.subtractExact(variables.size(), written.variables().size());
    return new Model(
        variables,
        constraints,
        written.objective(),
        new Model.Origin(added, origin.nl(), origin.unnamed(), origin.unordered()));
  }

  void semicontinuous(int index) {
    Variable variable = written.variables().get(index);
    if (!variable.admits(Rational.ZERO)) {
      switchOf(index);
    }
  }

  /** SOS1 has a binary for each member, and SOS2 one for each two neighbours. At most one is 1. */
  void set(OrderedSet set) {
    List<Integer> members = set.members();
    if (members.size() <= set.type) {
      return;
    }
    List<Expr> choices = new ArrayList<>();
    if (set.type == 1) {
      for (int member : members) {
        choices.add(isBinary(member) ? Expr.variable(member) : switchOf(member));
      }
    } else {
      for (int k = 1; k < members.size(); k++) {
        choices.add(binary(set.name + "_" + k));
      }
      for (int k = 0; k < members.size(); k++) {
        int member = members.get(k);
        Expr near = Expr.sum(choices.subList(Math.max(0, k - 1), Math.min(k + 1, choices.size())));
        scale(set.name + "_" + written.name(member), member, bounds.of(member), near);
      }
    }
    add(Constraint.atMost(names.fresh(set.name), Expr.sum(choices), Rational.ONE));
  }

  /** Where the condition fails, each side moves to the bound of the row's body. */
  void indicator(Constraint row, Indicator condition) {
    String owner = "the indicator constraint " + Quoting.name(row.name());
    if (!isBinary(condition.binary())) {
      throw new InputException(
          owner + " needs " + Quoting.name(written.name(condition.binary())) + " to be binary");
    }
    Affine body =
        Affine.of(row.body()).orElseThrow(() -> new InputException(owner + " must be linear"));
    Affine binary = Affine.variable(condition.binary());
    Affine off = condition.whenOne() ? new Affine(binary.negate().terms(), Rational.ONE) : binary;
    boolean both = row.lower().isFinite() && row.upper().isFinite();
    if (row.lower().isFinite()) {
      String name = both ? names.fresh(row.name() + "_lower") : row.name();
      conditional(name, body.negate(), row.lower().negate(), off);
    }
    if (row.upper().isFinite()) {
      conditional(both ? names.fresh(row.name() + "_upper") : row.name(), body, row.upper(), off);
    }
  }

  /** {@code body <= side} where {@code off} is 0. */
  private void conditional(String name, Affine body, Rational side, Affine off) {
    Rational greatest = bounds.greatest(body);
    if (greatest.isFinite()) {
      Affine relaxed = body.plus(off.times(side.minus(greatest).min(Rational.ZERO)));
      add(Constraint.atMost(name, Expr.linear(relaxed.terms()), side.minus(relaxed.constant())));
    } else {
      Expr excess = Expr.linear(body.terms()).plus(Expr.constant(body.constant().minus(side)));
      where(
          name,
          Expr.linear(off.negate().terms()).plus(Expr.constant(Rational.ONE.minus(off.constant()))),
          excess);
    }
  }

  /**
   * {@code excess <= 0} where {@code holds} is 1, which is otherwise 0. A product needs no bound.
   */
  private void where(String name, Expr holds, Expr excess) {
    add(Constraint.atMost(name, holds.times(excess), Rational.ZERO));
  }

  /** At 1 the variable is within the bounds that the file gives it, and at 0 it is zero. */
  private Expr switchOf(int index) {
    Expr on = switches.get(index);
    if (on == null) {
      Variable stated = written.variables().get(index);
      on = binary(stated.name() + "_on");
      switches.put(index, on);
      scale(stated.name(), index, bounds.of(index).within(stated.lower(), stated.upper()), on);
    }
    return on;
  }

  /** {@code lower * on <= x <= upper * on}. A bound of zero holds without its row. */
  private void scale(String name, int index, Variable range, Expr on) {
    Expr x = Expr.variable(index);
    if (!range.lower().isFinite()) {
      where(names.fresh(name + "_lower"), Expr.ONE.minus(on), x.negate());
    } else if (range.lower().signum() != 0) {
      Expr body = x.minus(on.times(range.lower()));
      add(new Constraint(names.fresh(name + "_lower"), Rational.ZERO, body, Rational.INFINITY));
    }
    if (!range.upper().isFinite()) {
      where(names.fresh(name + "_upper"), Expr.ONE.minus(on), x);
    } else if (range.upper().signum() != 0) {
      Expr body = x.minus(on.times(range.upper()));
      add(Constraint.atMost(names.fresh(name + "_upper"), body, Rational.ZERO));
    }
  }

  private boolean isBinary(int index) {
    Variable variable = bounds.of(index);
    return variable.integer()
        && variable.lower().signum() >= 0
        && variable.upper().compareTo(Rational.ONE) <= 0;
  }

  private Expr binary(String name) {
    variables.add(new Variable(names.fresh(name), Rational.ZERO, Rational.ONE, true));
    Limits.require(variables.size(), Limits.ENTITIES, "variables");
    return Expr.variable(variables.size() - 1);
  }

  private void add(Constraint row) {
    constraints.add(row);
    Limits.require(constraints.size(), Limits.ENTITIES, "constraints");
  }
}
