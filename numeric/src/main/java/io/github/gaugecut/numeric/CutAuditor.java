package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.convexity.Domain;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CertificateWriter;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.witness.Evidence;
import io.github.gaugecut.numeric.witness.WitnessSearch;
import io.github.gaugecut.symbolic.convexity.ConvexitySearch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges cuts that come without witnesses, such as another solver's. It searches for the witnesses,
 * and the checker concludes. A cut is refuted only by a point of the model's whole relaxation.
 *
 * <pre>{@code
 * CutAuditor auditor = new CutAuditor(model);
 * assertEquals(Validity.PROVED, auditor.judge(cut).valid());
 * }</pre>
 *
 * Several threads may judge cuts at once.
 */
public final class CutAuditor {
  /** The tolerance of the verdicts unless another is given. */
  public static final Rational DEFAULT_TOLERANCE = Rational.of(1e-7);

  private static final int MOST_CANDIDATES = 8;
  private static final double SECONDS_FOR_ONE_CUT = 30;

  private final Checker checker;
  private final @Nullable Vector centre;
  private final List<Step> steps;
  private final Queue<WitnessSearch> idleSearches = new ArrayDeque<>();

  public CutAuditor(Model model) {
    this(model, DEFAULT_TOLERANCE, null);
  }

  /**
   * An auditor with a tolerance and, for the gauge verdict of Lemma 8, a centre.
   *
   * @throws InputException if the centre is not strictly inside the nonlinear constraints
   */
  public CutAuditor(Model model, Rational tolerance, @Nullable Vector centre) {
    this(model, tolerance, centre, List.of());
  }

  /** The steps add the variables that the cuts have beside the model's. */
  CutAuditor(Model model, Rational tolerance, @Nullable Vector centre, List<Step> steps) {
    checker = new Checker(model, tolerance, ConvexitySearch::attempt);
    if (centre != null) {
      GaugeCentre.requireInterior(checker, centre, CutStep.NONLINEAR);
    }
    // The relaxation lacks the points where the objective is undefined, and its epigraph says so.
    boolean partial = steps.isEmpty() && !Domain.of(model.objective().function()).isEmpty();
    this.steps =
        partial
            ? List.of(
                new Step.Epigraph(checker.program().freshNames().fresh(model.objective().name())))
            : steps;
    this.steps.forEach(checker::apply);
    this.centre = centre;
  }

  Checker checker() {
    return checker;
  }

  /** The steps that the verdicts rely on. */
  List<Step> steps() {
    return steps;
  }

  /** The verdicts on one cut, on the smallest set for which it is found valid. */
  public CutVerdict judge(Cut cut) {
    if (Arrays.stream(cut.coefficients().variables())
        .anyMatch(v -> v < 0 || v >= checker.program().variables().size())) {
      throw new InputException("cut " + cut.name() + " has a variable that the model lacks");
    }
    WitnessSearch search;
    synchronized (idleSearches) {
      search = idleSearches.poll();
    }
    search = search == null ? new WitnessSearch(checker, Deadline.after(0)) : search;
    search.until(Deadline.after(SECONDS_FOR_ONE_CUT));
    CutVerdict verdict = withGauge(search(cut, search));
    synchronized (idleSearches) {
      idleSearches.add(search);
    }
    return verdict;
  }

  /**
   * The verdicts on one cut, for the model's integer points. They are those of {@link #judge} where
   * integrality makes no difference. Otherwise their set is {@code (integer points)}. A witness is
   * always integral.
   */
  public CutVerdict judgeOnIntegerPoints(Cut cut) {
    CutVerdict relaxed = judge(cut);
    List<Variable> variables = checker.program().variables();
    int[] integers =
        IntStream.range(0, variables.size()).filter(v -> variables.get(v).integer()).toArray();
    boolean settled =
        integers.length == 0
            || relaxed.valid() == Validity.PROVED
            || relaxed
                .witness()
                .filter(
                    x -> Arrays.stream(integers).allMatch(v -> x.has(v) && x.get(v).isInteger()))
                .isPresent();
    if (settled) {
      return relaxed;
    }
    IntegerSearch search = new IntegerSearch(checker, cut);
    if (relaxed.valid() == Validity.WITHIN_TOLERANCE && !search.isOnLattice()) {
      return relaxed;
    }
    CutVerdict verdict = search.run(Deadline.after(SECONDS_FOR_ONE_CUT), null);
    return relaxed.valid() == Validity.WITHIN_TOLERANCE && verdict.valid() != Validity.PROVED
        ? relaxed
        : verdict;
  }

