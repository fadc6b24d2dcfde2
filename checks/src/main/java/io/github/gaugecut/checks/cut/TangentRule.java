package io.github.gaugecut.checks.cut;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.NamedSet;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import io.github.gaugecut.model.certificate.Proof;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Bounds a.x by a combination of tangents. With multipliers m >= 0, a reference point z and the
 * residual r = a - sum m G, every x of the set has
 *
 * <pre>a.x <= a.z + sum m (G.(p - z) - g(p)) + r.(x - z)</pre>
 *
 * and the last term is bounded over the box.
 */
final class TangentRule {
  private final Program program;
  private final Precision precision;
  private final List<Linearisation> tangents = new ArrayList<>();
  private final List<Interval> multipliers = new ArrayList<>();

  private TangentRule(Program program, Precision precision) {
    this.program = program;
    this.precision = precision;
  }

  static UpperBound bound(NamedSet set, Vector a, Proof proof, Precision precision) {
    Program program = set.program();
    TangentRule rule = new TangentRule(program, precision);
    Vector first = proof.tangents().isEmpty() ? Vector.EMPTY : proof.tangents().get(0).at();
    for (Proof.Tangent tangent : proof.tangents()) {
      Inequality inequality = set.premise(tangent.of());
      if (tangent.multiplier().signum() < 0) {
        throw Fault.FALSE_WITNESS.because(
            "a tangent to " + inequality + " has a negative multiplier");
      }
      Linearisation linear =
          Linearisation.of(
              inequality, tangent, v -> tangent.at().getOr(v, first.get(v)), precision);
      if (linear == null) {
        return UpperBound.none(
            "no tangent to " + inequality + " is proved to exist at the given point");
      }
      if (!linear.assumption().isEmpty() && !tangent.assumeConvex() && tangent.outside() == null) {
        Expr blocker = linear.form().blocker();
        return UpperBound.none(
            inequality
                + " is not proved convex: "
                + (blocker == null
                    ? "the certificate has no derivation for it"
                    : "the rules stop at " + blocker.toString(program::quoted)));
      }
      rule.tangents.add(linear);
      rule.multipliers.add(precision.of(tangent.multiplier()));
    }
    return rule.bound(a, first, proof);
  }

  private UpperBound bound(Vector a, Vector z, Proof proof) {
    Set<Form> forms = new LinkedHashSet<>();
    tangents.forEach(tangent -> forms.add(tangent.form()));
    int[] variables =
        IntStream.concat(
                Arrays.stream(a.variables()),
                forms.stream().flatMapToInt(form -> Arrays.stream(form.circuit().variables())))
            .distinct()
            .sorted()
            .toArray();
    Work.charge(30.0 * variables.length);
    Interval[] before = residual(a, variables);
    IntFunction<Interval> left =
        v ->
            Arrays.binarySearch(variables, v) < 0
                ? precision.zero()
                : before[Arrays.binarySearch(variables, v)];
    Set<Integer> cancel = new TreeSet<>();
    boolean cancelled = true;
    if (proof instanceof Proof.Combination combination && cancel.addAll(combination.cancel())) {
      cancelled = Cancellation.adjust(a, cancel, tangents, left, multipliers);
    } else if (proof instanceof Proof.Balance balance) {
      Arrays.stream(balance.radii().variables()).forEach(cancel::add);
      balance
          .flats()
          .forEach(flat -> Arrays.stream(flat.withoutZeros().variables()).forEach(cancel::add));
      cancelled =
          Balancing.areFlat(balance, a, forms)
              && Balancing.adjust(balance, tangents, left, multipliers);
    }
    if (!cancelled) {
      return UpperBound.none("the tangents do not cancel the variables without bounds");
    }
    Interval[] residual = residual(a, variables);
    Interval sum = precision.zero();
    for (int k = 0; k < tangents.size(); k++) {
      sum = sum.plus(multipliers.get(k).times(offset(tangents.get(k), z)));
    }
    Interval[] box = box(variables, forms);
    for (int i = 0; i < variables.length; i++) {
      Interval reference = precision.of(z.get(variables[i]));
      sum = sum.plus(reference.times(a.get(variables[i])));
      if (!cancel.contains(variables[i])) {
        Interval share = residual[i].times(box[i].minus(reference));
        if (!share.high().isFinite()) {
          return UpperBound.none(
              "the proof leaves a multiple of "
                  + program.quoted(variables[i])
                  + ", which has no bound on that side");
        }
        sum = sum.plus(precision.of(share.high()));
      }
    }
    List<String> assumptions =
        tangents.stream()
            .map(Linearisation::assumption)
            .filter(text -> !text.isEmpty())
            .distinct()
            .toList();
    return new UpperBound(sum.high(), assumptions, "");
  }

  private Interval[] residual(Vector a, int[] variables) {
    Interval[] residual = new Interval[variables.length];
    Arrays.setAll(residual, i -> precision.of(a.get(variables[i])));
    for (int k = 0; k < tangents.size(); k++) {
      Linearisation tangent = tangents.get(k);
      for (int j = 0; j < tangent.variables().length; j++) {
        int i = Arrays.binarySearch(variables, tangent.variables()[j]);
        residual[i] = residual[i].minus(multipliers.get(k).times(tangent.gradient()[j]));
      }
    }
    return residual;
  }

  /** G.(p - z) - g(p), which bounds G.(x - z) on the set. */
  private Interval offset(Linearisation tangent, Vector z) {
    Interval offset = tangent.value().negate();
    for (int j = 0; j < tangent.variables().length; j++) {
      offset =
          offset.plus(
              tangent.gradient()[j].times(
                  tangent.point()[j].minus(precision.of(z.get(tangent.variables()[j])))));
    }
    return offset;
  }

  /** The bounds, narrowed by each inequality that has a tangent. */
  private Interval[] box(int[] variables, Set<Form> forms) {
    Interval[] box = new Interval[variables.length];
    for (Form form : forms) {
      // A form's box lies within the bounds.
      for (int variable : form.function().isAffine() ? new int[0] : form.circuit().variables()) {
        int i = Arrays.binarySearch(variables, variable);
        Interval own = form.narrowedBox().interval(variable, precision);
        box[i] = box[i] == null ? own : Objects.requireNonNullElse(box[i].intersect(own), own);
      }
    }
    Arrays.setAll(
        box,
        i ->
            box[i] != null
                ? box[i]
                : Box.of(new int[] {variables[i]}, program.variables())
                    .interval(variables[i], precision));
    return box;
  }
}
