package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.Optional;
import net.jqwik.api.Assume;

/** Words the failure of a contract. */
final class Findings {
  private Findings() {}

  static void require(boolean holds, Object sample, String complaint) {
    if (!holds) {
      throw new AssertionError(complaint + "\n  on " + sample);
    }
  }

  /**
   * Fails if the checker refutes the cut, or its support. A cut that it cannot decide is discarded.
   */
  static void requireValid(Representation set, Cut cut, boolean supporting, Object sample) {
    CutVerdict verdict = set.judge(cut);
    String text = "the cut " + cut.toString(set.model()::name);
    verdict
        .witness()
        .ifPresent(
            witness ->
                require(
                    false,
                    sample,
                    text + " removes " + set.show(witness) + ", a point of the set"));
    require(
        !supporting || verdict.supporting() != Answer.REFUTED,
        sample,
        text
            + " does not support the set: it misses by "
            + verdict.gapLow().round(3, RoundingMode.FLOOR)
            + " or more");
    Assume.that(
        verdict.valid() != Validity.UNKNOWN
            && (!supporting || verdict.supporting() == Answer.PROVED));
  }

  static void requireNone(Optional<Vector> witness, Model model, Object sample, String complaint) {
    witness.ifPresent(point -> require(false, sample, complaint + point.toString(model::name)));
  }

  /** Compares a model with its reformulation, in its own variables. */
  static Comparison compare(Model model, Model reformulated, boolean integer) {
    return new Comparison(
        model, reformulated, model.variables().stream().map(Variable::name).toList(), integer, 1);
  }

  static void requireSeparation(Representation set, Cut cut, Vector point, Object sample) {
    require(
        cut.coefficients().dot(point).compareTo(cut.rhs()) > 0,
        sample,
        "the cut " + cut.toString(set.model()::name) + " does not remove " + set.show(point));
  }
}
