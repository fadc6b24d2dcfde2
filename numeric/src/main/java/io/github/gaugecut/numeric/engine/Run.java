package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.ledger.Reporter;
import io.github.gaugecut.numeric.ledger.Schedule;
import io.github.gaugecut.numeric.ledger.Settings;
import io.github.gaugecut.numeric.master.Natives;
import io.github.gaugecut.numeric.points.FeasiblePoint;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.tree.Parts;
import io.github.gaugecut.numeric.tree.Search;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One solve: the loop that suits the model, and then the proof of what it found. */
public final class Run {
  /** The operators and operands of the largest program that is narrowed before it is solved. */
  private static final int LARGEST_NARROWED = 600;

  private final Ledger ledger;
  private final Settings settings;
  private final Schedule schedule;
  private final Continuous continuous;
  private @Nullable Search search;
  private @Nullable RootProof emptiness;

  /** On the objective as minimised. */
  private double bound = Double.NEGATIVE_INFINITY;

  private Map<String, Double> duals = Map.of();

  /** Prepares the model. Null if the time runs out first; the certificate then claims nothing. */
  public static @Nullable Run prepare(Ledger ledger, Settings settings) {
    if (settings.textbook()) {
      Natives.loadInBackground();
    }
    Run run =
        settings
            .schedule()
            .lastForSearch()
            .attempt(
                () ->
                    new Run(
                        Parts.prepare(
                            ledger,
                            settings,
                            !Continuous.keepsSumsWhole(ledger.program().model(), settings))));
    if (run == null) {
      ledger.conclude();
    }
    return run;
  }

  private Run(Parts parts) {
    ledger = parts.ledger();
    settings = parts.settings();
    schedule = settings.schedule();
    Deadline deadline =
        schedule.forRounds(
            settings.prove(),
            settings.prove() && settings.textbook() && parts.layout().hasIntegers());
    continuous = new Continuous(new Rounds(parts, deadline), deadline);
  }

  private Rounds rounds() {
    return continuous.rounds();
  }

  private Parts parts() {
    return rounds().parts;
  }

  public Incumbent incumbent() {
    return parts().incumbent();
  }

  public Reporter reporter() {
    return parts().reporter();
  }

  /** The objective, as minimised, at the best point; infinite if there is none. */
  public double objective() {
    return parts().layout().scale().objectiveAt(incumbent().value());
  }

  /** The lower bound on that. */
  public double bound() {
    return Math.min(bound, objective());
  }

  /** Empty unless Newton's method has found them. */
  public Map<String, Double> duals() {
    return duals;
  }

