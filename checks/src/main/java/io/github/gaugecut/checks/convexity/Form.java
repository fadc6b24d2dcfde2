package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.checks.algebra.Lineality;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Contraction;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.Inference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A function h and a box such that the points of an inequality's set lie in the box and have {@code
 * h <= 0}. A form is named by the steps that lead to it from the inequality's own function:
 *
 * <ul>
 *   <li>{@code tighten} narrows the box by a {@link Contraction};
 *   <li>{@code invert}, {@code root} and so on apply a {@link Rewriting};
 *   <li>{@code split} and {@code operand:k:step} rewrite an {@link Intersection};
 *   <li>{@code piece:k} takes the k-th operand of the maximum that {@code split} gives;
 *   <li>{@code shift:k} adds {@code 10^k (x - lower) (x - upper)} for each bounded x in a quadratic
 *       term;
 *   <li>{@code domain:k} takes the k-th condition of the function's {@link Domain}.
 * </ul>
 */
public final class Form {
  private static final String DOMAIN = "domain:";
  private static final String PIECE = "piece:";
  private static final String SHIFT = "shift:";

  private final @Nullable Form parent;
  private final List<String> steps;
  private final Expr function;
  private final Box box;
  private final Prover prover;
  private final Map<String, Optional<Form>> children = new ConcurrentHashMap<>();
  private @Nullable Circuit circuit;
  private @Nullable List<Domain.Condition> conditions;
  private @Nullable Expr maximum;
  private @Nullable Expr blocker;
  private @Nullable List<Inference> script;
  private @Nullable Derivation derivation;
  private @Nullable Box narrowed;
  private @Nullable Lineality lineality;

  /** The inequality {@code function <= 0} as it stands. */
  public Form(Expr function, Box box, Prover prover) {
    this(null, List.of(), function, box, prover);
  }

  private Form(@Nullable Form parent, List<String> steps, Expr function, Box box, Prover prover) {
    this.prover = prover;
    this.parent = parent;
    this.steps = steps;
    this.function = function;
    this.box = box;
  }

  /** The step to the k-th condition of the domain. */
  public static String domainStep(int k) {
    return DOMAIN + k;
  }

  /** The step to the k-th piece of the function. */
  public static String pieceStep(int k) {
    return PIECE + k;
  }

  /** The step that adds this power of ten to the diagonal of the function's quadratic terms. */
  public static String shiftStep(int exponent) {
    return SHIFT + exponent;
  }

  /** The form after one more step, or null if the step does not apply. */
  public @Nullable Form after(String step) {
    return steps.size() >= 16
        ? null
        : children.computeIfAbsent(step, unused -> Optional.ofNullable(take(step))).orElse(null);
  }

  private @Nullable Form take(String step) {
    List<String> longer = Stream.concat(steps.stream(), Stream.of(step)).toList();
    if (step.equals("tighten")) {
      return new Form(this, longer, function, narrowedBox(), prover);
    }
    if (step.matches(DOMAIN + "\\d{1,9}")) {
      List<Domain.Condition> conditions = conditions();
      int k = Integer.parseInt(step.substring(DOMAIN.length()));
      boolean signed = k < conditions.size() && conditions.get(k).kind() != Domain.Kind.NON_ZERO;
      return signed
          ? new Form(this, longer, conditions.get(k).argument().negate(), box, prover)
          : null;
    }
    if (step.matches(PIECE + "\\d{1,9}")) {
      Expr whole = maximum();
      int k = Integer.parseInt(step.substring(PIECE.length()));
      return whole != null && whole.op() == Op.MAX && k < whole.operands().size()
          ? new Form(this, longer, whole.operand(k), box, prover)
          : null;
    }
    if (step.matches(SHIFT + "-?\\d{1,2}")) {
      return new Form(
          this,
          longer,
          shifted(Rational.of(10).pow(Integer.parseInt(step.substring(SHIFT.length())))),
          box,
          prover);
    }
    Rewriting rewriting = Rewriting.named(step);
    Region region = new Region(function, box);
    Expr rewritten =
        rewriting == null
            ? Intersection.apply(step, function, region)
            : rewriting.apply(function, region);
    return rewritten == null ? null : new Form(this, longer, rewritten, region.box(), prover);
  }

