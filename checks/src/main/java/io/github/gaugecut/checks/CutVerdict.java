package io.github.gaugecut.checks;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.cut.Gap;
import io.github.gaugecut.checks.cut.Judgement;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Name;
import io.github.gaugecut.checks.program.NamedSet;
import io.github.gaugecut.checks.program.Tightenings;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the checker concluded about one cut. Nothing outside this package can construct one. */
public final class CutVerdict {
  /** Who defines a set. */
  public enum SetKind {
    /** A side of one of the model's constraints. */
    CONSTRAINT,
    /** The epigraph of the model's objective. */
    OBJECTIVE,
    /** An inequality that the certificate has added, such as a part of a sum. */
    ADDED,
    /** The nonlinear constraints together, the whole relaxation, or its integer points. */
    BUILT_IN;

    /** The word that output uses. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Judgement judgement;
  private final CutStep step;
  private final Gap gap;
  private final @Nullable Answer gaugeSubgradient;
  private final List<Variable> tightenedBounds;
  private final boolean tightened;
  private final boolean integer;
  private final Rational radius;

  CutVerdict(Judgement judgement) {
    this(judgement, null, Rational.ZERO);
  }

  /** With a gap of its own, it is about the integer points of the judgement's set. */
  CutVerdict(Judgement judgement, @Nullable Gap onIntegerPoints, Rational radius) {
    this.radius = radius;
    this.judgement = judgement;
    step = judgement.step();
    integer = onIntegerPoints != null;
    gap = onIntegerPoints == null ? judgement.gap() : onIntegerPoints;
    gaugeSubgradient = judgement.gaugeSubgradient();
    Tightenings tightenings = judgement.set().program().tightenings();
    tightenedBounds = tightenings.beyond(judgement.set(), step.cut().coefficients());
    tightened = tightenings.reachTheModel() || !tightenedBounds.isEmpty();
  }

  Judgement judgement() {
    return judgement;
  }

  public Cut cut() {
    return step.cut();
  }

  /** The name of the set that the verdicts are about. */
  public String set() {
    return integer ? CutStep.INTEGER : judgement.set().name().text();
  }

  /** Whether they are about the integer points alone, and not about the relaxation. */
  public boolean isOnIntegerPoints() {
    return integer;
  }

  /** The set for a person: its name, in quotes unless that is plain, and who defines it. */
  @Internal
  public String describeSet() {
    return (integer ? set() : judgement.set())
        + switch (setKind()) {
          case CONSTRAINT, BUILT_IN -> "";
          case OBJECTIVE -> " (the objective)";
          case ADDED -> " (added)";
        };
  }

  /** Who defines that set. */
  public SetKind setKind() {
    NamedSet set = judgement.set();
    if (set.name() instanceof Name.Added) {
      return set.members().get(0).equals(set.program().epigraph()) && set.program().outer() == null
          ? SetKind.OBJECTIVE
          : SetKind.ADDED;
    }
    return set.name() instanceof Name.OfModel ? SetKind.CONSTRAINT : SetKind.BUILT_IN;
  }

  /**
   * The g of an {@linkplain SetKind#ADDED added} set {@code g <= 0}. The model defines the others.
   */
  public Optional<Expr> setFunction() {
    return setKind() == SetKind.ADDED
        ? Optional.of(judgement.set().members().get(0).function())
        : Optional.empty();
  }

  /**
   * Whether the set is taken within bounds that earlier steps have tightened. Those hold on the
   * whole relaxation, but need not hold on the named constraint alone.
   */
  public boolean withinTightenedBounds() {
    return tightened;
  }

  /** The tightened bounds that the verdicts may rest on, and that the set is not known to imply. */
  public List<Variable> tightenedBounds() {
    return tightenedBounds;
  }

  public Validity valid() {
    return gap.validity();
  }

  /** Whether the gap is zero, to the tolerance. */
  public Answer supporting() {
    return gap.supporting();
  }

  /** Whether the normalised cut is a subgradient of the gauge (Lemma 8); empty without a centre. */
  public Optional<Answer> gaugeSubgradient() {
    return Optional.ofNullable(gaugeSubgradient);
  }

  /** A proved lower bound on the gap, (b - sup a.x) / |a|. It rests on no assumption. */
  public Rational gapLow() {
    return gap.low();
  }

