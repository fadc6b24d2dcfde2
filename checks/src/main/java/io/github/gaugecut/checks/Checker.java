package io.github.gaugecut.checks;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Judges the steps of a certificate against a model. A false witness or an unsound step gives a
 * {@link RejectedException}; a witness that is merely too weak gives an unknown verdict.
 *
 * <p>Cuts may be judged on several threads at once, but not while another kind of step is applied.
 */
@Internal
public final class Checker {
  private final Program program;
  private final Rational tolerance;
  private final OptimumRule optimum;
  private final Map<String, Vector> checkedCentres = new ConcurrentHashMap<>();

  private final Map<List<Object>, Box> boxesWhenOff = new HashMap<>();

  public Checker(Model model, Rational tolerance) {
    if (tolerance.signum() < 0 || !tolerance.isFinite()) {
      throw new InputException("the tolerance must be a finite number from 0 up");
    }
    this.program = new Program(model);
    this.tolerance = tolerance;
    this.optimum = new OptimumRule(program);
  }

  public OptimumRule optimum() {
    return optimum;
  }

  public Program program() {
    return program;
  }

  public Rational tolerance() {
    return tolerance;
  }

  /** Checks a step that is neither a cut nor a switch, and takes note of what it adds. */
  public void apply(Step step) {
    if (step instanceof OptimumStep part) {
      optimum.apply(part);
    } else if (optimum.hasTree()) {
      throw new RejectedException("the program cannot change once the tree has begun");
    } else if (step instanceof Step.Epigraph epigraph) {
      program.apply(epigraph);
    } else if (step instanceof Step.Bound bound) {
      program.apply(bound);
    } else if (step instanceof Step.Define define) {
      program.apply(define);
    } else if (step instanceof Step.Lift lift) {
      program.apply(lift);
    } else {
      throw new IllegalArgumentException("this step changes no program: " + step);
    }
  }

  /**
   * Gives a cut that this checker has judged the next row number. A tree may use it if it is
   * proved.
   */
  public void keep(CutVerdict verdict) {
    program.rows().add(verdict.holdsFor(program) ? verdict.cut() : null);
  }

  /**
   * Checks the strengthening of a cut that is proved valid, and keeps and returns the stronger row.
   */
  public Cut strengthen(CutVerdict verdict, Step.Switch step) {
    if (!verdict.holdsFor(program)) {
      throw new RejectedException("only a cut that is proved valid can be strengthened");
    }
    Box box =
        boxesWhenOff.computeIfAbsent(
            List.of(step.variable(), step.off(), step.by()),
            unused -> SwitchRule.whenOff(program, step.variable(), step.off(), step.by()));
    SwitchRule.check(program, verdict.cut(), step, box);
    Cut stronger = step.apply(verdict.cut());
    program.rows().add(stronger);
    return stronger;
  }

  public CutVerdict judge(CutStep step) {
    return judge(step, tolerance);
  }

  CutVerdict judge(CutStep step, Rational t) {
    program.members(step.set());
    Vector point = step.point();
    Membership member = point == null ? null : Membership.of(program, step.set(), point);
    if (point != null && (member == null || !member.gives(step.cut().coefficients().variables()))) {
      throw new RejectedException("its point is not proved to lie in the set " + step.set());
    }
    CutStep.Ray ray = step.ray();
    RayRule rayRule = null;
    if (ray != null) {
      rayRule =
          new RayRule(
              program,
              step,
              ray,
              ray.centre().equals(checkedCentres.get(step.set()))
                  && program.members(step.set()).size() == 1);
      checkedCentres.put(step.set(), ray.centre());
    }
    // The bound is the likeliest to need exact numbers, and the rest may do without them.
    UpperBound upper = UpperBound.none("");
    CutVerdict verdict;
    int stage = 0;
    do {
      if (stage < 2) {
        upper =
            upperBound(
                step.set(),
                step.cut().coefficients(),
                step.proof(),
                stage == 0 ? Precision.DOUBLE : Precision.HIGH);
      }
      Precision precision = stage == 2 ? Precision.HIGH : Precision.DOUBLE;
      Gap gap = gap(step, upper, member, rayRule, t, precision);
      verdict =
          new CutVerdict(
              program, step, gap, rayRule == null ? null : rayRule.judge(gap, t, precision));
    } while (verdict.mayGainFromPrecision() && ++stage <= 2);
    return verdict;
  }

  private static Gap gap(
      CutStep step,
      UpperBound upper,
      @Nullable Membership member,
      @Nullable RayRule ray,
      Rational t,
      Precision precision) {
    Vector a = step.cut().coefficients();
    List<Gap.Reach> reaches = new ArrayList<>();
    if (member != null) {
      reaches.add(
          new Gap.Reach(dot(a, member.coordinates(precision), precision), member::completed));
    }
    if (ray != null) {
      reaches.add(ray.reach(precision));
    }
    return Gap.of(step.cut(), upper, reaches, t, precision);
  }

  private UpperBound upperBound(String set, Vector a, @Nullable Proof proof, Precision precision) {
    if (proof instanceof Proof.Combination combination) {
      return TangentRule.bound(program, set, a, combination, precision);
    }
    return proof instanceof Proof.Subdivision subdivision
        ? SubdivisionRule.bound(program, set, a, subdivision)
        : UpperBound.none("no proof of validity was found");
  }

  /**
   * The bound on a.x that a proof gives under its assumptions, or infinity. Whoever makes a cut
   * takes this as its right-hand side.
   */
  public Rational bound(String set, Vector a, Proof proof, Precision precision) {
    return upperBound(set, a, proof, precision).value();
  }

  /** Whether the point is proved to lie in the set. */
  public boolean contains(String set, Vector point) {
    return Membership.of(program, set, point) != null;
  }

  static Interval dot(Vector a, IntFunction<Interval> x, Precision precision) {
    Interval sum = precision.zero();
    for (int k = 0; k < a.size(); k++) {
      sum = sum.plus(x.apply(a.variable(k)).times(a.value(k)));
    }
    return sum;
  }
}
