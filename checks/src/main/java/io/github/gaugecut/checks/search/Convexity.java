package io.github.gaugecut.checks.search;

import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Derivation;
import io.github.gaugecut.checks.convexity.Goal;
import io.github.gaugecut.checks.convexity.HessianRule;
import io.github.gaugecut.checks.convexity.PerspectiveRule;
import io.github.gaugecut.checks.convexity.Prover;
import io.github.gaugecut.checks.convexity.Region;
import io.github.gaugecut.checks.convexity.Rule;
import io.github.gaugecut.checks.convexity.Shape;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a derivation: depth first, with the rules in a fixed order and each goal tried once.
 * Certificates of format 1 rely on what it finds, so it is frozen. Later rules come in as {@link
 * Further}, from outside this module.
 */
public final class Convexity {
  private static final int LARGEST_ELIMINATED = 1500;
  private static final int LARGEST_PERSPECTIVE = 2000;
  private static final int MOST_SCALES = 4;
  private static final int LARGEST_DIFFERENTIATED = 200;
  private static final int DEEPEST_DIFFERENTIATED = 10;
  private static final int MOST_LINES = 3;
  private static final int MOST_VARIABLES = 5;

  private static final List<Rule> ON_CONDITIONS =
      List.of(Rule.DOMAIN_SIGN, Rule.DOMAIN_CONCAVE, Rule.DOMAIN_FACTORS);

  /** The rules that take no numbers and need no budget. */
  private static final List<Rule> STRUCTURAL =
      List.of(
          Rule.TERMS,
          Rule.QUADRATIC_APART,
          Rule.GROUPS,
          Rule.EXP,
          Rule.LOG,
          Rule.MAX,
          Rule.MIN,
          Rule.SIGNED_ABS,
          Rule.ABS,
          Rule.VARIABLE_EXPONENT,
          Rule.MULTIPLE,
          Rule.MONOMIAL,
          Rule.MONOMIAL_ROOT,
          Rule.NORM,
          Rule.LOG_OF_EXP,
          Rule.LOG_OF_POWER,
          Rule.LOG_SUM_EXP,
          Rule.LOG_OF_PRODUCT,
          Rule.LOG_CONVEX);

  /** Tries other rules on a goal that this search gives up, and may hand their premises back. */
  public interface Further {
    @Nullable Derivation prove(Goal goal, Convexity search);
  }

  private final boolean inPerspective;
  private final Further further;

  /** Empty for a goal that has failed or is still being tried. */
  private final Map<Object, Optional<Derivation>> known = new HashMap<>();

  private @Nullable Expr blocker;

  public Convexity() {
    this((goal, search) -> null);
  }

  public Convexity(Further further) {
    this(false, further);
  }

  private Convexity(boolean inPerspective, Further further) {
    this.further = further;
    this.inPerspective = inPerspective;
  }

  /** One search from scratch, as a {@link Prover} makes it. */
  public static Prover.Attempt attempt(Goal goal) {
    Convexity search = new Convexity();
    Derivation derivation = search.prove(goal);
    return new Prover.Attempt(derivation, search.blocker);
  }

  /**
   * Whether the function is proved to have a convex domain within the box, and to be convex there.
   */
  public static boolean isProvedConvex(Expr function, Box box) {
    return attempt(new Goal.Whole(new Region(function, box), Shape.CONVEX)).derivation() != null;
  }

  /** A derivation of the goal, or null if none is found. */
  public @Nullable Derivation prove(Goal goal) {
    Object key = key(goal);
    if (known.putIfAbsent(key, Optional.empty()) == null) {
      Expr earlier = blocker;
      Derivation proof = search(goal);
      proof = proof != null ? proof : further.prove(goal, this);
      if (proof != null) {
        blocker = earlier;
      } else if (goal instanceof Goal.Condition failed) {
        blocker = failed.condition().node();
      } else if (goal instanceof Goal.Part failed && blocker == null) {
        blocker = failed.function();
      }
      known.put(key, Optional.ofNullable(proof));
    }
    return known.getOrDefault(key, Optional.empty()).orElse(null);
  }