  /** A proved upper bound on the gap. */
  public Rational gapHigh() {
    return gap.high();
  }

  /** A right-hand side with which the cut is proved valid; infinite if none is known. */
  public Rational safeRhs() {
    return gap.upper().assumptions().isEmpty() ? gap.upper().value() : Rational.INFINITY;
  }

  /**
   * The cut with the right-hand side that the proof gives: repaired if the cut is not proved valid,
   * tightened if it is slack. Empty if it needs neither, or if there is no such proof.
   */
  public Optional<Cut> corrected() {
    boolean fine = valid() == Validity.PROVED && supporting() != Answer.REFUTED;
    Rational rhs =
        safeRhs().bitLength() <= 128 ? safeRhs() : safeRhs().round(17, RoundingMode.CEILING);
    return fine || !rhs.isFinite()
        ? Optional.empty()
        : Optional.of(new Cut(cut().name(), cut().coefficients(), rhs));
  }

  /** The point of the set that a refuted cut removes, to within {@link #witnessRadius}. */
  public Optional<Vector> witness() {
    return valid() == Validity.REFUTED ? gap.nearest().map(Supplier::get) : Optional.empty();
  }

  /** The most by which a coordinate of that point differs from {@link #witness}; mostly zero. */
  public Rational witnessRadius() {
    return valid() == Validity.REFUTED ? radius : Rational.ZERO;
  }

  /** What an {@link Validity#ASSUMED} verdict rests on. */
  public List<String> assumptions() {
    return valid() == Validity.ASSUMED ? gap.upper().assumptions() : List.of();
  }

  /** Why a verdict is unknown; empty if none is. */
  public String reason() {
    if (valid() == Validity.UNKNOWN && integer) {
      return "the tree proves no bound within the tolerance of the cut, and no integer point beyond it was found";
    }
    if (valid() == Validity.UNKNOWN) {
      return gap.upper().obstacle().isEmpty()
          ? "the proof leaves the gap undecided"
          : gap.upper().obstacle();
    }
    if (supporting() == Answer.UNKNOWN) {
      return valid() == Validity.ASSUMED
          ? "validity rests on an assumption"
          : "no point of the set is known near the cut, and no proof keeps the set away from it";
    }
    if (gaugeSubgradient == Answer.UNKNOWN) {
      return valid() == Validity.PROVED
          ? "no point of the set is known near the cut on the ray from the centre"
          : "the cut is valid only within the tolerance";
    }
    return "";
  }

  /** The method that the cut's record names, such as "esh"; empty if it names none. Unchecked. */
  public String method() {
    return step.origin().method();
  }

  /** The remark in the cut's record, such as why the engine fell back to Kelley. Unchecked. */
  public String note() {
    return step.origin().note();
  }

  /** The verdicts, by the names under which a certificate claims them. */
  Map<String, String> claims() {
    Map<String, String> claims = new HashMap<>();
    claims.put("valid", valid().toString());
    claims.put("supporting", supporting().toString());
    gaugeSubgradient().ifPresent(answer -> claims.put("gaugeSubgradient", answer.toString()));
    return claims;
  }

  /**
   * The cut with its witnesses, these verdicts as its claims, and the derivations that they need.
   * Ask for it before any bound changes.
   */
  @Internal
  public Entry entry() {
    List<Step.Convex> convexity = new ArrayList<>();
    BiConsumer<Inequality, List<String>> need =
        (inequality, steps) -> {
          Form form = inequality.form(steps);
          if (!form.function().isAffine() && !form.script().isEmpty()) {
            convexity.add(new Step.Convex(inequality.name(), steps, form.script()));
          }
        };
    Proof proof = step.proof();
    if (proof != null) {
      proof.tangents().stream()
          .filter(tangent -> tangent.outside() == null)
          .forEach(tangent -> need.accept(judgement.set().premise(tangent.of()), tangent.form()));
    }
    if (gaugeSubgradient == Answer.REFUTED) {
      judgement.set().members().forEach(member -> need.accept(member, List.of()));
    }
    return new Entry(step, claims(), convexity);
  }

  /** The cut with its witnesses. */
  @Internal
  public CutStep step() {
    return step;
  }
}
