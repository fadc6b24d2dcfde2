package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.program.BoundRule;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.symbolic.Forms;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Narrows bounds by checked steps, where a constraint is not proved convex within the given ones.
 */
final class Tightening {
  private static final int PASSES = 4;
  private static final int LARGEST_ROW = 5000;

  private Tightening() {}

  /** Takes the steps only if some constraint is in need of them. */
  static void whereNeeded(Ledger ledger, Deadline deadline) {
    Program program = ledger.program();
    Set<Constraint> convex = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Inequality> open = new ArrayList<>();
    for (Inequality row : program.members(CutStep.NONLINEAR)) {
      if (Forms.convex(row).filter(form -> !form.steps().contains("tighten")).isEmpty()) {
        if (row.function().size() < LARGEST_ROW || row.function().isQuadratic()) {
          open.add(row);
        }
      } else if (row.constraint() != null
          && row.constraint().lower().equals(row.constraint().upper())) {
        convex.add(row.constraint());
      }
    }
    // No bounds make both sides of a curved equality convex.
    boolean changed = open.stream().anyMatch(row -> !convex.contains(row.constraint()));
    for (int pass = 0; pass < PASSES && changed && !deadline.hasPassed(); pass++) {
      changed = false;
      for (Inequality row : program.inequalities()) {
        changed |= row.function().size() < LARGEST_ROW && by(ledger, row, row.variables());
      }
    }
  }

  /** Narrows the bounds of some variables by one inequality, where that gains much. */
  static boolean by(Ledger ledger, Inequality row, int[] variables) {
    Box implied = BoundRule.narrow(row, row.form().box());
    boolean changed = false;
    for (int v : variables) {
      Variable old = ledger.program().variables().get(v);
      Rational lower = worthwhile(old.lower(), implied.lower(v), RoundingMode.FLOOR);
      Rational upper = worthwhile(old.upper(), implied.upper(v), RoundingMode.CEILING);
      boolean narrower = lower.compareTo(old.lower()) > 0 || upper.compareTo(old.upper()) < 0;
      if (narrower && lower.compareTo(upper) <= 0) {
        ledger.apply(new Step.Bound(v, lower, upper, row.name()));
        changed = true;
      }
    }
    return changed;
  }

  private static Rational worthwhile(Rational old, Rational implied, RoundingMode outward) {
    double size = Math.abs(implied.doubleValue());
    Rational rounded =
        implied.bitLength() < 100 && size > 1e-200
            ? implied
            : size < 1e-200 ? Rational.ZERO : implied.round(12, outward);
    boolean inward =
        outward == RoundingMode.FLOOR
            ? rounded.compareTo(old) > 0 && rounded.compareTo(implied) <= 0
            : rounded.compareTo(old) < 0 && rounded.compareTo(implied) >= 0;
    return inward
            && size < 1e15
            && Math.abs(old.doubleValue() - implied.doubleValue()) > 1e-3 * size
        ? rounded
        : old;
  }
}
