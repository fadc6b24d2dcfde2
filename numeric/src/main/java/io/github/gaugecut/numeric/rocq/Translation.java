package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CertificateReader;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Step;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
/** Writes the theorems of a certificate. It judges nothing: that is left to Rocq. */
@Internal
public final class Translation {
  private record Found(Vector values, String place) {}

  private final Model model;
  private final Path certificate;
  private final RocqFile file = new RocqFile();
  private OptimumStep.@Nullable Optimum claim;
  private Found latest = new Found(Vector.EMPTY, "the point");

  /** The last point before the claim. */
  private Found point = latest;

  /** Refuses a record or a function for which there is no rule. */
  public Translation(Model model, Path certificate) {
    this.model = model;
    this.certificate = certificate;
    forEachStep(this::note);
    boolean maximise = model.objective().maximise();
    Rational none = maximise ? Rational.INFINITY : Rational.MINUS_INFINITY;
    Rational bound = claim == null ? none : maximise ? claim.upper() : claim.lower();
    Checker checker = new Checker(model, Rational.ZERO);
    if (claim == null || bound.equals(none)) {
      CutTheorems cuts = new CutTheorems(file, checker);
      forEachStep(cuts::follow);
      if (!cuts.finish()) {
        throw new InputException(certificate + " has no bound and no cut, so there is nothing to export");
      }
      return;
    }
    Statement statement = new Statement(model, new Identifiers());
    statement.writeTo(file);
    BoundTheorem theorem = new BoundTheorem(statement, bound, checker);
    forEachStep(
        (step, place) -> {
          if (!(step instanceof OptimumStep.Point || step instanceof OptimumStep.Optimum)) {
            theorem.follow(step, place);
          }
        });
    at(certificate + ": the bound", () -> theorem.writeTo(file));
    Rational value = maximise ? claim.lower() : claim.upper();
    if (value.isFinite()) {
      at(point.place(), () -> new PointTheorem(statement, point.values(), point.place()).writeTo(file, value));
    }
  }

  private void note(Step step, String place) {
    if (step instanceof OptimumStep.Point given) {
      latest = new Found(given.values(), place);
    } else if (step instanceof OptimumStep.Optimum optimum) {
      claim = optimum;
      point = latest;
    }
  }

  private void forEachStep(BiConsumer<Step, String> visitor) {
    try (CertificateReader reader = new CertificateReader(certificate, model)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        Step step = entry.step();
        String what =
            step instanceof CutStep cut ? "cut " + Quoting.name(cut.cut().name()) : step.kind() + " record";
        String place = reader.place() + ": " + what;
        // Rocq's tangents do without the derivations of convexity.
        if (!(step instanceof Step.Convex)) {
          at(place, () -> visitor.accept(step, place));
        }
      }
    }
  }

  private static void at(String place, Runnable task) {
    try {
      task.run();
    } catch (Unproved e) {
      throw new InputException(Argument.refusal(place, e.why()), e);
    }
  }

  /** What a theorem needs and could not be proved, each with its place. */
  public List<String> gaps() {
    return file.gaps();
  }

  /** The text of the file, in pieces. Rocq rejects it if there is a gap. */
  public List<String> text() {
    return file.text();
  }
}
