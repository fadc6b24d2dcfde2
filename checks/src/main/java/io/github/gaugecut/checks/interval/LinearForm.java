package io.github.gaugecut.checks.interval;

import io.github.gaugecut.model.Work;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A sparse linear function whose coefficients lie in intervals. It is equal to itself alone. */
public final class LinearForm {
  final int[] variables;
  final Interval[] coefficients;

  public LinearForm(SortedMap<Integer, Interval> entries) {
    Work.charge(10.0 * entries.size());
    variables = entries.keySet().stream().mapToInt(v -> v).toArray();
    coefficients = entries.values().toArray(Interval[]::new);
  }

  /** The variable itself. */
  public static LinearForm unit(int variable) {
    return new LinearForm(new TreeMap<>(Map.of(variable, Precision.DOUBLE.one())));
  }

  public int size() {
    return variables.length;
  }

  /** The variable of the k-th entry, in ascending order. */
  public int variable(int k) {
    return variables[k];
  }

  public Interval coefficient(int k) {
    return coefficients[k];
  }
}
