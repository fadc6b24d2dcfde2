package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import java.util.ArrayList;
import java.util.List;

/** Proves cuts from their tangents, and the rows that a switch makes of them. */
record Cuts(Argument argument, Inequalities inequalities) {
  Polynomial slack(Cut cut) {
    return argument.atoms().expand(cut.coefficients()).negate().plus(cut.rhs());
  }

  Fact prove(CutStep step) {
    Polynomial slack = slack(step.cut());
    return argument.row(
        slack,
        () -> {
          if (step.proof() instanceof Proof.Combination combination) {
            return combine(combination, slack);
          }
          throw new Unproved(
              step.proof() == null
                  ? "it has no proof of validity"
                  : "there is no rule for a subdivision");
        });
  }

  /** The cheap way first. The last is returned even if it falls short, which leaves a gap. */
  private Fact combine(Proof.Combination proof, Polynomial slack) {
    Node root = argument.root();
    Fact sum = combine(proof, slack, Digits.USUAL);
    if (!root.implies(sum, slack, false)) {
      // The checker takes what is left over the box that each inequality leaves.
      proof.tangents().stream()
          .map(this::form)
          .distinct()
          .forEach(f -> Contraction.narrow(root, f));
    }
    return root.implies(sum, slack, false) ? sum : combine(proof, slack, Digits.FINE);
  }

  private Fact form(Proof.Tangent tangent) {
    return inequalities.form(tangent.of(), tangent.form());
  }

  private Fact combine(Proof.Combination proof, Polynomial slack, Digits digits) {
    Atoms atoms = argument.atoms();
    List<Fact> tangents = new ArrayList<>();
    for (Proof.Tangent tangent : proof.tangents()) {
      Fact form = form(tangent);
      Valuation at =
          new Valuation(atoms, tangent.at().orElse(proof.tangents().get(0).at()), digits);
      tangents.add(
          form.plus(new Tangents(argument.root(), at, Frame.plain(atoms)).above(form.value())));
    }
    List<Rational> given = proof.tangents().stream().map(Proof.Tangent::multiplier).toList();
    if (proof.cancel().isEmpty()) {
      return Fact.combination(tangents, given);
    }
    Cancelling cancelling =
        new Cancelling(
            tangents.stream().map(Fact::value).toList(),
            slack,
            proof.cancel().stream().sorted().map(v -> Monomial.of(atoms.number(v))).toList());
    Fact sum = Fact.combination(tangents, cancelling.near(given));
    return argument.root().implies(sum, slack, false)
        ? sum
        : Fact.combination(tangents, cancelling.near(Cancelling.leaner(given)));
  }

  Fact strengthen(Fact cut, Cut stronger, Step.Switch step) {
    Node denied = argument.root().denying(slack(stronger), false);
    List<Node> cases = denied.fork(Polynomial.variable(step.variable()), true);
    cases.forEach(node -> node.narrow(node.hypothesis()));
    Node off = cases.get(step.off() == 0 ? 0 : 1);
    step.by().forEach(name -> Contraction.narrow(off, inequalities.get(name)));
    off.close(denied.hypothesis());
    cases.get(step.off() == 0 ? 1 : 0).close(denied.hypothesis().plus(cut));
    return argument.root().granting(denied);
  }
}
