package io.github.gaugecut.checks;

import java.util.Locale;

/** Whether a cut keeps every point of its set. */
public enum Validity {
  /** The gap is at least zero, with no tolerance. */
  PROVED,
  /** The cut enters the set by no more than the tolerance, if at all. */
  WITHIN_TOLERANCE,
  /** Proved or within tolerance if the listed assumptions hold. */
  ASSUMED,
  /** The cut removes the witness, a point of the set, by more than the tolerance. */
  REFUTED,
  UNKNOWN;

  /** The word that output and certificates use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
