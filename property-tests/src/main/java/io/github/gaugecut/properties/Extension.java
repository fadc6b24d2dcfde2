package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Inclusion;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.function.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways in which a point of one set may be extended to the further variables of another. */
final class Extension {
  private static final double SECONDS_FOR_ONE_SOLVE = 3;

  private final Inclusion.Judge judge;

  /** The variables of the outer model that are not compared. */
  private final Set<Integer> hidden;

  /** Those of them that the inner model has too. */
  private final Set<Integer> shared;

  Extension(Inclusion.Judge judge, Set<Integer> hidden, Set<Integer> shared) {
    this.judge = judge;
    this.hidden = hidden;
    this.shared = shared;
  }

  Inclusion.Judge judge() {
    return judge;
  }

  /** The variables that only the outer model has, and that are not compared. */
  Set<Integer> own() {
    return hidden.stream().filter(v -> !shared.contains(v)).collect(Collectors.toSet());
  }

  boolean isNeeded() {
    return !hidden.isEmpty();
  }

  /**
   * A variable keeps the value of its namesake, or gets what elimination gives it, or what a solve
   * does.
   */
  Stream<Map<Integer, Expr>> images(Model part, boolean thorough, Deadline deadline) {
    Stream<Map<Integer, Expr>> onFace =
        Stream.of(part)
            .filter(unused -> thorough)
            .map(Face::of)
            .filter(face -> face.solved().values().stream().anyMatch(Expr::hasVariables))
            .flatMap(
                face ->
                    ofHidden(part, false, deadline).limit(1).map(images -> through(face, images)));
    return Stream.concat(ofHidden(part, thorough, deadline), onFace);
  }

  /** The same in the part's free variables, so that exp(x) can meet exp(u) where x = u. */
  private static Map<Integer, Expr> through(Face face, Map<Integer, Expr> images) {
    Map<Integer, Expr> all = new HashMap<>(face.solved());
    images.forEach((v, image) -> all.put(v, face.apply(image)));
    return all;
  }

  private Stream<Map<Integer, Expr>> ofHidden(Model part, boolean thorough, Deadline deadline) {
    if (hidden.isEmpty()) {
      return Stream.of(Map.of());
    }
    Set<Integer> integers =
        hidden.stream()
            .filter(v -> judge.outer().variables().get(v).integer())
            .collect(Collectors.toSet());
    Stream<Supplier<Optional<Map<Integer, Expr>>>> ways =
        Stream.of(
            () -> eliminate(part, kept(shared::contains)),
            () -> eliminate(part, kept(v -> shared.contains(v) && integers.contains(v))),
            () -> eliminate(part, Map.of()),
            () ->
                thorough && !integers.isEmpty()
                    ? sample(part, integers, deadline).flatMap(held -> eliminate(part, held))
                    : Optional.empty());
    return ways.map(Supplier::get).flatMap(Optional::stream).distinct();
  }

  /**
   * The outer set on a face, in the inner one's variables, or a part of it where elimination is not
   * exact.
   */
  Optional<Model> projection(Face face) {
    return Images.of(judge.outer(), hidden, v -> face.apply(Expr.variable(v)))
        .map(this::outerAt)
        .map(face::restrict);
  }

  /** The same, but only where it is the whole set. */
  Optional<Model> exactProjection() {
    return Images.of(judge.outer(), hidden, Expr::variable)
        .filter(
            images ->
                images.exact()
                    && hidden.stream().noneMatch(v -> judge.outer().variables().get(v).integer()))
        .map(this::outerAt);
  }

  /** A row that always holds with equality would hide the interior, so it is left out. */
  private Model outerAt(Images images) {
    List<Variable> variables = new ArrayList<>(judge.outer().variables());
    hidden.forEach(v -> variables.set(v, Variable.free(judge.outer().name(v))));
    List<Constraint> rows = new ArrayList<>();
    images.rows().stream()
        .filter(row -> !row.isConstant() || row.value().signum() > 0)
        .forEach(row -> rows.add(Constraint.atMost("c" + rows.size(), row, Rational.ZERO)));
    return new Model(variables, rows, Objective.NONE);
  }

  private Map<Integer, Expr> kept(Predicate<Integer> keeps) {
    return hidden.stream().filter(keeps).collect(Collectors.toMap(v -> v, Expr::variable));
  }

  private Optional<Map<Integer, Expr>> eliminate(Model part, Map<Integer, Expr> held) {
    Set<Integer> open =
        hidden.stream().filter(v -> !held.containsKey(v)).collect(Collectors.toSet());
    IntFunction<Expr> pinned =
        v ->
            part.variables().get(v).lower().equals(part.variables().get(v).upper())
                ? Expr.constant(part.variables().get(v).lower())
                : Expr.variable(v);
    return Images.of(
            judge.outer(), open, v -> held.getOrDefault(v, Expr.variable(v)).substitute(pinned))
        .map(
            images -> {
              Map<Integer, Expr> all = new HashMap<>(images.values());
              all.putAll(held);
              return all;
            });
  }

  /** The integers with which one point of the part extends. */
  private Optional<Map<Integer, Expr>> sample(
      Model part, Set<Integer> integers, Deadline deadline) {
    return solve(part, deadline)
        .flatMap(ProvedBounds::point)
        .flatMap(judge::fibre)
        .flatMap(fibre -> solve(fibre, deadline))
        .flatMap(ProvedBounds::point)
        .map(
            point ->
                integers.stream()
                    .collect(Collectors.toMap(v -> v, v -> Expr.constant(point.get(v)))));
  }

  static Optional<ProvedBounds> solve(Model model, Deadline deadline) {
    return deadline.hasPassed()
        ? Optional.empty()
        : new Solver()
            .prove(true)
            .gap(1e-7)
            .timeLimit(Math.min(SECONDS_FOR_ONE_SOLVE, deadline.remaining()))
            .solve(model)
            .proved();
  }
}
