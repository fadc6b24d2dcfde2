package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.ConvexityVerdict;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LineSearch;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.witness.Aim;
import io.github.gaugecut.numeric.witness.Counterexamples;
import io.github.gaugecut.numeric.witness.Evidence;
import io.github.gaugecut.numeric.witness.ImplicitGauge;
import io.github.gaugecut.numeric.witness.SafeCut;
import io.github.gaugecut.numeric.witness.Subdivider;
import io.github.gaugecut.numeric.witness.WitnessSearch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Cuts on rows that no rule proves convex (Section 6). Each cut is proved by subdivision if the
 * budget allows, and otherwise rests on a listed assumption, unless the set is shown not convex.
 */
final class Doubts {
  /** The slack given to a cut, relative to its size, in the order in which proofs are tried. */
  private static final double[] SLACKS = {2e-8, 1e-6, 1e-4};

  private final Ledger ledger;
  private final Layout layout;
  private final WitnessSearch search;
  private final Deadline deadline;
  private final Map<NonlinearRow, Optional<Ending>> notConvex = new HashMap<>();
  private final Map<NonlinearRow, Boolean> mayBeConvexFunction = new HashMap<>();
  private final Map<NonlinearRow, Integer> failures = new HashMap<>();

  Doubts(Ledger ledger, Layout layout, WitnessSearch search, Deadline deadline) {
    this.ledger = ledger;
    this.layout = layout;
    this.search = search;
    this.deadline = deadline;
  }

  /** The ending that reports the row's set as not convex, if a witness to that is found. */
  Optional<Ending> notConvex(NonlinearRow row) {
    // The user knows the whole row, and not its parts.
    return witnessed(row).map(own -> witnessed(layout.whole(row)).orElse(own));
  }

  private Optional<Ending> witnessed(NonlinearRow row) {
    return notConvex.computeIfAbsent(
        row,
        unused -> {
          if (row.isConvex() || search.row(row.inequality()).isConvex()) {
            return Optional.empty();
          }
          Counterexamples counterexamples =
              new Counterexamples(layout.program(), row.inequality(), deadline);
          return counterexamples
              .againstSet(CutStep.RELAXATION)
              .or(() -> counterexamples.againstSet(row.name()))
              .map(verdict -> ending(row, verdict));
        });
  }

  private Ending ending(NonlinearRow row, ConvexityVerdict verdict) {
    List<Variable> variables = layout.program().model().variables();
    boolean[] switched = {false};
    row.inequality()
        .function()
        .forEach(
            node ->
                switched[0] |=
                    node.op() == Op.PRODUCT
                        && !node.isAffine()
                        && node.operands().stream()
                            .anyMatch(
                                u ->
                                    u.isAffine()
                                        && u.variables().length == 1
                                        && layout.isBinary(u.variables()[0])));
    String advice =
        Arrays.stream(row.variables())
            .filter(
                v ->
                    switched[0]
                        && v < variables.size()
                        && !layout
                            .program()
                            .variables()
                            .get(v)
                            .upper()
                            .minus(layout.program().variables().get(v).lower())
                            .isFinite())
            .mapToObj(
                v ->
                    "; a product with a binary variable needs bounds, and "
                        + layout.program().quoted(v)
                        + " lacks one")
            .findFirst()
            .orElse("");
    return new Ending(
        Status.NOT_CONVEX,
        "the set of " + row.name() + " is not convex" + advice,
        verdict.points());
  }

  /** The supporting hyperplane at the boundary point (Proposition 10, Remark 11), or null. */
  @Nullable CutStep boundaryCut(NonlinearRow row, Aim rough, double[] point) {
    ImplicitGauge gauge = new ImplicitGauge(row, rough.centre());
    boolean flat = gauge.isFlat(rough.boundary());
    double[] boundary =
        flat ? new Aim(row, rough.centre(), point, gauge.exit(point)).boundary() : rough.boundary();
    double[] normal = gauge.normal(boundary);
    double largest = Dense.largest(normal);
    if (!(largest > 0 && largest < 1e300)) {
      return null;
    }
    Arrays.setAll(normal, k -> normal[k] / largest);
    Vector a =
        Vector.of(
            row.variables(), v -> Rational.of(normal[Arrays.binarySearch(row.variables(), v)]));
    double touch = Dense.dot(normal, boundary);
    CutStep.Origin origin =
        new CutStep.Origin(
            "esh",
            flat
                ? "The gradient vanishes on the boundary, so the normal is a subgradient of the gauge (Remark 11)."
                : "");
    CutStep proved =
        bySubdivision(row, a, rough.centre(), boundary, Dense.dot(normal, point) - touch);
    if (proved != null || notConvex(row).isPresent() || deadline.hasPassed()) {
      return proved == null ? null : proved.withOrigin(origin);
    }
    SafeCut assumed =
        flat
            ? null
            : SafeCut.assuming(
                ledger.checker(), row, boundary, p -> bracket(row, rough.centre(), p));
    CutStep bare =
        new CutStep(
            new Cut(
                ledger.nextName(),
                a,
                Rational.of(touch + SLACKS[0] * Math.max(1, Math.abs(touch)))),
            row.name(),
            null,
            null,
            null,
            origin);
    return assumed == null ? bare : assumed.step(ledger.nextName(), row.name()).withOrigin(origin);
  }

  /** The tangent at the boundary point on the ray through p, known only to lie in a bracket. */
  private static Proof.Tangent bracket(NonlinearRow row, double[] centre, Vector p) {
    double[] far = row.clamp(Dense.between(centre, Dense.gather(p, row.variables()), 1.05));
    LineSearch.Bracket exit =
        row.level(far) > 0 ? row.exit(centre, far, 0) : new LineSearch.Bracket(1, 1);
    return new Proof.Tangent(
        row.name(),
        List.of(),
        row.exact(Dense.between(centre, far, exit.inside() * (1 - 1e-13))),
        Rational.ONE,
        false,
        row.exact(Dense.between(centre, far, exit.outside() * (1 + 1e-13))));
  }

