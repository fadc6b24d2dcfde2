package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Inclusion;
import io.github.gaugecut.checks.SetVerdict;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.Models;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * What a reformulation must do: keep the feasible points, integrality included, in the variables of
 * the model that it is given. It may add variables. A jqwik test inherits these properties by
 * implementing {@link #models} and {@link #reformulate}.
 *
 * <p>A sample that is neither proved nor refuted is discarded, and jqwik fails a property with too
 * many.
 */
public interface ReformulationContract {
  /** A model that prints in {@code .mod} syntax. */
  record Sample(Model model) {
    @Override
    public String toString() {
      return Models.print(model).strip().replace('\n', ' ');
    }
  }

  /** The models that the reformulation is meant for. Small ones are decided soonest. */
  Arbitrary<Model> models();

  /** The new model. Variables are matched by name, and the objective plays no part. */
  Model reformulate(Model model);

  /** Whether it claims that its relaxation lies within that of the given model. */
  default boolean claimsNoWeaker() {
    return false;
  }

  @Provide
  default Arbitrary<Sample> samples() {
    return models().map(Sample::new);
  }

  @Property(tries = 20, maxDiscardRatio = 2)
  default void itKeepsTheFeasiblePointsAndAddsNone(@ForAll("samples") Sample sample) {
    Comparison comparison = Findings.compare(sample.model(), reformulate(sample.model()), true);
    SetVerdict verdict = comparison.sameSet();
    Findings.requireNone(
        verdict.witness(),
        comparison.first().model(),
        sample,
        verdict.isAboutFirst() ? "the reformulation loses " : "the reformulation adds ");
    Assume.that(verdict.answer() == Answer.PROVED);
  }

  @Property(tries = 20, maxDiscardRatio = 2)
  default void itsRelaxationIsNoWeakerIfThatIsClaimed(@ForAll("samples") Sample sample) {
    if (claimsNoWeaker()) {
      Comparison comparison = Findings.compare(sample.model(), reformulate(sample.model()), false);
      Inclusion verdict = comparison.secondInFirst();
      Findings.requireNone(
          verdict.witness(),
          comparison.first().model(),
          sample,
          "only the reformulation's relaxation has ");
      Assume.that(verdict.answer() == Answer.PROVED);
    }
  }
}
