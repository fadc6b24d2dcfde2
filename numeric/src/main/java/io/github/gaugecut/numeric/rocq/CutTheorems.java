package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.NamedSet;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** One theorem for each cut: it holds on its set, within the bounds at that time. */
final class CutTheorems {
  private static final String DERIVED = "not in the model: assumed here";

  private final RocqFile file;
  private final Identifiers identifiers;
  private final Checker checker;
  private final List<String> names;

  /** The number of each set that is defined already, by its data. */
  private final Map<String, Integer> sets = new HashMap<>();

  private final List<String> setNames = new ArrayList<>();
  private int cuts;

  /** The checker is used only to name what the steps add. */
  CutTheorems(RocqFile file, Checker checker) {
    this.file = file;
    this.checker = checker;
    identifiers = new Identifiers();
    List<Variable> variables = checker.program().variables();
    names = new ArrayList<>(identifiers.of(variables.stream().map(Variable::name).toList()));
  }

  void follow(Entry entry, String place) {
    Step step = entry.step();
    String valid = entry.claims().getOrDefault("valid", "");
    if (valid.equals("refuted") || valid.equals("within-tolerance")) {
      throw new Unproved("it is " + valid + ", and only a cut that is proved valid has a theorem");
    } else if (step instanceof CutStep cut) {
      prove(cut, place);
    } else if (step instanceof Step.Epigraph
        || step instanceof Step.Inner
        || step instanceof Step.Product
        || step instanceof Step.Define
        || step instanceof Step.Lift
        || step instanceof Step.Bound) {
      checker.apply(step);
      names.addAll(identifiers.of(step.newVariables()));
    } else if (!(step instanceof OptimumStep || step instanceof Step.Switch)) {
      throw new Unproved("there is no rule for this kind of record");
    }
  }

  /** The set's own inequalities, and any added ones that the proof uses. */
  private List<Condition> inequalities(CutStep step, Set<Integer> variables) {
    Program program = checker.program();
    NamedSet set = program.set(step.set(), step.cut().coefficients());
    Set<Inequality> members = new LinkedHashSet<>(set.members());
    if (step.proof() != null) {
      step.proof().tangents().forEach(tangent -> members.add(set.premise(tangent.of())));
    }
    List<Condition> parts = new ArrayList<>();
    for (Inequality member : members) {
      Arrays.stream(member.variables()).forEach(variables::add);
      parts.addAll(side(member));
    }
    return parts;
  }

  /** A reader must be able to tell the model's bounds from those that only gaugecut has derived. */
  private List<Condition> bounds(int v) {
    Variable now = checker.program().variables().get(v);
    List<Variable> given = checker.program().model().variables();
    List<Condition> bounds = Statement.bounds(v, now);
    return v < given.size() && given.get(v).equals(now)
        ? bounds
        : bounds.stream().<Condition>map(bound -> new Condition.Named(DERIVED, bound)).toList();
  }

  private static List<Condition> side(Inequality inequality) {
    Constraint c = inequality.constraint();
    String name = inequality.name();
    if (c == null) {
      return Statement.constraint(
          name + ", " + DERIVED, Rational.MINUS_INFINITY, inequality.function(), Rational.ZERO);
    }
    return c.upper().isFinite()
            && inequality.function().equals(c.body().minus(Expr.constant(c.upper())))
        ? Statement.constraint(name, Rational.MINUS_INFINITY, c.body(), c.upper())
        : Statement.constraint(name, c.lower(), c.body(), Rational.INFINITY);
  }

  private void prove(CutStep step, String place) {
    Program program = checker.program();
    Cut cut = step.cut();
    Set<Integer> used =
        new TreeSet<>(Arrays.stream(cut.coefficients().variables()).boxed().toList());
    List<Condition> inequalities = inequalities(step, used);
    List<Condition> parts = new ArrayList<>();
    used.forEach(v -> parts.addAll(bounds(v)));
    parts.addAll(inequalities);
    Condition premise = Condition.all(parts);
    Argument argument = new Argument(new Atoms(names.size()), premise, place);
    Syntax syntax = new Syntax(argument.atoms());
    List<Integer> variables = List.copyOf(used);
    List<String> shown = variables.stream().map(names::get).toList();
    Notation notation = new Notation(names::get);
    String data = syntax.of(premise);
    int set =
        sets.computeIfAbsent(
            shown + step.set() + data,
            unused -> {
              setNames.add(identifiers.fresh("in_" + step.set().replaceFirst("^\\(", "")));
              file.define(setNames.get(setNames.size() - 1), shown, "Prop", notation.of(premise));
              file.data("set" + (setNames.size() - 1), data);
              return setNames.size() - 1;
            });
    Fact fact = new Cuts(argument, new Inequalities(argument, program)).prove(step);
    Condition conclusion =
        new Condition.Comparison(
            Term.of(Expr.linear(cut.coefficients())),
            Condition.Relation.AT_MOST,
            Term.of(cut.rhs()));
    String proof = "cut" + cuts++;
    String implication =
        file.check(proof, "set" + set, syntax.of(conclusion), argument.conclude(List.of(fact)));
    file.data(
        proof + RocqFile.binders(variables.stream().map(Syntax::variable).toList()),
        implication + " " + Syntax.point(variables));
    file.theorem(
        identifiers.fresh(cut.name() + "_is_valid"),
        "The cut " + cut.name() + " on the set " + step.set(),
        RocqFile.forAll(shown)
            + RocqFile.applied(setNames.get(set), shown)
            + " ->\n  "
            + notation.of(conclusion),
        proof);
  }

  void finish() {
    Statement.remarkOnNames(file, checker.program().variables(), names);
  }
}
