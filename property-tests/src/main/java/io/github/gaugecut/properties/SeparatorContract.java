package io.github.gaugecut.properties;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Vector;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * What a separator must do: a function that takes a point outside a convex set to a cut. A jqwik
 * test inherits these properties by implementing {@link #separate}. The checker judges each cut, to
 * its default tolerance.
 */
public interface SeparatorContract {
  /** A set, and a point outside it. It prints as a command's arguments. */
  record Task(ConvexSet set, Vector point) {
    @Override
    public String toString() {
      return set + " --at " + set.representation().show(point);
    }
  }

  /** A cut that removes the point and no point of the set. */
  Cut separate(ConvexSet set, Vector point);

  /** Whether the separator claims that its cuts touch the set. */
  default boolean claimsSupport() {
    return false;
  }

  /** The sets that the separator is meant for; by default the ellipsoids. */
  default Arbitrary<ConvexSet> sets() {
    return ConvexSets.of(Family.ELLIPSOID);
  }

  @Provide
  default Arbitrary<Task> tasks() {
    // The offset does not depend on the set, so that the set can shrink without losing it.
    return Combinators.combine(sets(), Expressions.points(8))
        .as(
            (set, numbers) ->
                new Task(
                    set,
                    ConvexSets.beyond(
                        set, Vector.of(set.centre().variables(), v -> numbers.get(v % 8)))));
  }

  @Property(tries = 200)
  default void cutsSeparate(@ForAll("tasks") Task task) {
    Findings.requireSeparation(
        task.set().representation(), separate(task.set(), task.point()), task.point(), task);
  }

  @Property(tries = 100, maxDiscardRatio = 20)
  default void cutsAreValidAndSupportIfThatIsClaimed(@ForAll("tasks") Task task) {
    Findings.requireValid(
        task.set().representation(), separate(task.set(), task.point()), claimsSupport(), task);
  }
}
