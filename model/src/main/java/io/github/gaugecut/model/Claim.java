package io.github.gaugecut.model;

import java.util.Locale;
import java.util.Optional;

/**
 * What a solver says about a model. Nothing in it is checked.
 *
 * @param point a value for every variable of the model
 * @param objective the value that the solver states, which need not be that of the point
 * @param status the solver's own words; empty if it gave none
 */
public record Claim(
    Kind kind, Optional<Vector> point, Optional<Rational> objective, String status) {
  /** What is claimed. */
  public enum Kind {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    /** The solver stopped at a limit, or failed. */
    UNFINISHED,
    /** There is a point and no status. */
    UNSTATED;

    /** The word that output uses. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A point, with no word about it. */
  public static Claim of(Vector point) {
    return new Claim(Kind.UNSTATED, Optional.of(point), Optional.empty(), "");
  }

  /** The claim that the model has no feasible point. */
  public static Claim infeasible() {
    return new Claim(Kind.INFEASIBLE, Optional.empty(), Optional.empty(), "");
  }
}
