package io.github.gaugecut.properties;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Tape;
import java.util.List;
import net.jqwik.api.Arbitrary;

/**
 * Implementations with one fault each. {@link PlantedFaultsTest} runs them and expects them to
 * fail.
 */
final class PlantedFaults {
  private PlantedFaults() {}

  private static Vector gradient(ConvexSet set, Vector point) {
    Expr g = set.representation().model().constraints().get(0).body();
    return Vector.of(g.variables(), new Tape(g).gradient(point.toDense(set.dimension())));
  }

  private static Cut kelley(ConvexSet set, Vector point, Vector gradient) {
    return new Cut(
        "kelley",
        gradient,
        gradient.dot(point).minus(Rational.of(Math.pow(set.gauge(point), 2) - 1)));
  }

  static class WrongSign implements SeparatorContract {
    @Override
    public Cut separate(ConvexSet set, Vector point) {
      Vector gradient = gradient(set, point);
      return kelley(set, point, gradient.with(1, gradient.get(1).negate()));
    }
  }

  static class TooTight implements SeparatorContract {
    @Override
    public Cut separate(ConvexSet set, Vector point) {
      Vector a = new Cut("", gradient(set, point), Rational.ZERO).normalised().coefficients();
      return new Cut("tight", a, Rational.of(set.support(a) - 1e-6));
    }
  }

  static class KelleyAsSupporting implements SeparatorContract {
    @Override
    public Cut separate(ConvexSet set, Vector point) {
      return kelley(set, point, gradient(set, point));
    }

    @Override
    public boolean claimsSupport() {
      return true;
    }
  }

  /** A ball with a smaller one bitten out of its side. */
  static class Bitten implements RepresentationContract {
    @Override
    public Arbitrary<Representation> representations() {
      return ConvexSets.of(Family.ELLIPSOID)
          .map(
              set -> {
                Model whole = set.representation().model();
                Vector side =
                    Vector.unit(set.dimension() - 1)
                        .times(
                            Rational.ONE.over(
                                set.forms().get(set.dimension() - 1).get(set.dimension() - 1)));
                Expr bite =
                    set.scaled(Rational.of(0.8))
                        .translated(side)
                        .representation()
                        .model()
                        .constraints()
                        .get(0)
                        .body();
                return Representation.of(
                    new Model(
                        whole.variables(),
                        List.of(
                            whole.constraints().get(0),
                            Constraint.atMost("bite", bite.negate(), Rational.ZERO)),
                        Objective.NONE),
                    set.centre());
              });
    }
  }

  static class Flat implements RepresentationContract {
    @Override
    public Arbitrary<Representation> representations() {
      return ConvexSets.of(Family.ELLIPSOID).map(set -> set.representation(Disguise.CUBE));
    }
  }
}
