package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Gives values to the binaries that a reader added for SOS sets and semicontinuous variables, of
 * which no other solver knows. A switch at 1 lets one variable, or two neighbours, be other than
 * zero. So turning them on, the most useful first, finds a feasible setting if there is one.
 */
final class SwitchValues {
  private SwitchValues() {}

  /** The point with the switches that it lacks. It has all other variables. */
  static Vector complete(Model model, Map<Integer, Rational> given) {
    Map<Integer, Rational> point = new HashMap<>(given);
    Map<Integer, List<Constraint>> rows = new TreeMap<>();
    for (int v = 0; v < model.variables().size(); v++) {
      if (point.putIfAbsent(v, Rational.ZERO) == null) {
        rows.put(v, new ArrayList<>());
      }
    }
    for (Constraint row : rows.isEmpty() ? List.<Constraint>of() : model.constraints()) {
      Arrays.stream(row.body().variables())
          .mapToObj(rows::get)
          .filter(Objects::nonNull)
          .forEach(list -> list.add(row));
    }
    Map<Integer, Rational> gains = new HashMap<>();
    rows.forEach((v, own) -> gains.put(v, gain(v, own, point)));
    rows.entrySet().stream()
        .sorted(
            Comparator.comparing(one -> Objects.requireNonNull(gains.get(one.getKey())).negate()))
        .forEachOrdered(
            one -> {
              if (gain(one.getKey(), one.getValue(), point).signum() > 0) {
                point.put(one.getKey(), Rational.ONE);
              }
            });
    return Vector.of(point);
  }

  /** By how much the rows are violated less with the switch on than with it off. */
  private static Rational gain(int on, List<Constraint> rows, Map<Integer, Rational> point) {
    Rational gain = Rational.ZERO;
    for (Constraint row : rows) {
      gain =
          gain.plus(excess(row, on, Rational.ZERO, point))
              .minus(excess(row, on, Rational.ONE, point));
    }
    return gain;
  }

  /**
   * These rows are sums and products, so with numbers for its variables the body folds to a number.
   */
  private static Rational excess(
      Constraint row, int on, Rational value, Map<Integer, Rational> point) {
    Rational body =
        row.body()
            .substitute(v -> Expr.constant(v == on ? value : point.getOrDefault(v, Rational.ZERO)))
            .value();
    return body.minus(row.upper()).max(row.lower().minus(body)).max(Rational.ZERO);
  }
}
