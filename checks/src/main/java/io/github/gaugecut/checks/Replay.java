package io.github.gaugecut.checks;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Work;
import io.github.gaugecut.model.certificate.CertificateReader;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Step;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Replays a certificate against a model. It loads no algebra system, solver or native code. */
public final class Replay {
  /**
   * Told of each checked step, in order. Nothing is kept, so memory does not grow with the cuts.
   */
  public interface Listener {
    /** A cut was judged; {@code names} gives the name of each variable so far. */
    void cut(CutVerdict verdict, IntFunction<String> names);

    /**
     * A step that changes the program or strengthens a cut was checked; the kind is its record's,
     * such as "bound".
     */
    default void step(String kind) {}

    /** The whole certificate has checked, and it encloses the optimum. */
    default void optimum(ProvedBounds bounds) {}
  }

  /** Each verdict that a cut may claim, with its values. The last three of validity ascend. */
  private static final Map<String, List<String>> CLAIMS =
      Map.of(
          "valid", List.of("unknown", "refuted", "assumed", "within-tolerance", "proved"),
          "supporting", List.of("unknown", "refuted", "proved"),
          "gaugeSubgradient", List.of("unknown", "refuted", "proved"));

  private final Checker checker;
  private final CertificateReader reader;
  private final Listener listener;
  private final Consumer<OptimumStep> checked;

  /** The integral record that is open, and the checker of the records that belong to it. */
  private record Aside(IntegerRule rule, Checker checker) {}

  private @Nullable Aside aside;

  private Replay(
      Checker checker, CertificateReader reader, Listener listener, Consumer<OptimumStep> checked) {
    this.checker = checker;
    this.reader = reader;
    this.listener = listener;
    this.checked = checked;
  }

  /**
   * Checks every step, and that each verdict which the certificate claims comes out.
   *
   * @param tolerance the tolerance of the verdicts that the listener gets
   * @throws RejectedException at the first false record, or if the end is missing
   * @throws InputException if the file cannot be read as a certificate, or takes more work than its
   *     size allows
   */
  public static void run(Model model, Path certificate, Rational tolerance, Listener listener) {
    run(model, certificate, tolerance, 1, listener);
  }

  /** The same, with {@code effort} times the usual allowance of work. It may be infinite. */
  public static void run(
      Model model, Path certificate, Rational tolerance, double effort, Listener listener) {
    run(new Checker(model, tolerance), certificate, effort, listener, step -> {});
  }

  /**
   * The same with a new checker, which the caller can then look into, and with each record about
   * the optimum.
   */
  @Internal
  public static void run(
      Checker checker,
      Path certificate,
      double effort,
      Listener listener,
      Consumer<OptimumStep> checked) {
    if (!(effort > 0)) {
      throw new InputException("the effort must be a positive number");
    }
    Model model = checker.program().model();
    try (CertificateReader reader = new CertificateReader(certificate, model)) {
      Allowance allowance = new Allowance(model, certificate, reader, effort);
      Replay replay = new Replay(checker, reader, listener, checked);
      Work.within(allowance, () -> replay.all(allowance)).ifPresent(listener::optimum);
    } finally {
      checker.search(true);
    }
  }

  private Optional<ProvedBounds> all(Allowance allowance) {
    checker.search(reader.format() == 1);
    for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
      Step step = entry.step();
      allowance.begin(step);
      try {
        if (aside != null) {
          applyAside(aside, entry);
        } else if (step instanceof Step.Integral integral) {
          IntegerRule rule = new IntegerRule(checker, integral.cut());
          aside = new Aside(rule, new Checker(rule.question(), reader.tolerance()));
          aside.checker().search(false);
        } else if (step instanceof CutStep cut) {
          check(cut, entry.claims());
        } else {
          checker.apply(step);
          Work.unlimited(() -> tell(step));
        }
      } catch (RejectedException e) {
        String what =
            step instanceof CutStep cut
                ? "cut " + Quoting.name(cut.cut().name())
                : step.kind() + " record";
        throw e.at(reader.place() + ": " + what);
      } catch (InputException e) {
        throw e.at(reader.place());
      }
      allowance.end();
    }
    if (aside != null) {
      throw Fault.INCOMPLETE
          .because("the last integral record has no optimum record")
          .at(reader.place());
    }
    return checker.optimum().claimed();
  }

  private void applyAside(Aside open, Entry entry) {
    open.checker().apply(entry.step());
    if (entry.step() instanceof CutStep) {
      require(entry.claims(), open.checker().lastCut());
    } else if (entry.step() instanceof OptimumStep.Optimum) {
      CutVerdict verdict = open.rule().judge(open.checker().optimum().soFar());
      Work.unlimited(() -> listener.cut(verdict, checker.program()::name));
      aside = null;
    }
  }

  private void tell(Step step) {
    if (step instanceof OptimumStep part) {
      checked.accept(part);
    } else if (!(step instanceof Step.Convex)) {
      listener.step(step.kind());
    }
  }

  /** Claims are tested at the certificate's tolerance, and the listener hears of the caller's. */
  private void check(CutStep cut, Map<String, String> claims) {
    CutVerdict claimed = checker.judge(cut, reader.tolerance());
    checker.keep(claimed);
    CutVerdict shown =
        reader.tolerance().equals(checker.tolerance()) ? claimed : checker.judge(cut);
    Work.unlimited(() -> listener.cut(shown, checker.program()::name));
    require(claims, claimed);
  }

  private static void require(Map<String, String> claims, CutVerdict claimed) {
    Map<String, String> found = claimed.claims();
    // Backwards by name, so that a false claim of validity is the one that is reported.
    new TreeMap<>(claims)
        .descendingMap()
        .forEach(
            (name, claim) -> require(name, claim, found.getOrDefault(name, "unknown"), claimed));
  }

  /** A claim fails unless the verdict is the same or, for validity, stronger. */
  private static void require(String name, String claim, String result, CutVerdict verdict) {
    List<String> values = CLAIMS.getOrDefault(name, List.of());
    int rank = values.indexOf(claim);
    if (rank < 0) {
      throw Fault.UNKNOWN_WORD.because(
          "there is no claim that " + Quoting.text(name) + " is " + Quoting.text(claim));
    }
    if (rank > 0 && !claim.equals(result) && !(rank > 1 && values.indexOf(result) > rank)) {
      throw Fault.FALSE_CLAIM.because(
          "it claims that %s is %s, but its witnesses give %s, with the gap in [%s, %s]"
              .formatted(name, claim, result, verdict.gapLow(), verdict.gapHigh()));
    }
  }
}
