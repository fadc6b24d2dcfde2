package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The inequalities of a program and their forms, as facts at the root of an argument. */
final class Inequalities {
  private record Key(String name, List<String> form) {}

  private final Argument argument;
  private final Program program;
  private final Node root;
  private final Atoms atoms;
  private final Map<String, Fact> facts = new HashMap<>();

  /** A form, and the ranges of its atoms, may depend on the bounds. */
  private final Map<Key, Fact> forms = new HashMap<>();

  Inequalities(Argument argument, Program program) {
    this.argument = argument;
    this.program = program;
    root = argument.root();
    atoms = argument.atoms();
  }

  private Polynomial slack(Expr function) {
    return atoms.expand(function).negate();
  }

  Fact get(Inequality inequality) {
    Fact known = facts.get(inequality.name());
    if (known == null) {
      Polynomial slack = slack(inequality.function());
      known = argument.given(slack);
      known = known != null ? known : argument.row(slack, () -> Fact.NOTHING);
      facts.put(inequality.name(), known);
    }
    return known;
  }

  Fact get(String name) {
    return get(program.inequality(name));
  }

  Expr function(String name, List<String> steps) {
    return program.inequality(name).form(steps).function();
  }

  /** The inequality after some rewritings. The root's box then holds the ranges of its atoms. */
  Fact form(String name, List<String> steps) {
    Fact known = forms.get(new Key(name, steps));
    if (known != null) {
      return known;
    }
    if (steps.isEmpty()) {
      known = get(name);
      Contraction.enclose(root, known.value());
    } else {
      Fact before = form(name, steps.subList(0, steps.size() - 1));
      Polynomial after = slack(function(name, steps));
      known = root.keep(new Forms(root).after(steps.get(steps.size() - 1), before, after));
    }
    forms.put(new Key(name, steps), known);
    return known;
  }

  /**
   * Proves an inequality that a step has added. It differs from the premise by multiples of the
   * definitions of added variables.
   */
  Fact add(Inequality inequality, Supplier<Fact> premise) {
    Fact fact = byDefinitions(slack(inequality.function()), premise);
    facts.put(inequality.name(), fact);
    return fact;
  }

  Fact byDefinitions(Polynomial target, Supplier<Fact> premise) {
    return argument.row(
        target,
        () -> {
          Fact fact = premise.get();
          return fact.plus(Equation.unfolding(atoms, fact.value().minus(target), v -> true));
        });
  }

  /** One of McCormick's inequalities. The letters that end its name say which bounds it has. */
  Fact mcCormick(Step.Product.Named part, Inequality inequality) {
    List<Expr> others = new ArrayList<>(part.function().operands());
    Polynomial u = atoms.expand(others.remove(part.factor()));
    Polynomial v = atoms.expand(Expr.product(others));
    Contraction.enclose(root, u.plus(v));
    String sides = inequality.name().substring(part.variable().length() + 1);
    Fact product =
        Range.of(root, u)
            .edge(sides.charAt(0) == 'u')
            .fact()
            .times(Range.of(root, v).edge(sides.charAt(1) == 'u').fact());
    // The checker's box may be wider.
    Polynomial rest = slack(inequality.function()).minus(product.value());
    return product.plus(
        Laws.nonNegative(root, rest.plus(Equation.unfolding(atoms, rest, x -> true).value())));
  }

  void bound(Step.Bound step) {
    int v = atoms.number(step.variable());
    Fact by = get(step.by());
    Contraction.narrow(root, by);
    for (boolean upper : new boolean[] {false, true}) {
      Rational edge = upper ? step.upper() : step.lower();
      Rational a = by.value().coefficient(Monomial.of(v)).abs();
      if (root.isTighter(v, upper, edge)) {
        root.restrict(v, upper, edge, a.signum() == 0 ? by : by.times(Rational.ONE.over(a)));
      }
    }
    forms.clear();
  }
}