  /**
   * Encloses the greatest value of a cut's left side on the integer points, as far as its verdict
   * needs.
   */
  @Internal
  public ProvedBounds greatest(Cut cut, Deadline deadline) {
    return new IntegerSearch(checker, cut).enclose(deadline, null);
  }

  /**
   * Adds a verdict's witnesses to a certificate. The tree of one on integer points is searched
   * again.
   */
  void write(CutVerdict verdict, CertificateWriter writer) {
    if (verdict.isOnIntegerPoints()) {
      new IntegerSearch(checker, verdict.cut())
          .write(verdict.cut(), Deadline.after(SECONDS_FOR_ONE_CUT), writer);
    } else {
      writer.write(verdict.entry());
    }
  }

  private CutVerdict search(Cut cut, WitnessSearch search) {
    Program program = checker.program();
    boolean alone = program.inequalities().size() == 1;
    List<Evidence> parts = new ArrayList<>();
    for (Inequality candidate : alone ? List.copyOf(program.inequalities()) : candidates(cut)) {
      Evidence evidence = new Evidence(checker, cut, candidate.name(), Double.POSITIVE_INFINITY);
      search.onInequality(evidence, candidate, true);
      if (alone || evidence.verdict().valid() == Validity.PROVED) {
        return evidence.verdict();
      }
      parts.add(evidence);
      if (evidence.isAcceptable() && evidence.verdict().supporting() == Answer.PROVED) {
        break;
      }
    }
    parts.sort(Comparator.comparing((Evidence part) -> part.verdict().gapLow()).reversed());
    if (!parts.isEmpty() && parts.get(0).isAcceptable()) {
      return parts.get(0).verdict();
    }
    Evidence whole = new Evidence(checker, cut, CutStep.RELAXATION, Double.POSITIVE_INFINITY);
    whole.offer(Proof.BOUNDS, Precision.HIGH);
    for (Evidence part : parts) {
      Proof proof = part.step().proof();
      if (proof != null && !whole.offer(proof, Precision.DOUBLE)) {
        whole.offer(proof, Precision.HIGH);
      }
    }
    search.onRelaxation(whole, parts.isEmpty() ? null : parts.get(0).step().point());
    return whole.verdict();
  }

  /**
   * The inequalities that have all the cut's variables: those that its name suggests come first.
   */
  private List<Inequality> candidates(Cut cut) {
    int[] variables = cut.coefficients().variables();
    Set<String> words = new HashSet<>(Arrays.asList(cut.name().split("[^\\p{L}\\d]+")));
    Predicate<Inequality> named =
        row ->
            row.constraint() != null
                && (words.contains(row.constraint().name())
                    || cut.name().contains("_" + row.constraint().name() + "_"));
    return (variables.length == 0
            ? List.<Inequality>of()
            : checker.program().inequalitiesWith(variables[0]))
        .stream()
            .filter(
                row ->
                    Arrays.stream(variables)
                        .allMatch(v -> Arrays.binarySearch(row.variables(), v) >= 0))
            .filter(row -> !row.function().isAffine() || row.variables().length == variables.length)
            .sorted(
                Comparator.comparing((Inequality row) -> !named.test(row))
                    .thenComparing(row -> row.function().isAffine())
                    .thenComparingInt(row -> row.variables().length))
            .limit(MOST_CANDIDATES)
            .toList();
  }

  /**
   * Lemma 8: the cut is judged as a subgradient at the point of the set that comes nearest to it.
   */
  private CutVerdict withGauge(CutVerdict verdict) {
    Vector point = verdict.step().point();
    if (centre == null
        || point == null
        || !Arrays.stream(point.variables()).allMatch(centre::has)) {
      return verdict;
    }
    try {
      return checker.judge(
          verdict
              .step()
              .withRay(new CutStep.Ray(centre.restrict(point::has), point, Rational.ONE, null)));
    } catch (RejectedException e) {
      // The centre need not meet the linear rows, and is then no centre of the relaxation.
      return verdict;
    }
  }
}
