package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.SetVerdict;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether two representations describe the same set, and which is the better one to cut on. */
public final class Comparison {
  private final Representation first;
  private final Representation second;
  private final long seed;
  private final SetVerdict verdict;
  private final List<String> tried = new ArrayList<>();

  /**
   * Compares the sets that the bounds and constraints describe. Variables are matched by name, and
   * one that a model lacks is free there. The same seed gives the same result.
   */
  public Comparison(Model first, Model second, long seed) {
    List<String> names =
        Stream.of(first, second)
            .flatMap(model -> model.variables().stream())
            .map(Variable::name)
            .distinct()
            .toList();
    this.first = over(names, first);
    this.second = over(names, second);
    this.seed = seed;
    SetVerdict.Judge judge = new SetVerdict.Judge(this.first.model(), this.second.model());
    SetVerdict byRules = judge.byInclusion(new InclusionHints());
    tried.add("the normal forms of the constraints and of their rewritings");
    verdict = byRules.answer() == Answer.PROVED ? byRules : search(judge).orElse(byRules);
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

  /** Each way of searching is tried on both sets before the next, which costs more. */
  private Optional<SetVerdict> search(SetVerdict.Judge judge) {
    List<DifferenceSearch> searches =
        List.of(
            new DifferenceSearch(first, second, point -> judge.byPoint(point, true), seed),
            new DifferenceSearch(second, first, point -> judge.byPoint(point, false), seed));
    for (DifferenceSearch.Way way : DifferenceSearch.Way.values()) {
      int count = 0;
      for (DifferenceSearch search : searches) {
        count += search.run(way);
        if (search.found().isPresent()) {
          return search.found();
        }
      }
      if (count > 0) {
        tried.add(count + " " + way.description());
      }
    }
    return Optional.empty();
  }

  /** Proved, refuted with a witness, or unknown if the search found no difference. */
  public SetVerdict sameSet() {
    return verdict;
  }

  /** What was tried without finding a difference, in words. */
  public List<String> tried() {
    return Collections.unmodifiableList(tried);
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
