package io.github.gaugecut.cli.report;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;

/** How a line is drawn. No two that share a picture differ by colour alone. */
enum Style {
  SUPPORTING("supports", "#0b5cad", 1.4, ""),
  ELSEWHERE("supports its own set, not this one", "#7fa3c9", 0.8, "12 3"),
  INTEGER("integer points of the set", "#1d4d28", 3.5, ""),
  SLACK("valid, but slack", "#b35c00", 1.4, "7 4"),
  REFUTED("refuted", "#c62828", 2.6, "10 3 2 3"),
  UNDECIDED("undecided", "#555", 1.8, "1.5 3.5"),
  SEARCH("line search", "#777", 0.8, "3 2"),
  EDGE("", "#3d7a4a", 1.2, ""),
  GAP("gap", "#000", 2.5, "");

  private final String meaning;
  private final String colour;
  private final double width;
  private final String dashes;

  Style(String meaning, String colour, double width, String dashes) {
    this.meaning = meaning;
    this.colour = colour;
    this.width = width;
    this.dashes = dashes;
  }

  static Style of(CutVerdict verdict) {
    if (verdict.valid() == Validity.REFUTED) {
      return REFUTED;
    }
    return switch (verdict.supporting()) {
      case PROVED -> SUPPORTING;
      case REFUTED -> SLACK;
      case UNKNOWN -> UNDECIDED;
    };
  }

  String meaning() {
    return meaning;
  }

  String colour() {
    return colour;
  }

  String attributes() {
    return "stroke=\""
        + colour
        + "\" stroke-width=\""
        + width
        + "\""
        + (dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + "\"");
  }
}
