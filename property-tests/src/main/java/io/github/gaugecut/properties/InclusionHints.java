package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.convexity.Domain;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.checks.sets.Hints;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.CutAuditor;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.witness.Aim;
import io.github.gaugecut.numeric.witness.InteriorPoint;
import io.github.gaugecut.numeric.witness.SafeCut;
import io.github.gaugecut.symbolic.Forms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Proposes the parts of a proof that one set lies in another. */
final class InclusionHints implements Hints {
  /** What is offered. Each has all of the one before. */
  enum Effort {
    /** Rewritings, images and the proofs of cuts. */
    RULES,
    /** Trees, bisection and the products of two constraints. */
    PRODUCTS,
    /** Products with cuts, further squares, and higher degrees. */
    ALL
  }

  /** The operations that the bisection of one inequality may take. */
  private static final double BISECTION_WORK = 6e5;

  /** In more variables than these, bisection has no chance. */
  private static final int MOST_BISECTED = 6;

  /** The most parts that the integer points are divided into. */
  private static final int MOST_PARTS = 4000;

  /** The tangents that each convex constraint gives to the products. */
  private static final int TANGENTS = 24;

  private static final double SECONDS_FOR_ONE_INEQUALITY = 5;

  private final IdentityHashMap<Model, CutAuditor> auditors = new IdentityHashMap<>();
  private final IdentityHashMap<Program, List<Expr>> tangents = new IdentityHashMap<>();
  private final Map<List<Object>, Optional<Proof>> proofs = new HashMap<>();
  private final Set<Integer> divisors = new TreeSet<>();
  private final Set<List<Object>> divided = new HashSet<>();
  private final Extension extension;
  private final Effort effort;
  private final boolean thorough;
  private final Deadline deadline;
  private final List<Vector> leads = new ArrayList<>();
  private @Nullable Model stubborn;
  private @Nullable Expr bisected;
  private double boxes;
  private int parts;

  InclusionHints(Extension extension, Effort effort, Deadline deadline) {
    this.effort = effort;
    this.extension = extension;
    thorough = effort != Effort.RULES;
    this.deadline = deadline;
  }

  /** Points of the inner set that were met on the way, and may lie outside the other. */
  List<Vector> leads() {
    return leads;
  }

  /** The part of the inner set, with its integers fixed, at which the proof ended. */
  Optional<Model> stubborn() {
    return Optional.ofNullable(stubborn);
  }

  @Override
  public List<List<String>> forms(Inequality inequality) {
    List<List<String>> forms = new ArrayList<>();
    if (inequality.function().isAffine()) {
      return List.of(List.of());
    }
    Forms.all(inequality).forEach(form -> forms.add(form.steps()));
    for (int k = 0; k < 20; k++) {
      if (inequality.form().after(Form.domainStep(k)) != null) {
        forms.add(List.of(Form.domainStep(k)));
      }
    }
    return forms;
  }

  private CutAuditor auditor(Model model) {
    return auditors.computeIfAbsent(model, unused -> new CutAuditor(model, Rational.ZERO, null));
  }

  @Override
  public @Nullable Proof proof(Model model, Cut cut) {
    return proofs
        .computeIfAbsent(
            List.of(auditor(model), cut),
            unused ->
                deadline.hasPassed() || isBetterDivided(model)
                    ? Optional.empty()
                    : Optional.ofNullable(auditor(model).judge(cut).step().proof()))
        .orElse(null);
  }

  /** A cut on a product of integers would be proved by subdivision, at far greater cost. */
  private static boolean isBetterDivided(Model model) {
    return freeInteger(model.variables()).isPresent()
        && new Program(model)
            .members(CutStep.NONLINEAR).stream().anyMatch(row -> Forms.convex(row).isEmpty());
  }

  /** Below the top, a tree is worth its cost only to show a part empty. */
  @Override
  public @Nullable ProvedBounds greatest(Model model, Cut cut) {
    boolean integer = freeInteger(model.variables()).isPresent();
    boolean wanted =
        cut.coefficients().size() == 0 ? parts == 0 || !integer : parts == 0 && integer;
    if (!thorough || !wanted || deadline.hasPassed()) {
      return null;
    }
    ProvedBounds bounds = auditor(model).greatest(cut, deadline.atMost(SECONDS_FOR_ONE_INEQUALITY));
    bounds.point().ifPresent(leads::add);
    return bounds;
  }

  /** Between the top and the parts whose integers are all fixed, dividing is cheaper. */
  private boolean isWorthSearching(Program program) {
    return thorough
        && !deadline.hasPassed()
        && (parts == 0 || freeInteger(program.variables()).isEmpty());
  }

  @Override
  public List<List<Expr>> products(Program program, List<Expr> facts, Box box, Expr h) {
    return isWorthSearching(program)
        ? new ProductSearch(box, h, deadline.atMost(SECONDS_FOR_ONE_INEQUALITY))
            .find(
                facts,
                effort == Effort.ALL
                    ? () -> tangents.computeIfAbsent(program, this::tangents)
                    : null)
        : List.of();
  }

