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

  private Fact combine(Proof.Combination proof, Polynomial slack) {
    Node root = argument.root();
    List<Fact> forms = new ArrayList<>();
    List<Fact> tangents = new ArrayList<>();
    for (Proof.Tangent tangent : proof.tangents()) {
      Fact form = inequalities.form(tangent.of(), tangent.form());
      Valuation at = new Valuation(root.atoms(), tangent.at().orElse(proof.tangents().get(0).at()));
      forms.add(form);
      tangents.add(form.plus(new Tangents(root, at, Frame.plain(root.atoms())).above(form.value())));
    }
    List<Rational> multipliers = proof.tangents().stream().map(Proof.Tangent::multiplier).toList();
    if (!proof.cancel().isEmpty()) {
      multipliers =
          Cancelling.multipliers(
              tangents.stream().map(Fact::value).toList(),
              multipliers,
              slack,
              proof.cancel().stream().map(v -> Monomial.of(root.atoms().number(v))).toList());
    }
    Fact sum = Fact.combination(tangents, multipliers);
    if (!root.implies(sum, slack, false)) {
      // The checker takes what is left over the box that each inequality leaves.
      forms.stream().distinct().forEach(form -> Contraction.narrow(root, form));
    }
    return sum;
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
