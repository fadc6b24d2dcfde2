package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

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
            return combine(Cancelling.of(combination), slack);
          } else if (step.proof() instanceof Proof.Balance balance) {
            return combine(Cancelling.of(balance, this::curved), slack);
          }
          throw new Unproved(
              step.proof() == null
                  ? "it has no proof of validity"
                  : "there is no rule for a "
                      + step.proof().getClass().getSimpleName().toLowerCase(Locale.ROOT));
        });
  }

  /** The cheap way first. The last is returned even if it falls short, which leaves a gap. */
  private Fact combine(Cancelling proof, Polynomial slack) {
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

  /** The variables of a tangent's inequality; none if that is linear. */
  private int[] curved(Proof.Tangent tangent) {
    Expr function = inequalities.function(tangent.of(), tangent.form());
    return function.isAffine() ? new int[0] : function.variables();
  }

  private Fact form(Proof.Tangent tangent) {
    return inequalities.form(tangent.of(), tangent.form());
  }

  private Fact combine(Cancelling proof, Polynomial slack, Digits digits) {
    Atoms atoms = argument.atoms();
    List<Fact> tangents = new ArrayList<>();
    for (Proof.Tangent tangent : proof.tangents()) {
      Fact form = form(tangent);
      Valuation at = new Valuation(atoms, tangent.at(), digits);
      tangents.add(
          form.plus(new Tangents(argument.root(), at, Frame.plain(atoms)).above(form.value())));
    }
    Function<List<Rational>, Fact> sum =
        near -> Fact.combination(tangents, proof.adjusted(near, tangents, slack, atoms));
    Fact asGiven = sum.apply(proof.given());
    return proof.variables().isEmpty() || argument.root().implies(asGiven, slack, false)
        ? asGiven
        : sum.apply(proof.leaner());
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
