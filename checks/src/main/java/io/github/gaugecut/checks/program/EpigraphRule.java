package io.github.gaugecut.checks.program;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.certificate.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adds a variable t that bounds the objective f, or a function f that the objective depends on. At
 * t = f(x) every point of the relaxation extends.
 */
public final class EpigraphRule {
  private EpigraphRule() {}

  public static void apply(Program program, Step.Epigraph step) {
    Objective objective = program.model().objective();
    add(program, step.variable(), objective.function(), objective.maximise(), null);
  }

  public static void apply(Program program, Step.Inner step) {
    Expr t = program.nextVariable(0);
    Expr value = step.maximised() ? t.negate() : t;
    Expr outer =
        Naming.replace(
            program.model().objective().minimised(),
            Map.of(step.function(), value.pow(Rational.of(step.root()))));
    if (!step.function().hasVariables() || !Arrays.equals(outer.variables(), t.variables())) {
      throw Fault.DOES_NOT_FOLLOW.because("the objective is not a function of this one alone");
    }
    if (step.root() < 1 || (step.root() > 1 && range(step.function(), program).lowSign() < 0)) {
      throw Fault.DOES_NOT_FOLLOW.because("the function is not proved to have that root");
    }
    Interval range = range(step.bounded(), program);
    Outer through =
        new Outer(
            outer.substitute(unused -> Expr.variable(0)),
            step.maximised() ? range.negate() : range);
    add(program, step.variable(), step.bounded(), step.maximised(), through);
  }

  private static Interval range(Expr function, Program program) {
    return Enclosure.range(
        function, Box.of(function.variables(), program.variables()), Precision.DOUBLE);
  }

  private static void add(
      Program program, String variable, Expr f, boolean maximised, @Nullable Outer outer) {
    if (program.epigraph() != null) {
      throw Fault.OUT_OF_ORDER.because("the objective has an epigraph already");
    }
    Expr t = program.nextVariable(0);
    // Only the objective's own epigraph may have its name.
    Name.Added name =
        outer == null
            ? program.scope().declareEpigraph(variable)
            : program.scope().declare(variable);
    program.extend(List.of(name), Map.of(name, maximised ? t.minus(f) : f.minus(t)));
    program.setEpigraph(name, maximised ? t.negate() : t, outer);
  }
}
