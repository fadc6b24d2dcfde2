package io.github.gaugecut.properties;

import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Models;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

class SmallerMTest implements ReformulationContract {
  @Override
  public Arbitrary<Model> models() {
    return Arbitraries.integers().between(1, 5).map(most -> linked(most, 1000));
  }

  /** The bound of x serves as M. */
  @Override
  public Model reformulate(Model model) {
    Rational most = model.variables().get(0).upper();
    return linked(most, most);
  }

  @Override
  public boolean claimsNoWeaker() {
    return true;
  }

  static Model linked(Object most, Object m) {
    return Models.parse("var x >= 0, <= %s; var on binary; x <= %s*on".formatted(most, m));
  }
}