  /** Cuts all round each convex constraint, with their proofs noted. */
  private List<Expr> tangents(Program program) {
    Checker checker = new Checker(program.model(), Rational.ZERO);
    List<Expr> cuts = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (Inequality inequality :
        checker.program().members(CutStep.NONLINEAR).stream().limit(8).toList()) {
      NonlinearRow row = NonlinearRow.of(inequality);
      double[] centre =
          row.isConvex() ? InteriorPoint.of(row, program.variables(), deadline) : null;
      for (int k = 0; centre != null && row.level(centre) < 0 && k < TANGENTS; k++) {
        double[] from = centre;
        double[] far =
            IntStream.range(0, from.length)
                .mapToDouble(i -> from[i] + 10 * row.unit(i) * random.nextGaussian())
                .toArray();
        double[] outside = row.clamp(far);
        SafeCut cut =
            row.level(outside) <= 0 ? null : Aim.bySearch(row, centre, outside).tangent(checker);
        if (cut != null) {
          proofs.put(
              List.of(auditor(program.model()), new Cut("", cut.coefficients(), cut.rhs())),
              Optional.of(cut.proof()));
          cuts.add(Expr.linear(cut.coefficients()).minus(Expr.constant(cut.rhs())));
        }
      }
    }
    return cuts;
  }

  /** Halves the widest variable of h, or of a constraint that shares one with it. */
  @Override
  public @Nullable Split bisect(Program program, Box box, Expr h) {
    boxes = h.equals(bisected) ? boxes + 1 : 0;
    bisected = h;
    double cost =
        h.size() + program.inequalities().stream().mapToDouble(row -> row.function().size()).sum();
    ToDoubleFunction<Integer> width = v -> box.upper(v).doubleValue() - box.lower(v).doubleValue();
    List<Integer> near =
        Arrays.stream(h.variables())
            .flatMap(
                v ->
                    IntStream.concat(
                        IntStream.of(v),
                        program.inequalitiesWith(v).stream()
                            .flatMapToInt(row -> Arrays.stream(row.variables()))))
            .distinct()
            .boxed()
            .filter(v -> width.applyAsDouble(v) > 0 && width.applyAsDouble(v) < 1e9)
            .toList();
    Integer widest = near.stream().max(Comparator.comparingDouble(width)).orElse(null);
    if (widest == null
        || near.size() > MOST_BISECTED
        || !isWorthSearching(program)
        || boxes * cost > BISECTION_WORK
        || width.applyAsDouble(widest) < 1e-7) {
      bisected = null;
      return null;
    }
    return new Split(
        widest,
        Rational.of(box.lower(widest).doubleValue() / 2 + box.upper(widest).doubleValue() / 2));
  }

  @Override
  public Iterable<Map<Integer, Expr>> images(Model part) {
    divisors.clear();
    return () -> extension.images(part, thorough, deadline).map(this::noteDivisors).iterator();
  }

  private Map<Integer, Expr> noteDivisors(Map<Integer, Expr> images) {
    images.values().stream()
        .flatMap(image -> Domain.of(image).stream())
        .filter(
            condition ->
                condition.kind() == Domain.Kind.NON_ZERO
                    && condition.argument().op() == Op.VARIABLE)
        .forEach(condition -> divisors.add(condition.argument().index()));
    return images;
  }

  private static OptionalInt freeInteger(List<Variable> variables) {
    return IntStream.range(0, variables.size())
        .filter(
            v ->
                variables.get(v).integer()
                    && !variables.get(v).lower().equals(variables.get(v).upper()))
        .findFirst();
  }

  /**
   * Halves the range of an integer variable, or else sets apart the points at which a divisor is
   * zero.
   */
  @Override
  public @Nullable Split divide(Model part) {
    auditors.clear();
    proofs.clear();
    tangents.clear();
    List<Variable> variables = part.variables();
    ToDoubleFunction<Integer> range =
        v -> variables.get(v).upper().doubleValue() - variables.get(v).lower().doubleValue();
    Integer chosen =
        IntStream.range(0, variables.size())
            .boxed()
            .filter(
                v ->
                    variables.get(v).integer()
                        && range.applyAsDouble(v) > 0
                        && range.applyAsDouble(v) < 1e15)
            .min(Comparator.comparingDouble(range))
            .orElse(null);
    Optional<Split> split =
        chosen != null
            ? Optional.of(
                new Split(
                    chosen,
                    variables
                        .get(chosen)
                        .lower()
                        .plus(variables.get(chosen).upper())
                        .times(Rational.HALF)))
            : divisors.stream()
                .filter(
                    v ->
                        variables.get(v).lower().signum() == 0
                            && divided.add(List.of(v, variables)))
                .findFirst()
                .map(v -> new Split(v, Rational.ZERO));
    if (split.isEmpty() || !thorough || deadline.hasPassed() || ++parts > MOST_PARTS) {
      stubborn = parts > 0 ? part : null;
      return null;
    }
    return split.get();
  }
}
