package io.github.gaugecut.checks.cut;

import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Membership;
import io.github.gaugecut.checks.program.NamedSet;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Judges cuts. A proof bounds a cut's left side from above, points of the set bound it from below,
 * and the verdicts follow from the {@link Gap} between. It may judge on several threads at once.
 */
public final class CutRule {
  /** A bound that has been worked out. */
  private record Known(
      String set, Vector a, @Nullable Proof proof, Precision precision, UpperBound upper) {
    boolean isFor(String onSet, Vector left, @Nullable Proof by, Precision with) {
      return set.equals(onSet) && a.equals(left) && Objects.equals(proof, by) && precision == with;
    }
  }

  private final Program program;
  private final Map<Inequality, Vector> checkedCentres = new ConcurrentHashMap<>();

  /**
   * Whoever makes a cut asks for its bound and then has it judged, which need not work it out
   * again.
   */
  private volatile @Nullable Known last;

  public CutRule(Program program) {
    this.program = program;
  }

  /** Rejects a false witness. One that is merely too weak gives an unknown verdict. */
  public Judgement judge(CutStep step, Rational tolerance) {
    Vector a = step.cut().coefficients();
    NamedSet set = program.set(step.set(), a);
    Vector point = step.point();
    Membership member = point == null ? null : Membership.of(set, point);
    if (point != null && (member == null || !member.gives(a.variables()))) {
      throw Fault.FALSE_WITNESS.because("its point is not proved to lie in the set " + set);
    }
    RayRule ray = ray(step, set);
    // The bound is the likeliest to need exact numbers, and the rest may do without them.
    UpperBound upper = UpperBound.none("");
    Judgement judgement;
    int stage = 0;
    do {
      if (stage < 2) {
        Precision first = stage == 0 ? Precision.DOUBLE : Precision.HIGH;
        Known known = last;
        upper =
            known != null && known.isFor(step.set(), a, step.proof(), first)
                ? known.upper()
                : upperBound(set, a, step.proof(), first);
      }
      Precision precision = stage == 2 ? Precision.HIGH : Precision.DOUBLE;
      List<Gap.Reach> reaches = new ArrayList<>();
      if (member != null) {
        reaches.add(
            new Gap.Reach(precision.dot(a, member.coordinates(precision)), member::completed));
      }
      if (ray != null) {
        reaches.add(ray.reach(precision));
      }
      Gap gap = Gap.of(step.cut(), upper, reaches, tolerance, precision);
      judgement =
          new Judgement(step, set, gap, ray == null ? null : ray.judge(gap, tolerance, precision));
    } while (judgement.mayGainFromPrecision() && ++stage <= 2);
    return judgement;
  }

  /** Many cuts on one inequality have one centre, which is then checked once. */
  private @Nullable RayRule ray(CutStep step, NamedSet set) {
    CutStep.Ray ray = step.ray();
    if (ray == null) {
      return null;
    }
    Inequality single = set.members().size() == 1 ? set.members().get(0) : null;
    RayRule rule =
        new RayRule(
            set,
            step.cut(),
            ray,
            single != null && ray.centre().equals(checkedCentres.get(single)));
    if (single != null) {
      checkedCentres.put(single, ray.centre());
    }
    return rule;
  }

  /** The bound on a.x that a proof gives under its assumptions, or infinity. */
  public Rational bound(String set, Vector a, Proof proof, Precision precision) {
    UpperBound upper = upperBound(program.set(set, a), a, proof, precision);
    last = new Known(set, a, proof, precision, upper);
    return upper.value();
  }

  /** Must be called when the program changes. */
  public void forget() {
    last = null;
  }

  private static UpperBound upperBound(
      NamedSet set, Vector a, @Nullable Proof proof, Precision precision) {
    if (proof == null) {
      return UpperBound.none("no proof of validity was found");
    }
    return proof instanceof Proof.Subdivision subdivision
        ? SubdivisionRule.bound(set, a, subdivision)
        : TangentRule.bound(set, a, proof, precision);
  }
}
