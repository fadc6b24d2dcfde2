package io.github.gaugecut.properties;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

class HyperbolaTest implements RepresentationContract {
  @Override
  public Arbitrary<Representation> representations() {
    return Arbitraries.just(Representation.of("x*y >= 1; x >= 0; y >= 0"));
  }
}
