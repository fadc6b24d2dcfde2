package io.github.gaugecut.checks.program;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Objective;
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
    Expr outer =
        Naming.replace(program.model().objective().minimised(), Map.of(step.function(), t));
    if (!Arrays.equals(outer.variables(), t.variables())) {
      throw Fault.DOES_NOT_FOLLOW.because("the objective depends on more than this function");
    }
    Expr inner = step.maximised() ? step.function().negate() : step.function();
    Box bounds = Box.of(inner.variables(), program.variables());
    Expr value = step.maximised() ? Expr.variable(0).negate() : Expr.variable(0);
    Outer through =
        new Outer(
            outer.substitute(unused -> value),
            Enclosure.over(new Circuit(inner), bounds, Precision.DOUBLE).value());
    add(program, step.variable(), step.function(), step.maximised(), through);
  }

  private static void add(
      Program program, String variable, Expr f, boolean maximised, @Nullable Outer outer) {
    if (program.epigraph() != null) {
      throw Fault.OUT_OF_ORDER.because("the objective has an epigraph already");
    }
    Expr t = program.nextVariable(0);
    Name.Added name = program.scope().declareEpigraph(variable);
    program.extend(List.of(name), Map.of(name, maximised ? t.minus(f) : f.minus(t)));
    program.setEpigraph(name, maximised ? t.negate() : t, outer);
  }
}
