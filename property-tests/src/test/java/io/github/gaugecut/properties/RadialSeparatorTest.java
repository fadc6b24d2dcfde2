package io.github.gaugecut.properties;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;

class RadialSeparatorTest implements SeparatorContract {
  /** The tangent where the ray from the centre leaves the set. */
  @Override
  public Cut separate(ConvexSet set, Vector point) {
    Vector normal = set.representation().gauge().at(point).subgradient();
    return new Cut("mine", normal, normal.dot(set.centre()).plus(Rational.ONE));
  }

  @Override
  public boolean claimsSupport() {
    return true;
  }
}
