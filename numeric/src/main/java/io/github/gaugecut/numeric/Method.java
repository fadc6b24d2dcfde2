package io.github.gaugecut.numeric;

import java.util.Locale;

/** How a point outside the set is separated from it. */
public enum Method {
  /**
   * The extended supporting hyperplane method: cut where the segment from a centre leaves the set.
   */
  ESH,
  /** Kelley's method: cut by the gradient at the point itself. */
  KELLEY,
  /** Kelley's method on gauge <= 1, which by Theorem 9 makes the cuts of ESH. */
  GAUGE,
  /**
   * Outer approximation: cut at the optimum of the continuous program with the point's integer
   * values.
   */
  OA,
  /** Cut at the point's projection onto the set. */
  PROJECTION;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
