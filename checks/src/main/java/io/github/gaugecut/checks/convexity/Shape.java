package io.github.gaugecut.checks.convexity;

import java.util.Locale;

/** What a rule proves about a function. */
public enum Shape {
  CONVEX,
  CONCAVE;

  /** The shape that f needs for a multiple of f with this sign to have this shape. */
  public Shape times(int sign) {
    return (sign > 0) == (this == CONVEX) ? CONVEX : CONCAVE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
