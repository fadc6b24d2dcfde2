package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.checks.algebra.Product;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Proves a function convex on a box. That means two things: the part of the box where the function
 * is defined is convex, and the function is convex on it. The first is proved first, so the rules
 * may take every subexpression as defined.
 */
public final class Convexity {
  private static final List<Goal.Premise<Goal>> RULES =
      List.of(
          SumRule::apply,
          CompositionRule::apply,
          MonomialRule::apply,
          NormRule::apply,
          LogarithmRule::apply,
          PerspectiveRule::apply,
          HessianRule::apply);

  private final Expr function;
  private final Region region;
  private final boolean inPerspective;

  /** Empty for a goal that has failed or is still being tried, so no proof can rest on itself. */
  private final Map<Map.Entry<Expr, Shape>, Optional<Derivation>> known = new HashMap<>();

  private @Nullable Expr blocker;

  public Convexity(Expr function, Box box) {
    this(function, box, false);
  }

  Convexity(Expr function, Box box, boolean inPerspective) {
    this.function = function;
    this.region = new Region(function, box);
    this.inPerspective = inPerspective;
  }

  /** The proof that the function has the shape, or null if the rules find none. */
  public @Nullable Derivation prove(Shape shape) {
    return hasConvexDomain() ? prove(function, shape) : null;
  }

  /** After a failure, a smallest subexpression on which the rules gave up. */
  public Expr blocker() {
    return blocker == null ? function : blocker;
  }

  public Region region() {
    return region;
  }

  boolean inPerspective() {
    return inPerspective;
  }

  /**
   * Whether the function's domain within the box is proved convex. Inner conditions come first, so
   * each is judged on the convex set that the earlier ones leave.
   */
  public boolean hasConvexDomain() {
    for (Domain.Condition condition : Domain.of(function)) {
      Expr u = condition.argument();
      boolean convex =
          switch (condition.kind()) {
            case NON_NEGATIVE -> region.isNonNegative(u) || prove(u, Shape.CONCAVE) != null;
            case POSITIVE -> isPositiveOnConvexSet(u);
            case NON_ZERO -> isNonZeroOnConvexSet(u);
          };
      if (!convex) {
        blocker = condition.node();
        return false;
      }
    }
    return true;
  }

  private boolean isPositiveOnConvexSet(Expr u) {
    return region.isPositive(u)
        || prove(u, Shape.CONCAVE) != null
        || (region.isNonNegative(u) && isNonZeroOnConvexSet(u));
  }

  /** A product is not zero where no factor is; a factor of one sign is not zero where positive. */
  private boolean isNonZeroOnConvexSet(Expr u) {
    for (Expr factor : Product.of(u).varying()) {
      Expr size =
          factor.op() == Op.SQRT
              ? factor.operand(0)
              : region.isNonNegative(factor) ? factor : factor.negate();
      boolean oneSign = factor.op() == Op.SQRT || region.isNonNegative(size);
      if (!oneSign || (!region.isPositive(size) && prove(size, Shape.CONCAVE) == null)) {
        return false;
      }
    }
    return true;
  }

  /** Proves the shape of a part of the function, on the function's domain, taken as convex. */
  public @Nullable Derivation prove(Expr part, Shape shape) {
    Goal goal = new Goal(part, shape, this);
    if (part.isAffine() || !part.hasVariables()) {
      return goal.by("affine");
    }
    Map.Entry<Expr, Shape> key = Map.entry(part, shape);
    if (known.putIfAbsent(key, Optional.empty()) == null) {
      Derivation proof = null;
      Expr earlier = blocker;
      // The first rule decides quadratics.
      for (int k = 0; k < (part.isQuadratic() ? 1 : RULES.size()) && proof == null; k++) {
        proof = RULES.get(k).prove(goal);
      }
      blocker = proof != null ? earlier : blocker == null ? part : blocker;
      known.put(key, Optional.ofNullable(proof));
    }
    return known.getOrDefault(key, Optional.empty()).orElse(null);
  }
}