  public Ending toEnd() {
    try {
      schedule.lastForSearch().completes(this::loop);
      Ending found = Objects.requireNonNullElse(rounds().ending(), Ending.outOfTime());
      double reached =
          search == null ? rounds().bound() : Math.max(rounds().bound(), search.bound());
      bound = parts().layout().scale().boundAt(reached);
      if (!Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.LIMIT, Status.UNPROVED)
          .contains(found.status())) {
        return found;
      }
      Tangency tangency = tangencyAfter(found);
      ProvedBounds proved = prove(tangency);
      if (tangency != null) {
        schedule.lastForProof().completes(() -> duals = tangency.duals());
      }
      return judge(underAssumptions(found), proved);
    } finally {
      rounds().close();
      Optional.ofNullable(search).ifPresent(Search::close);
    }
  }

  /** The paper's algorithm does without Newton's method, which then only gives the duals. */
  private @Nullable Tangency tangencyAfter(Ending found) {
    if (!settings.textbook()
        || parts().layout().hasIntegers()
        || found.status() != Status.OPTIMAL) {
      return continuous.tangency();
    }
    Tangency tangency =
        schedule.lastForSearch().attempt(() -> Tangency.find(parts(), settings.deadline()));
    return tangency != null && incumbent().isNear(tangency.value()) ? tangency : null;
  }

  private void loop() {
    if (!parts().layout().program().admits(Vector.EMPTY)) {
      rounds().end(Ending.of(Status.INFEASIBLE, "the bounds of a variable cross"));
    } else if (parts().separation().hasEmptyRow()) {
      rounds()
          .end(
              Ending.of(
                  Status.INFEASIBLE,
                  "no point within the bounds satisfies " + ledger.cuts().get(0).set()));
    } else if (isEmptyByNarrowing()) {
      rounds().end(Ending.of(Status.INFEASIBLE, "the constraints leave a variable no value"));
    } else if (!parts().layout().hasIntegers() && !settings.textbook()) {
      continuous.solve();
    } else if (settings.textbook()) {
      TextbookLoop.run(rounds());
      Ending found = rounds().ending();
      if (parts().layout().hasIntegers()
          && found != null
          && (found.claimsAnOptimum() || found.status() == Status.LIMIT)) {
        searchWithCuts(newSearch());
      }
    } else if (!rounds().isOver()) {
      branchAndCut(newSearch());
    }
  }

  /**
   * A set that is empty only in the limit has points that pass every tolerance, so this comes
   * first.
   */
  private boolean isEmptyByNarrowing() {
    if (settings.textbook() || parts().layout().size() >= LARGEST_NARROWED) {
      return false;
    }
    RootProof proof = new RootProof(parts());
    emptiness = proof.byNarrowing(settings.deadline()) ? proof : null;
    return emptiness != null;
  }

  private Search newSearch() {
    search = new Search(parts(), schedule.forTree());
    return search;
  }

  private boolean searchWithCuts(Search tree) {
    tree.adopt(rounds().relaxation.cuts());
    return tree.run();
  }

  private void branchAndCut(Search tree) {
    if (!tree.run() && !(LpLoop.bound(rounds()) && searchWithCuts(tree))) {
      // Algorithm 1 can go on within a box, to a ray or to cuts that bound the relaxation.
      TextbookLoop.run(rounds());
      if (Objects.requireNonNull(rounds().ending()).claimsAnOptimum()) {
        searchWithCuts(tree);
      }
    }
    Optional.ofNullable(parts().separation().refutation()).ifPresent(rounds()::end);
    if (incumbent().isNear(tree.bound())) {
      rounds().end(Ending.of(Status.OPTIMAL));
    } else if (tree.bound() == Double.POSITIVE_INFINITY) {
      rounds().end(Ending.of(Status.INFEASIBLE));
    } else if (tree.isExhausted()) {
      rounds().end(Objects.requireNonNullElse(parts().separation().obstacle(), Ending.stalled()));
    }
  }

  /** Out of time, it proves what it has so far. */
  private ProvedBounds prove(@Nullable Tangency tangency) {
    Deadline deadline = schedule.forProof(settings.prove());
    if (search != null) {
      provePoint(null, deadline);
      search.write();
    } else {
      RootProof root =
          Objects.requireNonNullElseGet(
              emptiness == null ? continuous.proof() : emptiness, () -> byLp(deadline));
      provePoint(tangency == null ? null : tangency.interior(), deadline);
      root.write(schedule.lastForWriting());
    }
    return ledger.conclude();
  }

  private RootProof byLp(Deadline deadline) {
    RootProof root = new RootProof(parts());
    Relaxation relaxation = rounds().relaxation;
    schedule.lastForProof().completes(() -> root.find(relaxation, relaxation::newSolver, deadline));
    return root;
  }

  private void provePoint(double @Nullable [] interior, Deadline whole) {
    double[] best = incumbent().point();
    if (best == null) {
      return;
    }
    Deadline deadline =
        whole.atMost(
            Math.max(schedule.secondsForPoint(), whole.remaining() / (search == null ? 1 : 3)));
    double loss = 0.04 * incumbent().allowedGap(incumbent().value());
    OptimumStep point =
        schedule
            .lastForProof()
            .attempt(
                () ->
                    new FeasiblePoint(parts().layout(), ledger.checker(), best, deadline)
                        .find(interior, loss));
    try {
      if (point != null) {
        schedule.lastForProof().completes(() -> ledger.apply(point));
      }
    } catch (RejectedException expected) {
      // An integer variable's exact bounds may shut out the value that floating point gave it.
    }
  }

  /** A result that rests on an assumption which the user did not make is unproved. */
  private Ending underAssumptions(Ending found) {
    boolean accepted =
        ledger.cuts().stream()
            .allMatch(
                cut ->
                    cut.valid() == Validity.PROVED
                        || (settings.assumeConvex() && cut.valid() == Validity.ASSUMED));
    return found.claimsAnOptimum() && !accepted
        ? Ending.of(Status.UNPROVED, found.status() + " if the assumptions hold")
        : found;
  }

  /** The proof decides, if it can or if it was asked to. Otherwise the search is trusted. */
  private Ending judge(Ending found, ProvedBounds proved) {
    Rational exact =
        parts().layout().program().model().objective().maximise()
            ? proved.upper().negate()
            : proved.lower();
    double least =
        Rational.of(exact.doubleValue()).compareTo(exact) > 0
            ? Math.nextDown(exact.doubleValue())
            : exact.doubleValue();
    if (proved.isInfeasible()) {
      return found.status() == Status.INFEASIBLE ? found : Ending.of(Status.INFEASIBLE);
    }
    if (proved.point().isEmpty()
        && least > parts().layout().scale().objectiveAt(incumbent().less(-10))) {
      bound = least;
      return Ending.of(
          Status.LIMIT,
          "the best point beats the proved bound, so it leans on the tolerance of 1e-6, and the model may have no feasible point");
    }
    if (incumbent().point() != null
        && least >= parts().layout().scale().boundAt(incumbent().less(1))) {
      bound = least;
      return Ending.of(Status.OPTIMAL);
    }
    boolean doubtful = isDoubtful(found, least);
    if (doubtful || (found.status() == Status.LIMIT && Double.isFinite(least))) {
      bound = least;
    }
    return (settings.prove() || doubtful) && found.claimsAnOptimum()
        ? Ending.of(
            Status.LIMIT,
            "the solver found the model "
                + (found.status() == Status.OPTIMAL ? "solved" : "infeasible")
                + ", but the proof fell short"
                + (Double.isFinite(settings.deadline().seconds()) ? " within the time limit" : ""))
        : found;
  }

  /**
   * Whether a result that is not proved is worth nothing. A tree that assumes nothing may be
   * trusted only where it proves no bound at all, which variables without bounds explain.
   */
  private boolean isDoubtful(Ending found, double proved) {
    if (!parts().layout().scale().isPlain()
        || (Double.isFinite(bound) && bound > incumbent().less(-1))
        || (found.status() == Status.INFEASIBLE && incumbent().point() != null)) {
      return true;
    }
    return search != null
        && !settings.textbook()
        && (search.isDoubtful()
            || (ledger.assumptions().isEmpty()
                && (Double.isFinite(proved) || found.status() == Status.INFEASIBLE)));
  }
}
