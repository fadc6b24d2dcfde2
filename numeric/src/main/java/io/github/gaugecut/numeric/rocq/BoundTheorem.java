package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The theorem that no feasible point is better than a bound, or that there is none. */
final class BoundTheorem {
  private final Statement statement;
  private final boolean maximise;

  /** In the model's own sense; infinite for an infeasible model. */
  private final Rational bound;

  private final Checker checker;
  private final Argument argument;
  private final Inequalities inequalities;
  private final Cuts cuts;
  private final List<Fact> rows = new ArrayList<>();
  private @Nullable Cut lastCut;
  private Fact lastCutFact = Fact.NOTHING;
  private @Nullable Node denied;
  private @Nullable Tree tree;

  /** The checker is used only to name what the steps add. */
  BoundTheorem(Statement statement, Rational bound, Checker checker) {
    this.statement = statement;
    this.bound = bound;
    this.checker = checker;
    maximise = statement.model().objective().maximise();
    argument = new Argument(statement.atoms(), statement.feasible(), "the model");
    inequalities = new Inequalities(argument, checker.program());
    cuts = new Cuts(argument, inequalities);
    checker.program().inequalities().forEach(row -> rows.add(inequalities.get(row)));
  }

  void follow(Step step, String place) {
    argument.setPlace(place);
    Atoms atoms = argument.atoms();
    if (step instanceof Step.Epigraph) {
      extend(
          step,
          List.of(atoms.expand(statement.model().objective().function())),
          () -> Fact.NOTHING);
    } else if (step instanceof Step.Define define) {
      extend(
          step,
          List.of(atoms.expand(define.coefficients()).plus(define.constant())),
          () -> Fact.NOTHING);
    } else if (step instanceof Step.Lift lift) {
      extend(
          step,
          lift.parts().stream().map(part -> atoms.expand(part.function())).toList(),
          () -> inequalities.form(lift.of(), lift.form()));
    } else if (step instanceof Step.Bound narrowing) {
      checker.apply(step);
      inequalities.bound(narrowing);
    } else if (step instanceof CutStep cut) {
      lastCut = cut.cut();
      lastCutFact = cuts.prove(cut);
      rows.add(lastCutFact);
    } else if (step instanceof Step.Switch change && lastCut != null) {
      rows.add(cuts.strengthen(lastCutFact, change.apply(lastCut), change));
    } else if (step instanceof OptimumStep.Tree root) {
      open(root.cutoff());
    } else if (step instanceof OptimumStep part && tree != null) {
      tree.apply(part);
    } else {
      throw new Unproved("there is no rule for this kind of record");
    }
  }

  /** Adds variables with these meanings. The last new inequality may rest on a premise. */
  private void extend(Step step, List<Polynomial> meanings, Supplier<Fact> premise) {
    int before = checker.program().inequalities().size();
    checker.apply(step);
    meanings.forEach(argument.atoms()::define);
    List<Inequality> all = checker.program().inequalities();
    for (int k = before; k < all.size(); k++) {
      rows.add(inequalities.add(all.get(k), k == all.size() - 1 ? premise : () -> Fact.NOTHING));
    }
  }

  /** By how much an objective as minimised is above the bound. */
  private Polynomial excess(Expr minimised) {
    return argument.atoms().expand(minimised).minus(maximise ? bound.negate() : bound);
  }

  private void open(Rational cutoff) {
    Node root = argument.root();
    denied =
        bound.isFinite()
            ? root.denying(excess(checker.program().minimised()), false)
            : root.denying(Polynomial.ZERO, true);
    denied.beginTree();
    // A point that beats the bound is within the cutoff, and more.
    Fact withinCutoff = cutoff.isFinite() ? denied.hypothesis() : Fact.NOTHING;
    tree = new Tree(denied, rows, new ArrayList<>(List.of(withinCutoff)));
  }

  void writeTo(RocqFile file) {
    if (tree == null || denied == null) {
      throw new Unproved("there is no tree");
    }
    tree.finish();
    Fact granted = argument.root().granting(denied);
    Fact goal =
        bound.isFinite()
            ? inequalities.byDefinitions(
                excess(statement.model().objective().minimised()), () -> granted)
            : granted;
    String name = bound.isFinite() ? "bound" : "infeasible";
    String conclusion = bound.isFinite() ? statement.objectiveData(maximise, bound) : "Never";
    String implication = file.check(name, "model", conclusion, argument.conclude(List.of(goal)));
    List<Integer> variables = statement.variables();
    file.data(
        name + RocqFile.binders(variables.stream().map(Syntax::variable).toList()),
        implication + " " + Syntax.point(variables));
    file.theorem(
        name,
        bound.isFinite() ? "No feasible point is better than this." : "No point is feasible.",
        RocqFile.forAll(statement.names())
            + RocqFile.applied("feasible", statement.names())
            + " ->\n  "
            + (bound.isFinite() ? statement.objectiveText(maximise, bound) : "False"),
        name);
  }
}
