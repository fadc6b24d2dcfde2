package io.github.gaugecut.properties;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * A representation and two points, at which a property is tried. It prints as a command's
 * arguments.
 */
public record Probe(Representation representation, Vector point, Vector other) {
  /** Points up to three units from the centre in each variable, or ten or a hundred times that. */
  static Arbitrary<Probe> any(Arbitrary<Representation> representations) {
    // The offsets do not depend on the representation, so that it can shrink without losing them.
    Arbitrary<Vector> offsets =
        Combinators.combine(Expressions.points(8), Arbitraries.of(1, 1, 10, 100))
            .as((offset, far) -> offset.times(Rational.of(far)));
    return Combinators.combine(representations, offsets, offsets)
        .as((set, first, second) -> new Probe(set, offset(set, first), offset(set, second)));
  }

  private static Vector offset(Representation set, Vector numbers) {
    return set.centre()
        .plus(
            Vector.of(
                set.centre().variables(), v -> numbers.get((v + v / 8 * (v / 8 + v % 8)) % 8)));
  }

  @Override
  public String toString() {
    return representation
        + " --center "
        + representation.show(representation.centre())
        + " --at "
        + representation.show(point)
        + " (and "
        + representation.show(other)
        + ")";
  }
}
