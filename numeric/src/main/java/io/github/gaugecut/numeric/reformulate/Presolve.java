package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Names;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ledger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The checked steps before the first cut: the objective's epigraph, tighter bounds where convexity
 * needs them, the naming of products, and the splitting of sums. They depend on the model alone, so
 * the auditor can repeat them to judge our own cuts without their certificate.
 *
 * @param meanings what each new variable stands for, in the order in which they were added
 * @param sources for each inequality that comes from a split, the model's own that it is a part of
 * @param sums for what is left of each row that was split, the form that it is left of
 * @param replaced the inequalities that their parts stand in for
 * @param conditions the inequalities that are branched on, and never cut
 */
public record Presolve(
    Map<Integer, Expr> meanings,
    Map<Inequality, Inequality> sources,
    Map<Inequality, Form> sums,
    Set<Inequality> replaced,
    Set<Inequality> conditions) {

  /** It may be done once more on the same ledger, to split the sums that were left whole. */
  public static Presolve of(Ledger ledger, boolean splitSums, Deadline deadline) {
    Program program = ledger.program();
    Names names = program.freshNames();
    Map<Integer, Expr> meanings = new LinkedHashMap<>();
    boundObjective(ledger, names, meanings);
    Tightening.whereNeeded(ledger, deadline);
    Products products = new Products(ledger, names, meanings);
    Conditions conditions = new Conditions(ledger, names, meanings);
    Lifting lifting = new Lifting(ledger, names, meanings);
    Map<Inequality, Inequality> sources = new HashMap<>();
    Set<Inequality> replaced = new HashSet<>();
    for (Inequality inequality : program.members(CutStep.NONLINEAR)) {
      int before = program.inequalities().size();
      for (Deque<Inequality> open = new ArrayDeque<>(List.of(inequality));
          !open.isEmpty() && !deadline.hasPassed(); ) {
        Inequality row = open.pop();
        int size = program.inequalities().size();
        if (products.name(row)) {
          replaced.add(row);
          program.inequalities().stream()
              .skip(size)
              .filter(next -> !next.function().isAffine())
              .forEach(open::add);
        } else if (!conditions.take(row) && splitSums && !lifting.split(row)) {
          lifting.setIntegerTermsApart(row);
        }
      }
      program
          .inequalities()
          .subList(before, program.inequalities().size())
          .forEach(part -> sources.put(part, inequality));
    }
    replaced.addAll(lifting.replaced());
    replaced.addAll(conditions.found());
    return new Presolve(meanings, sources, lifting.sums(), replaced, conditions.found());
  }

  private static void boundObjective(Ledger ledger, Names names, Map<Integer, Expr> meanings) {
    Program program = ledger.program();
    Objective objective = program.model().objective();
    if (objective.function().isAffine()) {
      return;
    }
    if (program.epigraph() == null) {
      Step inner = Peeling.of(program, names.fresh(objective.name() + ".inner"));
      ledger.apply(inner != null ? inner : new Step.Epigraph(names.fresh(objective.name())));
    }
    Step first = ledger.changes().get(0);
    meanings.put(
        program.model().variables().size(),
        first instanceof Step.Inner inner ? inner.bounded() : objective.function());
  }
}
