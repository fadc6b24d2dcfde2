package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Tangents whose multipliers may be adjusted, so that nothing is left on the variables without
 * bounds.
 *
 * @param groups positions of tangents whose multipliers must keep their sum
 */
record Cancelling(
    List<Proof.Tangent> tangents, List<Integer> variables, List<List<Integer>> groups) {
  /** A multiplier below this share of the largest is there only to be adjusted. */
  private static final Rational TINY = Rational.of(1e-6);

  /** The exact solution is dense, and its fractions grow with the variables. */
  private static final int MOST_BALANCED = 60;

  static Cancelling of(Proof.Combination proof) {
    return new Cancelling(
        proof.tangents().stream().map(t -> t.with(point(proof, t), t.multiplier())).toList(),
        proof.cancel().stream().sorted().toList(),
        List.of());
  }

  /**
   * A tangent that may move becomes a mean of itself and of those at the ends of its radii.
   *
   * @param curved gives the variables on which a tangent depends
   */
  static Cancelling of(Proof.Balance proof, Function<Proof.Tangent, int[]> curved) {
    Vector radii = proof.radii();
    if (radii.size() > MOST_BALANCED) {
      throw new Unproved("it balances more than " + MOST_BALANCED + " variables");
    }
    List<Proof.Tangent> tangents = new ArrayList<>();
    List<List<Integer>> groups = new ArrayList<>();
    for (int k = 0; k < proof.tangents().size(); k++) {
      Proof.Tangent tangent = proof.tangents().get(k);
      Vector at = point(proof, tangent);
      List<Vector> points = new ArrayList<>(List.of(at));
      if (!proof.plays().has(k)) {
        for (int v : Arrays.stream(curved.apply(tangent)).filter(radii::has).toArray()) {
          points.add(at.with(v, at.get(v).plus(radii.get(v))));
          points.add(at.with(v, at.get(v).minus(radii.get(v))));
        }
        groups.add(IntStream.range(0, points.size()).mapToObj(i -> tangents.size() + i).toList());
      }
      Rational share = tangent.multiplier().over(Rational.of(points.size()));
      points.forEach(point -> tangents.add(tangent.with(point, share)));
    }
    return new Cancelling(tangents, Arrays.stream(radii.variables()).boxed().toList(), groups);
  }

  private static Vector point(Proof proof, Proof.Tangent tangent) {
    return tangent.at().orElse(proof.tangents().get(0).at());
  }

  List<Rational> given() {
    return tangents.stream().map(Proof.Tangent::multiplier).toList();
  }

  /**
   * The multipliers with the tiny ones halved. That gains more than is lost if other ones are
   * adjusted than the checker chose.
   */
  List<Rational> leaner() {
    Rational tiny = given().stream().reduce(Rational.ZERO, Rational::max).times(TINY);
    return given().stream().map(m -> m.compareTo(tiny) < 0 ? m.times(Rational.HALF) : m).toList();
  }

  /** Multipliers near some at which the rows add up to the cut on the variables; or else those. */
  List<Rational> adjusted(List<Rational> near, List<Fact> rows, Polynomial cut, Atoms atoms) {
    int n = near.size();
    List<Rational[]> equations = new ArrayList<>();
    for (List<Integer> group : groups) {
      Rational[] equation = new Rational[n + 1];
      Arrays.setAll(equation, k -> group.contains(k) ? near.get(k) : Rational.ZERO);
      equations.add(equation);
    }
    for (int variable : variables) {
      Monomial v = Monomial.of(atoms.number(variable));
      Rational[] equation = new Rational[n + 1];
      equation[n] = cut.coefficient(v);
      for (int k = 0; k < n; k++) {
        equation[k] = rows.get(k).value().coefficient(v).times(near.get(k));
        equation[n] = equation[n].minus(equation[k]);
      }
      equations.add(equation);
    }
    Rational[] change = solve(equations, n);
    List<Rational> adjusted =
        IntStream.range(0, n)
            .mapToObj(k -> near.get(k).times(Rational.ONE.plus(change[k])))
            .toList();
    return adjusted.stream().allMatch(m -> m.signum() >= 0) ? adjusted : near;
  }

  /** Gauss and Jordan, with the largest entry of each equation as its pivot. */
  private static Rational[] solve(List<Rational[]> equations, int n) {
    Map<Integer, Rational[]> byPivot = new HashMap<>();
    for (Rational[] row : equations) {
      Optional<Integer> largest =
          IntStream.range(0, n)
              .filter(k -> row[k].signum() != 0)
              .boxed()
              .max(Comparator.comparing(k -> row[k].abs()));
      largest.ifPresent(
          pivot -> {
            byPivot.put(pivot, row);
            for (Rational[] other : equations) {
              if (other != row && other[pivot].signum() != 0) {
                Rational factor = other[pivot].over(row[pivot]);
                Arrays.setAll(other, k -> other[k].minus(factor.times(row[k])));
              }
            }
          });
    }
    Rational[] solution = new Rational[n];
    Arrays.fill(solution, Rational.ZERO);
    byPivot.forEach((pivot, row) -> solution[pivot] = row[n].over(row[pivot]));
    return solution;
  }
}
