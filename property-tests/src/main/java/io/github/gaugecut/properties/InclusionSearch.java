package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Inclusion;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.witness.Definition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether one set lies in another, by stages that cost more and more. */
final class InclusionSearch {
  /** The solves that one stage may spend on showing that points do not extend to the outer set. */
  private static final int MOST_FIBRES = 80;

  /**
   * The directions in which the inner set's furthest points are tried, beside those of the rows.
   */
  private static final int DIRECTIONS = 16;

  private static final int MOST_FACES = 12;

  private final Inclusion.Judge judge;
  private final Extension extension;
  private final int[] compared;
  private final long seed;
  private final double seconds;
  private final BiConsumer<String, Integer> tried;
  private final Deque<Runnable> stages = new ArrayDeque<>();
  private final Set<List<Variable>> faces = new LinkedHashSet<>();
  private final Set<Vector> solved = new HashSet<>();
  private Deadline deadline;
  private Inclusion verdict;
  private @Nullable DifferenceSearch differences;

  /**
   * Makes the first, cheap attempt at a proof.
   *
   * @param converse extends to the inner set
   * @param seconds for each later stage that solves or searches for a proof
   * @param tried hears how often each way of searching found nothing
   */
  InclusionSearch(
      Extension extension,
      Extension converse,
      int[] compared,
      long seed,
      double seconds,
      BiConsumer<String, Integer> tried) {
    judge = extension.judge();
    this.extension = extension;
    this.compared = compared;
    this.seed = seed;
    this.seconds = seconds;
    this.tried = tried;
    deadline = Deadline.after(seconds);
    verdict = judge.byRules(new InclusionHints(extension, InclusionHints.Effort.RULES, deadline));
    List<DifferenceSearch.Way> ways = List.of(DifferenceSearch.Way.values());
    stages.add(() -> search(ways.get(0)));
    // Rays cost little, unless each point that they find must be shown to have no extension.
    List<Runnable> next =
        List.of(() -> search(ways.get(1)), () -> prove(InclusionHints.Effort.PRODUCTS));
    stages.add(next.get(extension.isNeeded() || converse.isNeeded() ? 1 : 0));
    stages.add(next.get(extension.isNeeded() || converse.isNeeded() ? 0 : 1));
    stages.add(() -> searchProjection(converse));
    stages.add(this::solveForExtremes);
    ways.subList(2, ways.size()).forEach(way -> stages.add(() -> search(way)));
    stages.add(() -> prove(InclusionHints.Effort.ALL));
    stages.add(this::searchFaces);
  }

  Inclusion verdict() {
    return verdict;
  }

  /** Runs the next stage, and says if there was one to run. */
  boolean advance() {
    if (verdict.answer() != Answer.UNKNOWN || stages.isEmpty()) {
      return false;
    }
    deadline = Deadline.after(seconds);
    solved.clear();
    stages.remove().run();
    return true;
  }

  private void prove(InclusionHints.Effort effort) {
    InclusionHints hints = new InclusionHints(extension, effort, deadline);
    verdict = judge.byRules(hints);
    deadline = Deadline.after(seconds);
    hints.leads().forEach(this::offer);
    hints.stubborn().ifPresent(part -> searchAll(part, this::judge));
  }

  private void searchAll(Model inner, Function<Vector, Inclusion> test) {
    DifferenceSearch search =
        verdict.answer() == Answer.UNKNOWN ? differencesIn(inner, Face.of(inner), test) : null;
    for (DifferenceSearch.Way way : DifferenceSearch.Way.values()) {
      if (search != null && search.found().isEmpty() && !deadline.hasPassed()) {
        tried.accept(way.description(), search.run(way));
        verdict = search.found().orElse(verdict);
      }
    }
  }

  /**
   * A difference is easier to meet without the inner set's own further variables, which are then
   * solved for.
   */
  private void searchProjection(Extension converse) {
    if (converse.isNeeded()) {
      converse
          .exactProjection()
          .ifPresent(projection -> searchAll(projection, point -> judge(extended(point))));
    }
  }

  /** The variables, with each that ranges from 0 to 1 held where the point has it at an end. */
  private List<Variable> faceAt(Vector point) {
    List<Variable> held = new ArrayList<>(judge.inner().variables());
    for (int v = 0; v < held.size(); v++) {
      Variable x = held.get(v);
      Rational end = Rational.of(Math.rint(point.get(v).doubleValue()));
      if (x.lower().signum() == 0
          && x.upper().equals(Rational.ONE)
          && Math.abs(point.get(v).minus(end).doubleValue()) < 1e-3) {
        held.set(v, x.within(end, end));
      }
    }
    return held;
  }

  /**
   * Two formulations of a disjunction may differ only where a binary is 1, and there by a rounding.
   */
  private void searchFaces() {
    if (!Face.of(judge.inner()).solved().isEmpty()) {
      faces.add(judge.inner().variables());
    }
    faces.stream()
        .limit(MOST_FACES)
        .forEach(
            held ->
                searchAll(
                    new Model(held, judge.inner().constraints(), Objective.NONE), this::judge));
  }

