package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The contract holds for a right separator, and both contracts catch what is wrong. */
class IntegerContractsTest {
  private static final Model KNAPSACK =
      Models.parse("var x integer >= 0; var y integer >= 0; 2*x + 2*y <= 7");

  /** Offers x + y <= most wherever that removes the point. */
  private record Rounding(int most) implements IntegerSeparatorContract {
    @Override
    public Arbitrary<Model> models() {
      return Arbitraries.just(KNAPSACK);
    }

    @Override
    public List<Cut> separate(Model model, Vector point) {
      Cut cut = new Cut("sum", Vector.unit(0).plus(Vector.unit(1)), Rational.of(most));
      return cut.coefficients().dot(point).compareTo(cut.rhs()) > 0 ? List.of(cut) : List.of();
    }
  }

  private record WithM(double m) implements ReformulationContract {
    @Override
    public Arbitrary<Model> models() {
      return Arbitraries.just(SmallerMTest.linked(5, 10));
    }

    @Override
    public Model reformulate(Model model) {
      return SmallerMTest.linked(5, m);
    }

    @Override
    public boolean claimsNoWeaker() {
      return true;
    }
  }

  @Provide
  Arbitrary<IntegerSeparatorContract.Task> tasks() {
    return new Rounding(3).tasks();
  }

  @Property(tries = 8, seed = "1")
  void aRoundedCutPasses(@ForAll("tasks") IntegerSeparatorContract.Task task) {
    new Rounding(3).cutsSeparateAndKeepTheIntegerPoints(task);
  }

  @Test
  void aCutThatIsRoundedTooFarFails() {
    IntegerSeparatorContract.Task task =
        new IntegerSeparatorContract.Task(KNAPSACK, Models.parsePoint("x=3.5,y=0", KNAPSACK));
    assertThatThrownBy(() -> new Rounding(2).cutsSeparateAndKeepTheIntegerPoints(task))
        .hasMessageContaining("the cut x + y <= 2 removes x=");
  }

  @Test
  void anMThatIsTooSmallLosesPointsAndALargerOneIsWeaker() {
    ReformulationContract.Sample sample =
        new ReformulationContract.Sample(SmallerMTest.linked(5, 10));
    assertThatThrownBy(() -> new WithM(4.9).itKeepsTheFeasiblePointsAndAddsNone(sample))
        .hasMessageContaining("loses x=");
    assertThatThrownBy(() -> new WithM(11).itsRelaxationIsNoWeakerIfThatIsClaimed(sample))
        .hasMessageContaining("relaxation has x=");
  }
}