  /** A proved cut that gives up no more than half of the depth, or null. */
  private @Nullable CutStep bySubdivision(
      NonlinearRow row, Vector a, double[] centre, double[] boundary, double depth) {
    if (failures.getOrDefault(row, 0) >= 3) {
      return null;
    }
    double[] normal = Dense.gather(a, row.variables());
    double touch = Dense.dot(normal, boundary);
    double size = Math.min(Math.max(1, Math.abs(touch)), touch - Dense.dot(normal, centre));
    Subdivider tree = new Subdivider(layout.program(), row, a, centre);
    double wanted = touch + Math.min(SLACKS[0] * size, depth / 2);
    tree.refine((low, high) -> high <= wanted || low > touch + SLACKS[2] * size, deadline);
    double[] beyond = tree.best();
    if (beyond != null && Dense.dot(normal, beyond) > touch + SLACKS[1] * size) {
      // A point of the set beyond a tangent: the chord to it may leave the set.
      for (double back : new double[] {1e-3, 1e-6, 1e-10}) {
        new Counterexamples(layout.program(), row.inequality(), deadline)
            .between(row.exact(Dense.between(boundary, centre, back)), row.exact(beyond))
            .ifPresent(verdict -> notConvex.put(row, Optional.of(ending(row, verdict))));
      }
    }
    // In few variables a slack cut still converges. In many, each would cost the whole budget.
    if (!(tree.bound().doubleValue() <= (normal.length <= 4 ? touch + depth / 2 : wanted))) {
      failures.merge(row, 1, Integer::sum);
      return null;
    }
    return new CutStep(
        new Cut(ledger.nextName(), a, tree.bound().max(Rational.of(-1e300))),
        row.name(),
        tree.proof(),
        null,
        null,
        CutStep.Origin.UNSTATED);
  }

  /** The gradient cut, with whatever the search shows of it: it may well be refuted. */
  @Nullable CutStep gradientCut(NonlinearRow row, double[] point) {
    double[] gradient = row.tape().gradient(point);
    double rhs = Dense.dot(gradient, point) - row.level(point);
    if (!Double.isFinite(rhs) || deadline.hasPassed()) {
      return null;
    }
    Cut cut =
        new Cut(
            ledger.nextName(),
            Vector.of(
                row.variables(),
                v -> Rational.of(gradient[Arrays.binarySearch(row.variables(), v)])),
            Rational.of(rhs));
    Evidence evidence = new Evidence(ledger.checker(), cut, row.name(), Double.POSITIVE_INFINITY);
    evidence.offer(row.exact(search.centre(row)));
    if (failures.getOrDefault(row, 0) < 3) {
      search.onInequality(evidence, row.inequality(), true);
    }
    CutVerdict verdict = evidence.verdict();
    CutStep.Origin origin =
        new CutStep.Origin(
            "kelley",
            "Theorem 1 does not apply: the function of " + row.name() + " is not proved convex.");
    if (verdict.valid() == Validity.REFUTED) {
      return onRelaxation(verdict).withOrigin(origin);
    }
    if (evidence.isAcceptable()) {
      CutStep step = evidence.step();
      return new CutStep(
          new Cut(cut.name(), cut.coefficients(), cut.rhs().max(verdict.safeRhs())),
          step.set(),
          step.proof(),
          step.point(),
          null,
          origin);
    }
    failures.merge(row, 1, Integer::sum);
    if (deadline.hasPassed()) {
      return null;
    }
    boolean assumable =
        mayBeConvexFunction.computeIfAbsent(
            row,
            unused ->
                new Counterexamples(layout.program(), row.inequality(), deadline)
                        .againstFunction()
                        .answer()
                    != Answer.REFUTED);
    SafeCut assumed =
        assumable
            ? SafeCut.assuming(
                ledger.checker(),
                row,
                point,
                p -> new Proof.Tangent(row.name(), List.of(), p, Rational.ONE, true, null))
            : null;
    return (assumed == null ? evidence.step() : assumed.step(cut.name(), row.name()))
        .withOrigin(origin);
  }

  /** The refuted cut with a witness that is feasible for the whole model, if one is found. */
  private CutStep onRelaxation(CutVerdict refuted) {
    if (layout.program().inequalities().size() == 1) {
      return refuted.step();
    }
    Evidence whole =
        new Evidence(ledger.checker(), refuted.cut(), CutStep.RELAXATION, Double.POSITIVE_INFINITY);
    search.onRelaxation(whole, refuted.step().point());
    return whole.verdict().valid() == Validity.REFUTED ? whole.step() : refuted.step();
  }

  /** A convex form of the row, if a cut is refuted only by points that other rows rule out. */
  @Nullable NonlinearRow wayAround(NonlinearRow row, CutStep step) {
    NonlinearRow rewritten = search.row(row.inequality());
    Vector witness = step.point();
    return witness != null
            && rewritten.isConvex()
            && layout.program().inequalities().size() > 1
            && !step.set().equals(CutStep.RELAXATION)
            && ledger.checker().judge(step).valid() == Validity.REFUTED
        ? rewritten
        : null;
  }

  /** The gradient cut, only if it is proved valid. */
  @Nullable CutStep provedGradientCut(NonlinearRow row, double[] point) {
    CutStep step = gradientCut(row, point);
    return step != null && ledger.checker().judge(step).valid() == Validity.PROVED ? step : null;
  }
}