  /** Each term that this adds is at most zero within the box. */
  private Expr shifted(Rational weight) {
    List<Expr> terms = new ArrayList<>(List.of(function));
    for (int v : Terms.of(function).sumOf(Expr::isQuadratic).variables()) {
      if (box.lower(v).isFinite() && box.upper(v).isFinite()) {
        Expr x = Expr.variable(v);
        Expr linear = x.times(box.lower(v).plus(box.upper(v)));
        terms.add(
            x.pow(Rational.TWO)
                .minus(linear)
                .plus(Expr.constant(box.lower(v).times(box.upper(v))))
                .times(weight));
      }
    }
    return Expr.sum(terms);
  }

  private synchronized List<Domain.Condition> conditions() {
    conditions = conditions == null ? Domain.of(function) : conditions;
    return conditions;
  }

  private synchronized @Nullable Expr maximum() {
    maximum = maximum == null ? Intersection.split(Terms.of(function)) : maximum;
    return maximum;
  }

  public List<String> steps() {
    return steps;
  }

  /** Whether this stands for a condition of the domain, and so for a larger set. */
  public boolean isOfDomain() {
    return steps.stream().anyMatch(step -> step.startsWith(DOMAIN));
  }

  /** Whether its function may lie below the one before, which also gives a larger set. */
  public boolean isLowered() {
    return steps.stream().anyMatch(step -> step.startsWith(PIECE) || step.startsWith(SHIFT));
  }

  public Expr function() {
    return function;
  }

  public Box box() {
    return box;
  }

  public synchronized Circuit circuit() {
    if (circuit == null) {
      circuit = new Circuit(function);
    }
    return circuit;
  }

  /** A box that holds the set and may be much smaller than {@link #box}. */
  public synchronized Box narrowedBox() {
    if (narrowed == null) {
      narrowed = Contraction.of(circuit(), box);
    }
    return narrowed;
  }

  public synchronized Lineality lineality() {
    if (lineality == null) {
      lineality = Lineality.of(function);
    }
    return lineality;
  }

  private Goal convexity() {
    return new Goal.Whole(new Region(function, box), Shape.CONVEX);
  }

  /** The proof that the function is convex on the box, or null. The prover is asked once. */
  public synchronized @Nullable Derivation derivation() {
    if (derivation == null && blocker == null) {
      Goal goal = convexity();
      Prover.Attempt attempt = prover.attempt(goal);
      derivation = proof(goal, attempt);
      blocker = attempt == null ? null : Objects.requireNonNullElse(attempt.blocker(), function);
    }
    return derivation;
  }

  private static @Nullable Derivation proof(Goal goal, Prover.@Nullable Attempt attempt) {
    Derivation found = attempt == null ? null : attempt.derivation();
    return found != null && found.proves(goal) ? found : null;
  }

  /** Whether the function is affine, or has a {@link #derivation}. */
  public boolean isProvedConvex() {
    return function.isAffine() || derivation() != null;
  }

  /** Tests a derivation from a certificate, and keeps it. */
  public synchronized void adopt(List<Inference> inferences) {
    derivation = Script.follow(convexity(), inferences);
  }

  /** The derivation for a certificate, the same list each time; empty if there is none. */
  public synchronized List<Inference> script() {
    Derivation known = derivation();
    script = script == null && known != null ? Script.of(known) : script;
    return script == null ? List.of() : script;
  }

  /** Where the search for a derivation gave up; null if there has been none. */
  public synchronized @Nullable Expr blocker() {
    derivation();
    return blocker;
  }

  /**
   * Whether this form proves the inequality's set convex. The set is the part of each earlier
   * function's domain where this function is at most zero.
   */
  public boolean provesSetConvex() {
    boolean convex = derivation() != null && !isOfDomain() && !isLowered();
    for (Form earlier = parent; convex && earlier != null; earlier = earlier.parent) {
      Region region = new Region(earlier.function, box);
      convex =
          Domain.of(earlier.function).stream()
              .allMatch(
                  condition ->
                      prove(new Goal.Condition(region, condition)) != null
                          || prove(new Goal.Implied(condition, function, box)) != null);
    }
    return convex;
  }

  /** A proof that the function is at most zero on a convex set, whatever its shape; or null. */
  public @Nullable Derivation sublevelDerivation() {
    return prove(new Goal.Sublevel(new Region(function, box)));
  }

  private @Nullable Derivation prove(Goal goal) {
    return proof(goal, prover.attempt(goal));
  }
}
