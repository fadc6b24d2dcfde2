package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.IntegerRule;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.CertificateReader;
import io.github.gaugecut.model.certificate.CertificateWriter;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.points.Incumbent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a tree for the proof that a cut holds on the integer points, or for one that it removes.
 */
final class IntegerSearch {
  /** The seconds that are spent on how far a cut is from its set, beyond whether it is valid. */
  private static final double SECONDS_FOR_THE_GAP = 2;

  /** The tree cannot tell finer shares of a cut's size apart. */
  private static final double FINEST = 2e-9;

  private final IntegerRule rule;

  /** The tolerance, in the units of the left side. */
  private final double tolerance;

  /** The least value of the negated left side that the cut allows. */
  private final double level;

  /**
   * How near the bound must come to that. On a lattice, anything short of the next point will do.
   */
  private final double gap;

  private final boolean lattice;

  IntegerSearch(Checker checker, Cut cut) {
    rule = new IntegerRule(checker, cut);
    double[] a = Dense.gather(cut.coefficients(), cut.coefficients().variables());
    double length = a.length == 0 ? 1 : Arrays.stream(a).reduce(0, Math::hypot);
    tolerance =
        Math.max(FINEST, checker.tolerance().doubleValue())
            * Math.max(length, Math.abs(cut.rhs().doubleValue()));
    Rational step = rule.step();
    lattice = step.doubleValue() > 2 * tolerance;
    level = -(lattice ? cut.rhs().over(step).floor().times(step) : cut.rhs()).doubleValue();
    gap = lattice ? step.doubleValue() / 2 : 0.9 * tolerance;
  }

  /** Whether the left side takes only values that lie well apart, so that a proof can be exact. */
  boolean isOnLattice() {
    return lattice;
  }

  /** Judges the cut. A certificate is of the model that maximises its left side. */
  CutVerdict run(Deadline deadline, @Nullable Path certificate) {
    return rule.judge(enclose(deadline, certificate));
  }

  /** Encloses the greatest value of the left side, as narrowly as the verdicts need. */
  ProvedBounds enclose(Deadline deadline, @Nullable Path certificate) {
    Deadline brief = deadline.atMost(SECONDS_FOR_THE_GAP);
    double clearly = level - Math.max(gap, 3 * tolerance);
    // First it also looks for a point on the cut, or for the one that is furthest beyond it.
    ProvedBounds bounds =
        solve(
            brief,
            certificate,
            incumbent ->
                incumbent.ask(
                    best -> best < clearly ? best : Dense.clamp(best, level, level + 3 * gap),
                    gap));
    if (rule.judge(bounds).valid() != Validity.UNKNOWN) {
      return bounds;
    }
    // A point that is only just beyond the cut may owe that to the search's own tolerance.
    return solve(
        deadline,
        certificate,
        incumbent -> {
          incumbent.ask(best -> level, gap);
          incumbent.endWhen(best -> best < level - Math.max(gap, 100 * tolerance));
        });
  }

  private ProvedBounds solve(
      Deadline deadline, @Nullable Path certificate, Consumer<Incumbent> aim) {
    Solver solver = new Solver().prove(true).prime(aim);
    Optional.ofNullable(certificate).ifPresent(solver::certificate);
    Solution solution = solver.solve(rule.question(), Deadline.after(deadline.remaining()));
    return SpareWitness.bounds(rule.question(), solution, level - 3 * gap, certificate);
  }

  /** Searches again, and adds the proof to a certificate of the model itself. */
  void write(Cut cut, Deadline deadline, CertificateWriter writer) {
    try {
      Path file = Files.createTempFile("gaugecut", ".jsonl");
      try {
        run(deadline, file);
        writer.write(new Entry(new Step.Integral(cut), Map.of()));
        try (CertificateReader reader = new CertificateReader(file, rule.question())) {
          Stream.generate(reader::next).takeWhile(Objects::nonNull).forEach(writer::write);
        }
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw InputException.cannot("write", "a temporary certificate", e);
    }
  }
}
