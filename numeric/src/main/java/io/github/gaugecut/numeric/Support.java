package io.github.gaugecut.numeric;

import java.util.Locale;

/** Whether the gradient cuts of a function support its set, by Theorem 1. */
public enum Support {
  ALWAYS,
  NEVER,
  SOMETIMES,
  UNKNOWN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
