package io.github.gaugecut.checks;

import io.github.gaugecut.checks.convexity.Prover;
import io.github.gaugecut.checks.cut.CutRule;
import io.github.gaugecut.checks.cut.Rows;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.BoundRule;
import io.github.gaugecut.checks.program.DefineRule;
import io.github.gaugecut.checks.program.EpigraphRule;
import io.github.gaugecut.checks.program.LiftRule;
import io.github.gaugecut.checks.program.Membership;
import io.github.gaugecut.checks.program.ProductRule;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.checks.search.Convexity;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges the steps of a certificate against a model. A false witness or an unsound step gives a
 * {@link RejectedException}; a witness that is merely too weak gives an unknown verdict.
 *
 * <p>Cuts may be judged on several threads at once, but not while a step is applied.
 */
@Internal
public final class Checker {
  /** Checks one kind of step, and takes note of what it adds. */
  private record Rule<S extends Step>(Class<S> kind, BiConsumer<Checker, S> check) {
    void apply(Checker checker, Step step) {
      check.accept(checker, kind.cast(step));
    }
  }

  private static final Map<Class<?>, Rule<?>> RULES =
      Stream.<Rule<?>>of(
              new Rule<>(Step.Epigraph.class, (c, step) -> EpigraphRule.apply(c.program, step)),
              new Rule<>(Step.Inner.class, (c, step) -> EpigraphRule.apply(c.program, step)),
              new Rule<>(Step.Product.class, (c, step) -> ProductRule.apply(c.program, step)),
              new Rule<>(Step.Bound.class, (c, step) -> BoundRule.apply(c.program, step)),
              new Rule<>(Step.Define.class, (c, step) -> DefineRule.apply(c.program, step)),
              new Rule<>(Step.Lift.class, (c, step) -> LiftRule.apply(c.program, step)),
              new Rule<>(
                  Step.Convex.class,
                  (c, step) -> c.program.inequality(step.of()).form(step.form()).adopt(step.by())),
              new Rule<>(CutStep.class, (c, step) -> c.keep(c.judge(step))),
              new Rule<>(
                  Step.Switch.class, (c, step) -> c.rows.strengthen(c.lastCut().judgement(), step)),
              new Rule<>(
                  Step.Integral.class,
                  (c, step) -> {
                    throw Fault.OUT_OF_ORDER.because(
                        "the integral record before it has no optimum record");
                  }),
              new Rule<>(OptimumStep.Tree.class, (c, step) -> c.optimum.open(step)),
              new Rule<>(OptimumStep.Narrow.class, Checker::inTree),
              new Rule<>(OptimumStep.Infer.class, Checker::inTree),
              new Rule<>(OptimumStep.Split.class, Checker::inTree),
              new Rule<>(OptimumStep.Branch.class, Checker::inTree),
              new Rule<>(OptimumStep.Lemma.class, Checker::inTree),
              new Rule<>(OptimumStep.Leaf.class, Checker::inTree),
              new Rule<>(OptimumStep.Point.class, (c, step) -> c.optimum.point(step)),
              new Rule<>(OptimumStep.Near.class, (c, step) -> c.optimum.near(step)),
              new Rule<>(OptimumStep.Optimum.class, (c, step) -> c.optimum.claim(step)))
          .collect(Collectors.toUnmodifiableMap(Rule::kind, rule -> rule));

  private final Program program;
  private final Rational tolerance;
  private final CutRule cuts;
  private final Rows rows;
  private final OptimumRule optimum;
  private @Nullable CutVerdict lastCut;
  private boolean searching = true;

  /** With the search for derivations that certificates of format 1 rely on. */
  public Checker(Model model, Rational tolerance) {
    this(model, tolerance, Convexity::attempt);
  }

  public Checker(Model model, Rational tolerance, Prover prover) {
    if (tolerance.signum() < 0 || !tolerance.isFinite()) {
      throw new InputException("the tolerance must be a finite number from 0 up");
    }
    this.tolerance = tolerance;
    program = new Program(model, goal -> searching ? prover.attempt(goal) : null);
    cuts = new CutRule(program);
    rows = new Rows(program);
    optimum = new OptimumRule(rows);
  }

  public OptimumRule optimum() {
    return optimum;
  }

  public Program program() {
    return program;
  }

  public Rows rows() {
    return rows;
  }

  public Rational tolerance() {
    return tolerance;
  }

  /** Sets whether derivations that no step gives are searched for, as they are at first. */
  void search(boolean on) {
    searching = on;
  }

  /** Checks a step of any kind, and takes note of what it adds. */
  public void apply(Step step) {
    cuts.forget();
    Objects.requireNonNull(RULES.get(step.getClass())).apply(this, step);
  }

  private void inTree(OptimumStep step) {
    optimum.tree().apply(step);
  }

  /** Judges a cut, and takes no note of it. */
  public CutVerdict judge(CutStep step) {
    return judge(step, tolerance);
  }

  CutVerdict judge(CutStep step, Rational t) {
    return new CutVerdict(cuts.judge(step, t));
  }

  /** Applies a cut that is judged already: it gets the next row number. */
  public void keep(CutVerdict verdict) {
    rows.keep(verdict.judgement());
    lastCut = verdict;
  }

  /** The verdict on the cut that was applied last. */
  public CutVerdict lastCut() {
    if (lastCut == null) {
      throw Fault.OUT_OF_ORDER.because("no cut comes before it");
    }
    return lastCut;
  }

  /**
   * The bound on a.x that a proof gives under its assumptions, or infinity. Whoever makes a cut
   * takes this as its right-hand side.
   */
  public Rational bound(String set, Vector a, Proof proof, Precision precision) {
    return cuts.bound(set, a, proof, precision);
  }

  /** Whether the point is proved to lie in the set. */
  public boolean contains(String set, Vector point) {
    return Membership.of(program, set, point) != null;
  }
}
