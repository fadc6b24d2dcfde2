package io.github.gaugecut.checks;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.RejectedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The inequalities and the cuts so far, numbered in the order in which they came. */
@Internal
public final class Rows {
  /** Null where the row is not linear or not proved, or has not been asked for yet. */
  private final List<@Nullable Row> linear = new ArrayList<>();

  private final Map<Integer, Inequality> inequalities = new HashMap<>();

  Rows() {}

  void add(Inequality inequality) {
    inequalities.put(linear.size(), inequality);
    linear.add(null);
  }

  /** Adds a cut that is proved to hold, or with null takes a number for one that is not. */
  void add(@Nullable Cut cut) {
    linear.add(cut == null ? null : new Row(cut.coefficients(), cut.rhs()));
  }

  public int size() {
    return linear.size();
  }

  /** The inequality with this number; null if the row is a cut. */
  public @Nullable Inequality inequality(int number) {
    return inequalities.get(number);
  }

  /** The row, or null unless it exists, is linear and is proved to hold. */
  public @Nullable Row linear(int number) {
    if (number < 0 || number >= size()) {
      return null;
    }
    Inequality inequality = linear.get(number) == null ? inequality(number) : null;
    if (inequality != null && inequality.function().isAffine()) {
      Terms terms = Terms.of(inequality.function());
      linear.set(number, new Row(terms.linear(), terms.constant().negate()));
    }
    return linear.get(number);
  }

  /** The same, for a row that a proof relies on. */
  public Row required(int number) {
    Row row = linear(number);
    if (row == null) {
      throw new RejectedException(
          "row " + number + " is neither a linear inequality nor a cut that is proved valid");
    }
    return row;
  }
}
