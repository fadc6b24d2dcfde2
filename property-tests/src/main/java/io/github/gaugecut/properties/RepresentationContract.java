package io.github.gaugecut.properties;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * What the paper asks of a representation, and what it then promises. A jqwik test inherits these
 * properties by implementing {@link #representations}.
 *
 * <pre>{@code
 * class HyperbolaTest implements RepresentationContract {
 *   public Arbitrary<Representation> representations() {
 *     return Arbitraries.just(Representation.of("x*y >= 1; x >= 0; y >= 0"));
 *   }
 * }
 * }</pre>
 *
 * A sample that the checker cannot decide is discarded, and jqwik fails a property with too many.
 */
public interface RepresentationContract {
  /** The representations to test. Each needs an interior point. */
  Arbitrary<Representation> representations();

  @Provide
  default Arbitrary<Probe> probes() {
    return Probe.any(representations());
  }

  /** Proposition 4. */
  @Property(tries = 20, maxDiscardRatio = 20)
  default void theGaugeIsSublinear(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).sublinear();
  }

  /** Proposition 6. */
  @Property(tries = 20, maxDiscardRatio = 20)
  default void theGaugeIsOneOnTheBoundary(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).oneOnTheBoundary();
  }

  /** Lemma 5, and Propositions 7 and 10. */
  @Property(tries = 40, maxDiscardRatio = 20)
  default void boundaryCutsAreValidAndSupportAndSeparate(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).boundaryCut();
  }

  /** Lemma 8. */
  @Property(tries = 20, maxDiscardRatio = 20)
  default void theirNormalsAreSubgradientsOfTheGauge(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).subgradient();
  }

  /** Theorem 9. */
  @Property(tries = 100, maxDiscardRatio = 20)
  default void eshCutsAreKelleyCutsOnTheGauge(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).eshIsKelley();
  }

  /** Theorem 1, where its rules give an answer. */
  @Property(tries = 30, maxDiscardRatio = 20)
  default void theoremOneMatchesTheGap(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).theoremOne();
  }

  @Property(tries = 60, maxDiscardRatio = 20)
  default void theSetIsConvex(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).convex();
  }

  /** Condition (5): the gradient of an active constraint does not vanish. */
  @Property(tries = 200, maxDiscardRatio = 20)
  default void conditionFiveHolds(@ForAll("probes") Probe probe) {
    new RepresentationProperties(probe).conditionFive();
  }
}
