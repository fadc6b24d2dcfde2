package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The contract on our own sets, in each disguise that meets condition (5). */
class GeneratedSetsTest implements RepresentationContract {
  @Override
  public Arbitrary<Representation> representations() {
    return Combinators.combine(
            ConvexSets.any(),
            Arbitraries.of(Disguise.PLAIN, Disguise.TINY, Disguise.HUGE, Disguise.TIMES_POSITIVE))
        .as(ConvexSet::representation);
  }

  @Provide
  Arbitrary<ConvexSet> sets() {
    return ConvexSets.any();
  }

  @Property(seed = "1")
  void pointsLieWhereTheirGeneratorsSay(@ForAll("sets") ConvexSet set, @ForAll Random random) {
    Function<Arbitrary<Vector>, Vector> draw = points -> points.generator(1).next(random).value();
    Vector outside = draw.apply(ConvexSets.outsidePoints(set));
    assertThat(set.gauge(draw.apply(ConvexSets.boundaryPoints(set)))).isCloseTo(1, within(1e-9));
    for (Representation representation : List.of(set.representation(), set.byGauge())) {
      assertThat(representation.contains(draw.apply(ConvexSets.interiorPoints(set)))).isTrue();
      assertThat(representation.contains(outside)).isFalse();
    }
  }

  @Property(seed = "2")
  void aSetPrintsAsTextThatReadsBack(@ForAll("sets") ConvexSet set) {
    Comparison comparison =
        new Comparison(
            set.representation().model(), Models.parse(set.toString().replace("'", "")), 1);
    assertThat(comparison.sameSet().answer()).isEqualTo(Answer.PROVED);
  }
}
