package io.github.gaugecut.cli;

import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.model.Model;
import java.math.RoundingMode;

/** Prints what is proved about the optimum. */
final class BoundsOutput {
  private BoundsOutput() {}

  static void write(Json json, ProvedBounds bounds, Model model) {
    json.object(
        "proved",
        () -> {
          json.text("lower", bounds.lower())
              .text("upper", bounds.upper())
              .flag("infeasible", bounds.isInfeasible())
              .count("leaves", bounds.leaves());
          bounds.point().ifPresent(point -> json.vector("point", point, model::name));
          if (bounds.radius().signum() > 0) {
            json.text("radius", bounds.radius());
          }
          bounds.violation().ifPresent(violation -> json.text("violation", violation));
        });
  }

  /** The enclosure, for a table. */
  static String cell(ProvedBounds bounds) {
    return bounds.isInfeasible() ? "infeasible" : Text.interval(bounds.lower(), bounds.upper(), 7);
  }

  static void print(Text text, ProvedBounds bounds) {
    String tree = bounds.leaves() > 1 ? ", by a tree of " + bounds.leaves() + " leaves" : "";
    if (bounds.isInfeasible()) {
      text.row("proved", "the model has no feasible point" + tree);
    } else if (bounds.lower().isFinite() || bounds.upper().isFinite()) {
      text.row(
          "proved",
          (bounds.lower().isFinite() ? bounds.lower().round(10, RoundingMode.FLOOR) + " <= " : "")
              + "optimum"
              + (bounds.upper().isFinite()
                  ? " <= " + bounds.upper().round(10, RoundingMode.CEILING)
                  : "")
              + tree);
    }
    bounds
        .violation()
        .ifPresent(
            violation ->
                text.row(
                    "open",
                    "no point is proved feasible; "
                        + (violation.isFinite()
                            ? "the best violates no constraint by more than "
                                + violation.round(3, RoundingMode.CEILING)
                            : "the best may lie outside a function's domain")));
  }
}
