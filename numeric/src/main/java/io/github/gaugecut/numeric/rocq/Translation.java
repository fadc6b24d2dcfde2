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

/** Writes the theorems of a certificate. It judges nothing: that is left to Rocq. */
@Internal
public final class Translation {
  /** A record that shows a point feasible. */
  private record Found(Step record, String place) {}

  private final Model model;
  private final Path certificate;
  private final RocqFile file = new RocqFile();
  private OptimumStep.Optimum claim =
      new OptimumStep.Optimum(Rational.MINUS_INFINITY, Rational.INFINITY);
  private Found latest = new Found(new OptimumStep.Point(Vector.EMPTY), "the point");

  /** The last point before the claim. */
  private Found point = latest;

  /** Refuses a record or a function for which there is no rule. */
  public Translation(Model model, Path certificate) {
    this.model = model;
    this.certificate = certificate;
    forEachEntry((entry, place) -> note(entry.step(), place));
    boolean maximise = model.objective().maximise();
    Rational bound = maximise ? claim.upper() : claim.lower();
    Rational value = maximise ? claim.lower() : claim.upper();
    boolean hasBound = !bound.equals(maximise ? Rational.INFINITY : Rational.MINUS_INFINITY);
    if (value.isFinite()
        && point.record() instanceof OptimumStep.Near near
        && near.radii().size() > 0) {
      throw new InputException(
          Argument.refusal(
              point.place(), "there is no rule for a point that is known only to lie in a box"));
    }
    if (!hasBound) {
      writeCuts();
    }
    if (hasBound || value.isFinite()) {
      Statement statement = new Statement(model);
      at("the model", () -> statement.writeTo(file));
      if (hasBound) {
        writeBound(statement, bound);
      }
      if (value.isFinite()) {
        at(point.place(), () -> writePoint(statement, value));
      }
    }
    if (file.isEmpty()) {
      throw new InputException(
          certificate + " has no bound, point or cut, so there is nothing to export");
    }
  }

  private void writeCuts() {
    CutTheorems cuts = new CutTheorems(file, new Checker(model, Rational.ZERO));
    forEachEntry(cuts::follow);
    cuts.finish();
  }

  private void writeBound(Statement statement, Rational bound) {
    BoundTheorem theorem = new BoundTheorem(statement, bound, new Checker(model, Rational.ZERO));
    forEachEntry(
        (entry, place) -> {
          Step step = entry.step();
          if (!(isAboutAPoint(step) || step instanceof OptimumStep.Optimum)) {
            theorem.follow(step, place);
          }
        });
    at(certificate + ": the bound", () -> theorem.writeTo(file));
  }

  private void writePoint(Statement statement, Rational value) {
    Vector values =
        point.record() instanceof OptimumStep.Near near
            ? near.values()
            : ((OptimumStep.Point) point.record()).values();
    new PointTheorem(statement, values, point.place()).writeTo(file, value);
  }

  private static boolean isAboutAPoint(Step step) {
    return step instanceof OptimumStep.Point || step instanceof OptimumStep.Near;
  }

  private void note(Step step, String place) {
    if (step instanceof Step.Integral) {
      // The records that follow it are about another model.
      throw new Unproved("there is no rule for a cut on the integer points");
    } else if (isAboutAPoint(step)) {
      latest = new Found(step, place);
    } else if (step instanceof OptimumStep.Optimum optimum) {
      claim = optimum;
      point = latest;
    }
  }

  private void forEachEntry(BiConsumer<Entry, String> visitor) {
    try (CertificateReader reader = new CertificateReader(certificate, model)) {
      for (Entry next = reader.next(); next != null; next = reader.next()) {
        Entry entry = next;
        Step step = entry.step();
        String what =
            step instanceof CutStep cut
                ? "cut " + Quoting.name(cut.cut().name())
                : step.kind() + " record";
        String place = reader.place() + ": " + what;
        // Rocq's tangents do without the derivations of convexity.
        if (!(step instanceof Step.Convex)) {
          at(place, () -> visitor.accept(entry, place));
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
