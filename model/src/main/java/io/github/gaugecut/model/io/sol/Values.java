package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Spelling;
import io.github.gaugecut.model.io.lp.Columns;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects the values in a file, each for one variable of the model, or refuses to guess. */
final class Values {
  private final Model model;
  private final Map<Integer, Rational> values = new HashMap<>();
  private final Map<String, Integer> own = new HashMap<>();
  private final Map<String, Set<Integer>> spelt = new HashMap<>();

  Values(Model model) {
    this.model = model;
    IntStream.range(0, model.variables().size()).forEach(v -> own.put(model.name(v), v));
  }

  /** A finite number. */
  static Rational number(String text) {
    Rational value = Rational.parse(text.replace('−', '-'));
    if (!value.isFinite()) {
      throw new InputException("expected a finite number but found " + Quoting.text(text));
    }
    return value;
  }

  /** The objective that a file states. Solvers write an infinite one where they have no point. */
  static Optional<Rational> objective(String text) {
    return text.matches("(?i)[+-]?(nan|inf|infinity)")
        ? Optional.empty()
        : Optional.of(number(text));
  }

  /** The variables that the model's file has. Those that its reader added come after them. */
  static int stated(Model model) {
    return Math.subtractExact(model.variables().size(), model.origin().switches());
  }

  /** The variables that go by a name: the one whose own it is, or else those that are spelt so. */
  Set<Integer> called(String name) {
    Integer exact = own.get(name);
    if (exact != null) {
      return Set.of(exact);
    }
    if (spelt.isEmpty()) {
      own.forEach(
          (text, v) ->
              Stream.of(text, bare(text))
                  .flatMap(form -> Columns.spellings(form).stream())
                  .forEach(
                      spelling ->
                          spelt.computeIfAbsent(bare(spelling), unused -> new TreeSet<>()).add(v)));
    }
    return spelt.getOrDefault(bare(name), Set.of());
  }

  /** AMPL quotes the words in a subscript, and Pyomo does not. */
  private static String bare(String name) {
    return name.replace("'", "").replace("\"", "").replace(", ", ",");
  }

  void put(String name, Rational value) {
    List<Integer> fits = List.copyOf(called(name));
    if (fits.isEmpty()) {
      throw new InputException(
          "the model has no variable "
              + Quoting.text(name)
              + (model.origin().unnamed()
                  ? "; keep the .col file beside a .nl file, for its names"
                  : Spelling.hint(name, own.keySet())));
    }
    if (fits.size() > 1) {
      throw new InputException(
          "%s may be the model's %s or its %s; rename one"
              .formatted(Quoting.text(name), quoted(fits.get(0)), quoted(fits.get(1))));
    }
    put(fits.get(0), value);
  }

  void put(int variable, Rational value) {
    if (variable < 0 || variable >= model.variables().size()) {
      throw new InputException(
          "the model has no variable at position " + variable + ", counting from 0");
    }
    if (values.put(variable, value) != null) {
      throw new InputException(quoted(variable) + " has a second value; keep one");
    }
  }

  private String quoted(int variable) {
    return Quoting.text(model.name(variable));
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  /** Refuses a file that was written for so many variables, if the model has more or fewer. */
  static void requireCount(long count, Model model) {
    if (count != stated(model)) {
      throw new InputException(
          "this is for a model of %s variables, but the given one has %s"
              .formatted(count, stated(model)));
    }
  }

  /** The point. Unless the format leaves zeros out, each variable must have had a value. */
  Vector point(boolean zerosLeftOut) {
    for (int v = 0; v < stated(model); v++) {
      if (values.putIfAbsent(v, Rational.ZERO) == null && !zerosLeftOut) {
        throw new InputException(
            "there is no value for "
                + quoted(v)
                + "; if the file leaves zeros out, start it with SCIP's line 'solution status: unknown'");
      }
    }
    return SwitchValues.complete(model, values);
  }
}
