package io.github.gaugecut.model.io.nl;

import static io.github.gaugecut.model.io.nl.NlHeader.refuseIf;

import io.github.gaugecut.model.Bounded;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.io.Disjunctions;
import io.github.gaugecut.model.io.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads AMPL's {@code .nl} format, text or binary (D. M. Gay, "Writing .nl Files", 2005). */
public final class NlReader {
  private record Range(Rational lower, Rational upper) {}

  private final NlInput in;
  private final NlHeader header;
  private final NlExpressions expressions;
  private final NlSuffixes suffixes;
  private final NlIndicators logic;

  /** The objective that counts, from 1, or 0 for none. */
  private final int objective;

  /** The nonlinear and the linear part of each constraint, then of each objective. */
  private final Map<Integer, Expr> nonlinear = new HashMap<>();

  private final Map<Integer, List<Expr>> linear = new HashMap<>();
  private final Set<String> segmentsSeen = new HashSet<>();
  private List<Range> bounds = List.of();
  private List<Range> sides = List.of();
  private final BitSet maximised = new BitSet();
  private long constraintTerms;
  private long objectiveTerms;

  /**
   * Reads a model, with the names of its {@code .col} and {@code .row} files if it has them. It may
   * have several objectives only if one is chosen, by its number from 1, or none by 0.
   */
  public static Model read(
      Source source, @Nullable Source columns, @Nullable Source rows, OptionalInt objective) {
    NlInput in = new NlInput(source);
    NlReader reader;
    try {
      reader = new NlReader(in, objective);
      reader.segments();
    } catch (InputException e) {
      throw e.at(in.place());
    }
    NlHeader header = reader.header;
    List<String> variableNames = names(columns, header.variables, header.definedVariables, "x");
    List<String> rowNames = names(rows, reader.namedRows(), header.objectives, "c");
    Model written;
    Disjunctions disjunctions = new Disjunctions();
    try {
      written = reader.model(variableNames, rowNames, disjunctions);
    } catch (InputException e) {
      throw e.at(source.name());
    }
    Model.Origin origin = new Model.Origin(0, true, columns == null, false);
    return disjunctions.formulate(
        new Model(written.variables(), written.constraints(), written.objective(), origin),
        source.name());
  }

  private NlReader(NlInput in, OptionalInt chosen) {
    this.in = in;
    header = new NlHeader(in);
    expressions = new NlExpressions(in, header.variables);
    suffixes = new NlSuffixes(in, header);
    logic = new NlIndicators(in, header, expressions);
    refuseIf(header.objectives > 1 && chosen.isEmpty(), "several objectives");
    objective = chosen.orElse(1);
    if (objective > Math.max(1, header.objectives)) {
      throw new InputException("there is no objective " + objective);
    }
  }

  @Bounded("the counts of rows and variables are within Limits.ENTITIES, and the others are longs")
  private void segments() {
    while (!in.atEnd()) {
      char code = in.code();
      if ("brkK".indexOf(code) >= 0) {
        once(Character.toString(code));
      }
      switch (code) {
        case 'C' -> nonlinearPart(row(code, header.constraints));
        case 'O' -> {
          int row = row(code, header.objectives);
          maximised.set(row + 1, in.index(2) == 1);
          nonlinearPart(header.constraints + row);
        }
        case 'J' -> constraintTerms += linearPart(row(code, header.constraints));
        case 'G' -> objectiveTerms += linearPart(header.constraints + row(code, header.objectives));
        case 'V' -> definedVariable();
        case 'b' -> bounds = ranges(header.variables);
        case 'r' -> sides = ranges(header.constraints);
        case 'S' -> suffixes.read();
        case 'x' -> skipEntries(in.count(header.variables), header.variables, in::number);
        case 'd' -> skipEntries(in.count(header.constraints), header.constraints, in::number);
        case 'k', 'K' -> columnLengths();
        case 'L' -> logic.read(row(code, header.logicalConstraints));
        case 'F' -> refuseIf(true, "imported functions");
        default -> throw new InputException("unknown segment '" + code + "'");
      }
    }
    requireCount("bounds of variables (b)", header.variables, bounds.size());
    requireCount("sides of constraints (r)", header.constraints, sides.size());
    requireCount("rows (C and O)", header.constraints + header.objectives, nonlinear.size());
    requireCount("logical constraints (L)", header.logicalConstraints, logic.count());
    requireCount("terms of constraints (J)", header.constraintTerms, constraintTerms);
    requireCount("terms of the objective (G)", header.objectiveTerms, objectiveTerms);
    requireCount("defined variables (V)", header.definedVariables, expressions.definedCount());
  }

  private static void requireCount(String what, long announced, long found) {
    if (announced != found) {
      throw new InputException(
          "the header announces %s %s, but the file holds %s; it may have been %s"
              .formatted(announced, what, found, found < announced ? "cut off" : "edited"));
    }
  }

  private void once(String segment) {
    if (!segmentsSeen.add(segment)) {
      throw new InputException("the segment " + segment + " occurs twice");
    }
  }

  private int row(char segment, int rows) {
    int row = in.index(rows);
    once(Character.toString(segment) + row);
    return row;
  }

