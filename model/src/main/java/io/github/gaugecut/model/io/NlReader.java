package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads AMPL's {@code .nl} format, text or binary (D. M. Gay, "Writing .nl Files", 2005). */
final class NlReader {
  private record Range(Rational lower, Rational upper) {}

  private static final Set<String> SOS_SUFFIXES = Set.of("sos", "sosno", "sosref");

  private final NlInput in;
  private final int[][] header = new int[9][];
  private final int variableCount;
  private final int constraintCount;
  private final int objectiveCount;
  private final NlExpressions expressions;

  /** The nonlinear and the linear part of each constraint, then of the objective. */
  private final Map<Integer, Expr> nonlinear = new HashMap<>();

  private final Map<Integer, List<Expr>> linear = new HashMap<>();
  private List<Range> bounds = List.of();
  private List<Range> sides = List.of();
  private boolean maximise;
  private long linearEntries;

  static Model read(Source source, @Nullable Source columns, @Nullable Source rows) {
    NlInput in = new NlInput(source);
    NlReader reader;
    try {
      reader = new NlReader(in);
      reader.segments();
    } catch (InputException e) {
      throw e.at(in.place());
    }
    List<String> variableNames = names(columns, reader.variableCount, "x");
    List<String> rowNames = names(rows, reader.constraintCount, "c");
    try {
      return reader.model(variableNames, rowNames);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private NlReader(NlInput in) {
    this.in = in;
    char format = in.code();
    if (format != 'g' && format != 'b') {
      throw new InputException("a .nl file starts with 'g' (text) or 'b' (binary)");
    }
    in.endLine();
    for (int k = 0; k < header.length; k++) {
      header[k] = in.headerLine(k == 0 ? 3 : 2);
    }
    variableCount = header[0][0];
    constraintCount = header[0][1];
    objectiveCount = header[0][2];
    Limits.require(variableCount, Limits.ENTITIES, "variables");
    Limits.require(constraintCount, Limits.ENTITIES, "constraints");
    refuseIf(header[1][2] > 0 || header[1][3] > 0, "complementarity constraints");
    refuseIf(header[0][5] > 0, "logical constraints");
    refuseIf(header[4][1] > 0, "imported functions");
    refuseIf(objectiveCount > 1, "several objectives");
    if (format == 'b') {
      refuseIf(header[4][2] > 2, "binary numbers other than IEEE 754");
      in.switchToBinary(header[4][2] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
    expressions = new NlExpressions(in, variableCount);
  }

  private static void refuseIf(boolean present, String feature) {
    if (present) {
      throw new InputException(feature + " are not supported");
    }
  }

  private void segments() {
    while (!in.atEnd()) {
      char code = in.code();
      switch (code) {
        case 'C' -> nonlinearPart(in.count(constraintCount - 1));
        case 'O' -> {
          in.count(objectiveCount - 1);
          maximise = in.count(1) == 1;
          nonlinearPart(constraintCount);
        }
        case 'J' -> linearPart(in.count(constraintCount - 1));
        case 'G' -> linearPart(constraintCount + in.count(objectiveCount - 1));
        case 'V' -> definedVariable();
        case 'b' -> bounds = ranges(variableCount);
        case 'r' -> sides = ranges(constraintCount);
        case 'S' -> suffix();
        case 'x', 'd' -> skipEntries(in.count(Limits.ENTITIES), in::integer, in::number);
        case 'k', 'K' -> skipEntries(in.count(Limits.ENTITIES), in::integer, () -> {});
        case 'L' -> refuseIf(true, "logical constraints");
        case 'F' -> refuseIf(true, "imported functions");
        default -> throw new InputException("unknown segment '" + code + "'");
      }
    }
    if (bounds.size() != variableCount
        || sides.size() != constraintCount
        || nonlinear.size() != constraintCount + objectiveCount
        || linearEntries < (long) header[6][0] + header[6][1]) {
      throw new InputException(
          "the header announces more than the file holds; it may have been cut off");
    }
  }

  private void nonlinearPart(int row) {
    in.endLine();
    refuseIf(nonlinear.put(row, expressions.read()) != null, "two expressions for one row");
  }

  private void linearPart(int row) {
    int count = in.count(variableCount);
    linearEntries += count;
    Limits.require(linearEntries, Limits.NODES / 2, "linear terms");
    refuseIf(linear.put(row, linearTerms(count)) != null, "two linear parts for one row");
  }

  private List<Expr> linearTerms(int count) {
    in.endLine();
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Expr variable = expressions.variable(in.integer());
      Rational coefficient = in.number();
      if (coefficient.signum() != 0) {
        terms.add(variable.times(coefficient));
      }
      in.endLine();
    }
    return terms;
  }

  private void definedVariable() {
    int index = in.integer();
    int count = in.count(Limits.ENTITIES);
    in.integer();
    List<Expr> terms = linearTerms(count);
    terms.add(expressions.read());
    expressions.define(index, Expr.sum(terms));
  }

  private List<Range> ranges(int count) {
    in.endLine();
    List<Range> ranges = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      char kind = in.code();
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

  /** Suffixes are advice to a solver, except those that declare special ordered sets. */
  private void suffix() {
    boolean real = (in.count(7) & 4) != 0;
    int count = in.count(Limits.ENTITIES);
    refuseIf(SOS_SUFFIXES.contains(in.word()), "special ordered sets (SOS)");
    skipEntries(count, in::integer, real ? in::number : in::integer);
  }

  private void skipEntries(int count, Runnable index, Runnable value) {
    in.endLine();
    for (int k = 0; k < count; k++) {
      index.run();
      value.run();
      in.endLine();
    }
  }

  private static List<String> names(@Nullable Source file, int count, String prefix) {
    if (file == null) {
      return IntStream.rangeClosed(1, count).mapToObj(k -> prefix + k).toList();
    }
    List<String> names =
        file.text().lines().map(String::strip).filter(name -> !name.isEmpty()).toList();
    if (names.size() < count) {
      throw new InputException(
          file.name()
              + ": has "
              + names.size()
              + " names, but the model needs "
              + count
              + "; write it again or remove it");
    }
    return names;
  }

  /** The format orders variables by where they occur, with the integer ones last in each group. */
  private BitSet integers() {
    int inConstraints = header[3][0];
    int inAny = Math.max(inConstraints, header[3][1]);
    int[] ends = {header[3][2], inConstraints, inAny, variableCount};
    int[] counts = {header[5][2], header[5][3], header[5][4], header[5][0] + header[5][1]};
    BitSet integers = new BitSet();
    for (int group = 0; group < ends.length; group++) {
      if (counts[group] < 0 || counts[group] > ends[group] || ends[group] > variableCount) {
        throw new InputException("the header's counts of variables contradict each other");
      }
      integers.set(ends[group] - counts[group], ends[group]);
    }
    return integers;
  }

  private Model model(List<String> variableNames, List<String> rowNames) {
    BitSet integers = integers();
    int firstBinary = variableCount - header[5][1] - header[5][0];
    List<Variable> variables = new ArrayList<>();
    for (int k = 0; k < variableCount; k++) {
      Variable variable =
          new Variable(
              variableNames.get(k), bounds.get(k).lower(), bounds.get(k).upper(), integers.get(k));
      boolean binary = k >= firstBinary && k < firstBinary + header[5][0];
      variables.add(binary ? variable.within(Rational.ZERO, Rational.ONE) : variable);
    }
    List<Constraint> constraints = new ArrayList<>();
    for (int k = 0; k < constraintCount; k++) {
      constraints.add(
          new Constraint(rowNames.get(k), sides.get(k).lower(), row(k), sides.get(k).upper()));
    }
    String name =
        rowNames.size() > constraintCount ? rowNames.get(constraintCount) : Objective.NONE.name();
    return new Model(variables, constraints, new Objective(name, maximise, row(constraintCount)));
  }

  private Expr row(int index) {
    List<Expr> terms = new ArrayList<>(List.of(nonlinear.getOrDefault(index, Expr.ZERO)));
    terms.addAll(linear.getOrDefault(index, List.of()));
    return Expr.sum(terms);
  }
}