  /** The parts of the common goals. The JVM's first comparison of records is 3% of a small run. */
  private static Object key(Goal goal) {
    if (goal instanceof Goal.Whole whole) {
      return List.of(whole.region(), whole.shape());
    }
    if (goal instanceof Goal.Part part) {
      return List.of(part.region(), part.function(), part.shape());
    }
    return goal instanceof Goal.Condition on
        ? List.of(
            on.region(), on.condition().node(), on.condition().argument(), on.condition().kind())
        : goal;
  }

  private @Nullable Derivation search(Goal goal) {
    if (goal instanceof Goal.Part part) {
      Derivation proof = first(part, List.of(Rule.AFFINE));
      if (proof != null || part.function().isQuadratic()) {
        return proof != null ? proof : quadratic(part);
      }
      proof = first(part, STRUCTURAL);
      proof = proof != null ? proof : perspective(part);
      return proof != null ? proof : differentiate(part);
    }
    return first(goal, goal instanceof Goal.Condition ? ON_CONDITIONS : List.of(Rule.WHOLE));
  }

  private @Nullable Derivation first(Goal goal, List<Rule> rules) {
    for (Rule rule : rules) {
      Derivation proof = Derivation.by(goal, rule, List.of(), this::prove);
      if (proof != null) {
        return proof;
      }
    }
    return null;
  }

  /** Squares as they are written if they will do, and else the matrix. */
  private @Nullable Derivation quadratic(Goal.Part goal) {
    Expr f = goal.function();
    if (Terms.of(f).atoms().keySet().stream().allMatch(atom -> atom.op() == Op.POWER)) {
      Derivation proof = first(goal, List.of(Rule.SQUARE, Rule.TERMS));
      if (proof != null || f.op() == Op.POWER) {
        return proof;
      }
    }
    Quadratic matrix = goal.region().quadratic(goal.shape() == Shape.CONVEX ? f : f.negate());
    int size = matrix.variables().length;
    boolean factorFirst = size > LARGEST_ELIMINATED || matrix.entries() > 4.0 * size;
    Derivation proof = factorFirst ? first(goal, List.of(Rule.CHOLESKY)) : null;
    return proof != null
        ? proof
        : Derivation.by(
            goal, Rule.ELIMINATION, List.of(Rational.of(Quadratic.BUDGET)), this::prove);
  }

  private @Nullable Derivation perspective(Goal.Part goal) {
    if (inPerspective || goal.function().size() > LARGEST_PERSPECTIVE) {
      return null;
    }
    int scales = Math.min(MOST_SCALES, PerspectiveRule.scales(goal).size());
    for (int k = 0; k < scales; k++) {
      for (Rule rule : List.of(Rule.PERSPECTIVE, Rule.GATHERED_PERSPECTIVE)) {
        Derivation proof =
            Derivation.by(goal, rule, List.of(Rational.of(k)), new Convexity(true, further)::prove);
        if (proof != null) {
          return proof;
        }
      }
    }
    return null;
  }

  private static @Nullable Derivation differentiate(Goal.Part goal) {
    Expr f = HessianRule.curvedPart(goal);
    if (f.isQuadratic()
        || f.size() > LARGEST_DIFFERENTIATED
        || f.depth() > DEEPEST_DIFFERENTIATED) {
      return null;
    }
    for (int k = 0; k < MOST_LINES; k++) {
      Derivation proof =
          Derivation.by(goal, Rule.SECOND_DERIVATIVE, List.of(Rational.of(k)), Bisection::prove);
      if (proof != null) {
        return proof;
      }
    }
    int variables = f.variables().length;
    return variables > 1 && variables <= MOST_VARIABLES
        ? Derivation.by(goal, Rule.HESSIAN, List.of(), Bisection::prove)
        : null;
  }
}