  private void nonlinearPart(int row) {
    in.endLine();
    nonlinear.put(row, expressions.read());
  }

  /** Returns the number of terms, zeros included. */
  @Bounded("the counts of rows and variables are within Limits.ENTITIES, and the others are longs")
  private int linearPart(int row) {
    int count = in.count(header.variables);
    Limits.require(constraintTerms + objectiveTerms + count, Limits.NODES / 2, "linear terms");
    Set<Integer> listed = new HashSet<>();
    IntSupplier variable =
        () -> {
          int index = in.index(header.variables);
          if (!listed.add(index)) {
            throw new InputException("variable " + index + " is listed twice in one row");
          }
          return index;
        };
    linear.put(row, linearTerms(count, variable));
    return count;
  }

  private List<Expr> linearTerms(int count, IntSupplier index) {
    in.endLine();
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Expr variable = expressions.variable(index.getAsInt());
      Rational coefficient = in.number();
      if (coefficient.signum() != 0) {
        terms.add(variable.times(coefficient));
      }
      in.endLine();
    }
    return terms;
  }

  @Bounded("the counts of rows and variables are within Limits.ENTITIES, and the others are longs")
  private void definedVariable() {
    int index = in.index(header.variables + header.definedVariables);
    int count = in.count(Limits.ENTITIES);
    in.integer(); // Which row uses it.
    List<Expr> terms = linearTerms(count, in::integer);
    terms.add(expressions.read());
    expressions.define(index, Expr.sum(terms));
  }

  private List<Range> ranges(int count) {
    in.endLine();
    List<Range> ranges = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      char kind = in.kindOfBound();
      ranges.add(
          switch (kind) {
            case '0' -> new Range(in.number(), in.number());
            case '1' -> new Range(Rational.MINUS_INFINITY, in.number());
            case '2' -> new Range(in.number(), Rational.INFINITY);
            case '3' -> new Range(Rational.MINUS_INFINITY, Rational.INFINITY);
            case '4' -> {
              Rational value = in.number();
              yield new Range(value, value);
            }
            case '5' -> throw new InputException("complementarity constraints are not supported");
            default -> throw new InputException("unknown kind of bound '" + kind + "'");
          });
      in.endLine();
    }
    return ranges;
  }

  /** They only lay out a solver's arrays: one for each variable but the last. */
  private void columnLengths() {
    int count = in.count(header.variables);
    requireCount("lengths of columns (k)", Math.max(0, header.variables - 1), count);
    in.endLine();
    for (int k = 0; k < count; k++) {
      in.count(header.constraintTerms);
      in.endLine();
    }
  }

  private void skipEntries(int count, int owners, Runnable value) {
    in.endLine();
    for (int k = 0; k < count; k++) {
      in.index(owners);
      value.run();
      in.endLine();
    }
  }

  /** The names of defined variables, or of the objective, may follow those that are needed. */
  @Bounded("the counts of rows and variables are within Limits.ENTITIES, and the others are longs")
  private static List<String> names(
      @Nullable Source file, int needed, long optional, String prefix) {
    if (file == null) {
      return IntStream.rangeClosed(1, needed).mapToObj(k -> prefix + k).toList();
    }
    List<String> names =
        file.text().lines().map(String::strip).filter(name -> !name.isEmpty()).toList();
    if (names.size() < needed || names.size() > needed + optional) {
      throw new InputException(
          "%s: has %s names, but the model needs %s; write it again or remove it"
              .formatted(file.name(), names.size(), needed));
    }
    return names;
  }

  /** In a {@code .row} file, the logical constraints come between the others and the objectives. */
  private int namedRows() {
    return Math.addExact(header.constraints, header.logicalConstraints);
  }

  private Model model(
      List<String> variableNames, List<String> rowNames, Disjunctions disjunctions) {
    List<Variable> variables = new ArrayList<>();
    for (int k = 0; k < header.variables; k++) {
      Range range = bounds.get(k);
      Variable variable =
          new Variable(variableNames.get(k), range.lower(), range.upper(), header.isInteger(k));
      variables.add(header.isBinary(k) ? variable.within(Rational.ZERO, Rational.ONE) : variable);
    }
    List<Constraint> constraints = new ArrayList<>();
    for (int k = 0; k < header.constraints; k++) {
      constraints.add(
          new Constraint(rowNames.get(k), sides.get(k).lower(), body(k), sides.get(k).upper()));
    }
    constraints.addAll(logic.rows(rowNames, disjunctions));
    suffixes.addSetsTo(disjunctions);
    if (objective == 0) {
      return new Model(variables, constraints, Objective.NONE);
    }
    int row = Math.addExact(header.constraints, objective - 1);
    int named = Math.addExact(row, header.logicalConstraints);
    String name = rowNames.size() > named ? rowNames.get(named) : Objective.NONE.name();
    return new Model(
        variables, constraints, new Objective(name, maximised.get(objective), body(row)));
  }

  private Expr body(int row) {
    List<Expr> terms = new ArrayList<>(List.of(nonlinear.getOrDefault(row, Expr.ZERO)));
    terms.addAll(linear.getOrDefault(row, List.of()));
    return Expr.sum(terms);
  }
}
