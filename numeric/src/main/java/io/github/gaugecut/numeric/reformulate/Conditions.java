package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Names;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.symbolic.Forms;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The rows {@code u v <= 0} with a linear u in integer variables and a linear v, which is how a
 * condition is written where no bound gives it a big M. No cut helps on such a row. But once the
 * tree has fixed u, the row is a bound on v, and so v is made a variable.
 */
final class Conditions {
  private final Ledger ledger;
  private final Names names;
  private final Map<Integer, Expr> meanings;
  private final Set<Inequality> found = new LinkedHashSet<>();

  /** Notes in {@code meanings} what each new variable stands for. */
  Conditions(Ledger ledger, Names names, Map<Integer, Expr> meanings) {
    this.ledger = ledger;
    this.names = names;
    this.meanings = meanings;
  }

  /** The model's own such rows, and those that stand for them. */
  Set<Inequality> found() {
    return found;
  }

  /** Says if the row is one. */
  boolean take(Inequality row) {
    Terms terms = Terms.of(row.function());
    Expr atom =
        terms.atoms().size() == 1 && terms.affinePart().is(0)
            ? terms.atoms().keySet().iterator().next()
            : Expr.ZERO;
    if (atom.op() != Op.PRODUCT
        || !atom.isQuadratic()
        || atom.operands().stream().noneMatch(this::isIntegral)
        || Forms.convex(row).isPresent()) {
      return false;
    }
    found.add(row);
    int position = isIntegral(atom.operand(0)) ? 0 : 1;
    Expr v = atom.operand(1 - position);
    if (v.variables().length > 1) {
      Program program = ledger.program();
      int next = program.variables().size();
      Terms linear = Terms.of(v);
      ledger.apply(
          new Step.Define(names.fresh(row.name() + ".excess"), linear.linear(), linear.constant()));
      meanings.put(next, v);
      Expr part =
          atom.operand(position)
              .times(Expr.variable(next))
              .times(Objects.requireNonNull(terms.atoms().get(atom)));
      String name = names.fresh(row.name() + ".term");
      ledger.apply(
          new Step.Lift(
              row.name(),
              List.of(),
              List.of(new Step.Lift.Part(name, part)),
              names.fresh(row.name() + ".sum")));
      meanings.put(next + 1, part);
      found.add(program.inequality(name));
    }
    return true;
  }

  private boolean isIntegral(Expr factor) {
    return Arrays.stream(factor.variables())
        .allMatch(v -> ledger.program().variables().get(v).integer());
  }
}
