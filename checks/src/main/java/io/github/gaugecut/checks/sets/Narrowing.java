package io.github.gaugecut.checks.sets;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.BoundRule;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Narrows a box by a program's inequalities, and by the integrality of its variables. */
public final class Narrowing {
  private static final int PASSES = 2;

  private Narrowing() {}

  /** The bounds of all the variables. */
  public static Box bounds(List<Variable> variables) {
    return Box.of(IntStream.range(0, variables.size()).toArray(), variables);
  }

  /** A box that holds each point of the set that the given one does; null if there is none. */
  public static @Nullable Box of(Program program, Box given) {
    Box box = rounded(program, given, given.lowers().variables());
    for (int pass = 0; pass < PASSES; pass++) {
      for (Inequality row : program.inequalities()) {
        if (box == null
            || Enclosure.over(row.form().circuit(), box, Precision.DOUBLE).isNowhereAtMostZero()) {
          return null;
        }
        box = rounded(program, BoundRule.narrow(row, box), row.variables());
      }
    }
    return box;
  }

  private static @Nullable Box rounded(Program program, Box given, int[] variables) {
    Box box = given;
    for (int v : variables) {
      Rational low = box.lower(v).ceiling();
      Rational high = box.upper(v).floor();
      if (program.variables().get(v).integer()
          && !(low.equals(box.lower(v)) && high.equals(box.upper(v)))) {
        box = box.within(v, low, high);
      }
      if (box.lower(v).compareTo(box.upper(v)) > 0) {
        return null;
      }
    }
    return box;
  }
}
