package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.ledger.Reporter;
import io.github.gaugecut.numeric.ledger.Settings;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.separate.Centres;
import io.github.gaugecut.numeric.separate.Separation;
import io.github.gaugecut.numeric.witness.WitnessSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What every loop of one solve works with. */
public record Parts(
    Ledger ledger,
    Settings settings,
    Layout layout,
    Incumbent incumbent,
    Centres centres,
    Separation separation,
    Reporter reporter) {

  /** Reformulates the model, by steps that the ledger records. */
  public static Parts prepare(Ledger ledger, Settings settings, boolean splitSums) {
    Layout layout = new Layout(ledger, settings, splitSums);
    return of(
        ledger,
        settings,
        layout,
        new Reporter(ledger, settings.progress(), layout.scale()::boundAt));
  }

  private static Parts of(Ledger ledger, Settings settings, Layout layout, Reporter reporter) {
    WitnessSearch search = new WitnessSearch(ledger.checker(), settings.deadline());
    Centres centres = new Centres(layout, settings, search);
    return new Parts(
        ledger,
        settings,
        layout,
        new Incumbent(layout, settings.gap()),
        centres,
        new Separation(ledger, settings, layout, centres, search),
        reporter);
  }

  /** The same with the sums split, which they must not be yet. The best point carries over. */
  public Parts withSplitSums() {
    Parts split = of(ledger, settings, new Layout(ledger, settings, true), reporter);
    split.incumbent.askAs(incumbent);
    double[] best = incumbent.point();
    if (best != null) {
      split.incumbent.offer(Arrays.copyOf(best, ledger.program().variables().size()));
    }
    return split;
  }

  /** An interior point with the integer values of x, or null if none is found. */
  public double @Nullable [] centreWithIntegersOf(double[] x) {
    return centres.within(layout.withIntegersOf(x), 0.1);
  }
}
