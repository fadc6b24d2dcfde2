package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Inclusion;
import io.github.gaugecut.checks.SetVerdict;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether two representations describe the same set, whether one lies in the other, and which is
 * the better one to cut on. Not thread-safe.
 */
public final class Comparison {
  /** The seconds for each stage of the search that solves, or looks for a proof. */
  private static final double SECONDS_FOR_A_STAGE = 15;

  private final Representation first;
  private final Representation second;
  private final long seed;
  private final InclusionSearch firstInSecond;
  private final InclusionSearch secondInFirst;
  private final List<Extension> extensions;
  private final SetVerdict verdict;
  private final Map<String, Integer> tried = new LinkedHashMap<>();
  private final List<String> on;
  private final boolean integer;

  /**
   * Compares the sets that the bounds and constraints describe. Variables are matched by name, and
   * one that a model lacks is free there. The same seed gives the same result.
   */
  public Comparison(Model first, Model second, long seed) {
    this(first, second, List.of(), false, seed);
  }

  /**
   * Compares the projections of those sets, or of their integer points.
   *
   * @param on the variables to project on; if it is empty, all but the binaries that a reader added
   * @param integer whether integrality counts
   * @throws InputException if neither model has one of those variables
   */
  public Comparison(Model first, Model second, List<String> on, boolean integer, long seed) {
    List<String> names =
        Stream.of(first, second).flatMap(model -> names(model).stream()).distinct().toList();
    for (String name : on) {
      if (!names.contains(name)) {
        throw new InputException(
            "neither model has a variable " + Quoting.text(name) + Spelling.hint(name, names));
      }
    }
    this.first = over(names, first);
    this.second = over(names, second);
    this.seed = seed;
    this.on =
        (on.isEmpty() ? Stream.of(first, second).flatMap(Comparison::stated) : on.stream())
            .distinct()
            .toList();
    this.integer = integer;
    Extension toSecond =
        extension(this.first.model(), this.second.model(), names(first), names(second));
    Extension toFirst =
        extension(this.second.model(), this.first.model(), names(second), names(first));
    extensions = List.of(toFirst, toSecond);
    firstInSecond = search(toSecond, toFirst);
    secondInFirst = search(toFirst, toSecond);
    // Each stage is tried on both sets before the next, and one difference settles the matter.
    for (boolean more = true; more && !isRefuted(firstInSecond) && !isRefuted(secondInFirst); ) {
      more = firstInSecond.advance();
      more |= !isRefuted(firstInSecond) && secondInFirst.advance();
    }
    verdict = SetVerdict.of(firstInSecond.verdict(), secondInFirst.verdict());
  }

  private static List<String> names(Model model) {
    return model.variables().stream().map(Variable::name).toList();
  }

  /** The variables that the model's file has, without the binaries that its reader added. */
  private static Stream<String> stated(Model model) {
    return names(model).stream().limit(model.variables().size() - (long) model.origin().switches());
  }

  private static boolean isRefuted(InclusionSearch search) {
    return search.verdict().answer() == Answer.REFUTED;
  }

  private Extension extension(
      Model inner, Model outer, List<String> ofInner, List<String> ofOuter) {
    Set<Integer> compared = places(on);
    Set<Integer> hidden = places(ofOuter);
    hidden.removeAll(compared);
    Set<Integer> shared = places(ofInner);
    shared.retainAll(hidden);
    return new Extension(new Inclusion.Judge(inner, outer, compared, integer), hidden, shared);
  }

  private InclusionSearch search(Extension extension, Extension converse) {
    return new InclusionSearch(
        extension,
        converse,
        places(on).stream().mapToInt(v -> v).toArray(),
        seed,
        SECONDS_FOR_A_STAGE,
        (way, count) -> tried.merge(way, count, Integer::sum));
  }

  private Set<Integer> places(List<String> names) {
    Set<String> wanted = Set.copyOf(names);
    return IntStream.range(0, first.dimension())
        .filter(v -> wanted.contains(first.model().name(v)))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Representation over(List<String> names, Model model) {
    Map<String, Integer> places =
        IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, v -> v));
    List<Variable> variables = new ArrayList<>(names.stream().map(Variable::free).toList());
    List<Expr> moved = new ArrayList<>();
    for (Variable variable : model.variables()) {
      int place = Objects.requireNonNull(places.get(variable.name()));
      variables.set(place, variable);
      moved.add(Expr.variable(place));
    }
    return Representation.of(
        new Model(
            variables,
            model.constraints().stream()
                .map(
                    c ->
                        new Constraint(
                            c.name(), c.lower(), c.body().substitute(moved::get), c.upper()))
                .toList(),
            Objective.NONE));
  }

  /** Whether the first set lies in the second. The first call may search further. */
  public Inclusion firstInSecond() {
    return finish(firstInSecond);
  }

  /** Whether the second lies in the first, likewise. */
  public Inclusion secondInFirst() {
    return finish(secondInFirst);
  }

  /** A point of one set that the other lacks, without the variables that play no part in that. */
  public Optional<Vector> witness(boolean inFirst) {
    Set<Integer> unused = extensions.get(inFirst ? 1 : 0).own();
    return (inFirst ? firstInSecond() : secondInFirst())
        .witness()
        .map(point -> point.restrict(v -> !unused.contains(v)));
  }

  private static Inclusion finish(InclusionSearch search) {
    return search.advance() ? finish(search) : search.verdict();
  }

  /**
   * For pictures: those of the two sets from which the variables that are not compared can be
   * eliminated.
   */
  @Internal
  public List<Model> projections() {
    return extensions.stream().flatMap(to -> to.exactProjection().stream()).toList();
  }

  /** The variables that are compared. */
  public List<String> on() {
    return on;
  }

  /** Whether the integer points are compared, and not the relaxations. */
  public boolean isOnIntegerPoints() {
    return integer;
  }

  /** Proved, refuted with a witness, or unknown if the search found no difference. */
  public SetVerdict sameSet() {
    return verdict;
  }

  /** What was tried without finding a difference, in words. */
  public List<String> tried() {
    return Stream.concat(
            Stream.of("the normal forms of the constraints and of their rewritings"),
            tried.entrySet().stream()
                .filter(way -> way.getValue() > 0)
                .map(way -> way.getValue() + " " + way.getKey()))
        .toList();
  }

  /** The first representation, over the variables of both. */
  public Representation first() {
    return first;
  }

  /** The second, likewise. */
  public Representation second() {
    return second;
  }

  /**
   * How well each lends itself to cutting, the first in front. Each call samples afresh from the
   * seed.
   */
  public List<CutQuality> qualities() {
    return List.of(CutQuality.of(first, seed), CutQuality.of(second, seed));
  }
}