  private Vector extended(Vector point) {
    List<Variable> held = new ArrayList<>(judge.inner().variables());
    Arrays.stream(compared)
        .filter(point::has)
        .forEach(v -> held.set(v, held.get(v).within(point.get(v), point.get(v))));
    return solved.size() >= MOST_FIBRES || !solved.add(point)
        ? point
        : Extension.solve(new Model(held, judge.inner().constraints(), Objective.NONE), deadline)
            .flatMap(ProvedBounds::point)
            .orElse(point);
  }

  private @Nullable DifferenceSearch differencesIn(
      Model part, Face face, Function<Vector, Inclusion> test) {
    boolean plain = face.solved().isEmpty() && !extension.isNeeded();
    return (plain ? Optional.of(judge.outer()) : extension.projection(face))
        .map(
            outer ->
                new DifferenceSearch(
                    Representation.of(face.solved().isEmpty() ? part : face.restrict(part)),
                    Representation.of(outer),
                    point -> test.apply(face.lift(point)),
                    seed))
        .orElse(null);
  }

  private void search(DifferenceSearch.Way way) {
    if (way == DifferenceSearch.Way.SAMPLES) {
      differences = differencesIn(judge.inner(), new Face(Map.of()), this::judge);
    }
    if (differences != null) {
      tried.accept(way.description(), differences.run(way));
      verdict = differences.found().orElse(verdict);
    }
  }

  private Inclusion judge(Vector point) {
    Inclusion direct = judge.byPoint(point);
    if (direct.answer() == Answer.REFUTED || !extension.isNeeded()) {
      return direct;
    }
    Model fibre = judge.fibre(point).orElse(null);
    Inclusion narrowed = fibre == null ? direct : judge.byFibre(point, null);
    return fibre == null
            || narrowed.answer() == Answer.REFUTED
            || solved.size() >= MOST_FIBRES
            || !solved.add(point)
        ? narrowed
        : judge.byFibre(point, Extension.solve(fibre, deadline).orElse(null));
  }

  /** A variable that a nonlinear equality defines has been rounded, and so is left out again. */
  private void offer(Vector point) {
    Program program = new Program(judge.inner());
    Set<Integer> defined = new HashSet<>();
    Definition.among(
            program,
            program.members(CutStep.NONLINEAR).stream()
                .map(row -> new NonlinearRow(row, row.form()))
                .toList())
        .forEach(definition -> defined.add(definition.variable()));
    if (verdict.answer() == Answer.UNKNOWN) {
      verdict =
          DifferenceSearch.shortest(point.restrict(v -> !defined.contains(v)), this::judge)
              .orElse(verdict);
    }
  }

  /**
   * Sampling rarely meets an integer point, or one of a set with equalities. So this solves for the
   * points that go furthest against each linear row of the outer model, and in other directions.
   */
  private void solveForExtremes() {
    Model inner = judge.inner();
    boolean integer =
        Stream.of(inner, judge.outer())
            .flatMap(model -> model.variables().stream())
            .anyMatch(Variable::integer);
    if (!integer && compared.length == inner.variables().size()) {
      return;
    }
    SplittableRandom random = new SplittableRandom(seed);
    Stream<Vector> rows =
        new Program(extension.exactProjection().orElse(judge.outer()))
            .inequalities().stream()
                .filter(row -> row.function().isAffine())
                .map(
                    row ->
                        Terms.of(row.function())
                            .linear()
                            .restrict(v -> Arrays.binarySearch(compared, v) >= 0))
                .filter(a -> a.size() > 1);
    Stream<Vector> axes =
        Arrays.stream(compared)
            .mapToObj(Vector::unit)
            .flatMap(a -> Stream.of(a, a.times(Rational.MINUS_ONE)));
    Stream<Vector> others =
        Stream.generate(() -> Vector.of(compared, v -> Rational.of(random.nextInt(-9, 10))))
            .limit(DIRECTIONS);
    List<Vector> directions =
        Stream.of(axes.limit(DIRECTIONS), rows.limit(2 * DIRECTIONS), others)
            .flatMap(some -> some)
            .distinct()
            .toList();
    Vector last = null;
    for (int k = 0;
        k < directions.size() && verdict.answer() == Answer.UNKNOWN && !deadline.hasPassed();
        k++) {
      Model question =
          new Model(
              inner.variables(),
              inner.constraints(),
              new Objective(Objective.NONE.name(), true, Expr.linear(directions.get(k))));
      Vector point = Extension.solve(question, deadline).flatMap(ProvedBounds::point).orElse(null);
      tried.accept("points furthest in a direction, found by solving", 1);
      if (point != null) {
        offer(point);
        faces.add(faceAt(point));
        if (last != null && integer) {
          // The outer set may ask for an integer where the inner does not.
          offer(point.plus(last.minus(point).times(Rational.of(0.37))));
        }
        last = point;
      }
    }
  }
}
