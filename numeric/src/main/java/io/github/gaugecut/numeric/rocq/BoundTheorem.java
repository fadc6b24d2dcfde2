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
import java.util.function.Function;
import java.util.regex.Pattern;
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
          row -> Fact.NOTHING);
    } else if (step instanceof Step.Define define) {
      extend(
          step,
          List.of(atoms.expand(define.coefficients()).plus(define.constant())),
          row -> Fact.NOTHING);
    } else if (step instanceof Step.Lift lift) {
      extend(
          step,
          lift.parts().stream().map(part -> atoms.expand(part.function())).toList(),
          row ->
              row.name().equals(lift.row())
                  ? inequalities.form(lift.of(), lift.form())
                  : Fact.NOTHING);
    } else if (step instanceof Step.Inner inner) {
      extend(step, List.of(atoms.expand(inner.function())), row -> Fact.NOTHING);
    } else if (step instanceof Step.Product product) {
      extend(
          step,
          product.parts().stream().map(part -> atoms.expand(part.function())).toList(),
          row -> premise(product, row));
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

  /** Adds variables with these meanings. Each new inequality follows from those and its premise. */
  private void extend(Step step, List<Polynomial> meanings, Function<Inequality, Fact> premise) {
    int before = checker.program().inequalities().size();
    checker.apply(step);
    meanings.forEach(argument.atoms()::define);
    List<Inequality> all = checker.program().inequalities();
    for (Inequality row : all.subList(before, all.size())) {
      rows.add(inequalities.add(row, () -> premise.apply(row)));
    }
  }

  private Fact premise(Step.Product step, Inequality row) {
    return step.parts().stream()
        .filter(
            part ->
                !row.name().equals(step.row())
                    && row.name().matches(Pattern.quote(part.variable()) + ":[lu]{2}"))
        .findFirst()
        .map(part -> inequalities.mcCormick(part, row))
        .orElseGet(() -> inequalities.get(step.of()));
  }

  /** By how much an objective as minimised is above the bound. */
  private Polynomial excess(Expr minimised) {
    return argument.atoms().expand(minimised).minus(maximise ? bound.negate() : bound);
  }

  private void open(Rational cutoff) {
    Node root = argument.root();
    denied =
        bound.isFinite()
            ? root.denying(
                excess(
                    checker.program().outer() == null
                        ? checker.program().minimised()
                        : statement.model().objective().minimised()),
                false)
            : root.denying(Polynomial.ZERO, true);
    denied.beginTree();
    Fact beats =
        checker.program().outer() == null || !bound.isFinite()
            ? denied.hypothesis()
            : inner(denied);
    // A point that beats the bound is within the cutoff, and more.
    Fact withinCutoff = cutoff.isFinite() ? beats : Fact.NOTHING;
    tree = new Tree(denied, beats, rows, new ArrayList<>(List.of(withinCutoff)));
  }

  /** What the denial of the bound says of the variable that stands for a part of the objective. */
  private Fact inner(Node denial) {
    Polynomial t = argument.atoms().expand(checker.program().minimised());
    Fact definition =
        Equation.defining(argument.atoms(), t.lead().first())
            .times(t.coefficient(t.lead()).negate());
    return denial.keep(
        Contraction.above(denial, denial.hypothesis(), t.plus(definition.value()))
            .plus(definition));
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
