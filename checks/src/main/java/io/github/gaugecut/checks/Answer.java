package io.github.gaugecut.checks;

import java.util.Locale;

/** What is known about a statement. */
public enum Answer {
  PROVED,
  REFUTED,
  UNKNOWN;

  /** The word that output and certificates use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
