package io.github.gaugecut.model.io.lp;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.ColumnTable;
import io.github.gaugecut.model.io.ColumnTable.Column;
import io.github.gaugecut.model.io.Disjunctions;
import io.github.gaugecut.model.io.Disjunctions.Indicator;
import io.github.gaugecut.model.io.Names;
import io.github.gaugecut.model.io.Source;
import io.github.gaugecut.model.io.lp.LpLexer.Kind;
import io.github.gaugecut.model.io.lp.LpLexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the sections of an LP file, in CPLEX's or Gurobi's dialect, as a model. */
public final class LpModelReader {
  private record Row(
      @Nullable String label,
      Rational lower,
      Expr body,
      Rational upper,
      @Nullable Indicator condition) {}

  private final LpLexer in;
  private final ColumnTable columns = new ColumnTable();
  private final Disjunctions disjunctions = new Disjunctions();
  private final LpSums sums;
  private final LpSets sets;
  private final List<Row> rows = new ArrayList<>();
  private final List<Column> binaries = new ArrayList<>();
  private Section section = Section.OBJECTIVE;
  private String heading = "";

  private LpModelReader(Source source) {
    in = new LpLexer(source.name(), source.text(), 2 * Limits.TERMS);
    sums = new LpSums(in, columns);
    sets = new LpSets(in, sums, disjunctions);
  }

  public static Model read(Source source) {
    LpModelReader reader = new LpModelReader(source);
    Model written;
    try {
      written = reader.model();
    } catch (InputException e) {
      boolean placed = String.valueOf(e.getMessage()).startsWith(source.name() + ":");
      throw placed ? e : e.at(reader.in.place());
    }
    return reader.disjunctions.formulate(written, source.name());
  }

  private Model model() {
    Objective objective = objective();
    while (section != Section.END) {
      if (in.sees(Kind.END)) {
        throw new InputException("'End' is missing; the file may have been cut off");
      }
      if (!header()) {
        entry();
      }
    }
    if (!in.sees(Kind.END)) {
      throw in.unexpected("nothing after 'End'");
    }
    binaries.forEach(LpModelReader::makeBinary);
    Names names = new Names(rows.stream().map(Row::label).filter(Objects::nonNull).toList());
    List<Constraint> constraints = new ArrayList<>();
    for (Row row : rows) {
      String name = row.label() != null ? row.label() : names.fresh("c" + (constraints.size() + 1));
      constraints.add(new Constraint(name, row.lower(), row.body(), row.upper()));
      if (row.condition() != null) {
        disjunctions.indicator(name, row.condition());
      }
    }
    return new Model(
        columns.variables(), constraints, objective, new Model.Origin(0, false, false, true));
  }

  /** CPLEX and HiGHS keep bounds that admit other integers than 0 and 1, and SCIP does not. */
  private static void makeBinary(Column column) {
    Rational lower = Objects.requireNonNullElse(column.lower, Rational.ZERO);
    Rational upper = column.upper != null && column.upper.isFinite() ? column.upper : Rational.ONE;
    if (lower.compareTo(Rational.MINUS_ONE) <= 0 || upper.compareTo(Rational.TWO) >= 0) {
      throw new InputException(
          "solvers differ on whether %s is binary or has its wider bounds; drop those, or use 'Generals'"
              .formatted(Quoting.name(column.name)));
    }
    column.lower = lower.max(Rational.ZERO);
    column.upper = upper.min(Rational.ONE);
  }

  private Objective objective() {
    if (!in.isLpFile()) {
      throw in.error(
          in.peek(0).line(),
          "an LP file starts with 'Minimize' or 'Maximize'; the dialect of lp_solve is not supported");
    }
    boolean maximise = in.next().text().toLowerCase(Locale.ROOT).startsWith("max");
    if (in.peek(0).is("multi") && in.peek(1).is("-") && in.peek(2).is("objectives")) {
      throw new InputException("several objectives are not supported");
    }
    String label = seesHeader() ? null : label();
    Expr function = seesHeader() ? Expr.ZERO : sums.objective(this::seesHeader);
    return new Objective(
        Objects.requireNonNullElse(label, Objective.NONE.name()), maximise, function);
  }

  private boolean seesHeader() {
    return Section.at(in, this::isHeader) != null;
  }

  /** One word is a variable or a label where the rest of its line makes it one. */
  private boolean isHeader(Section named, int length) {
    Token after = in.peek(length);
    if (length > 1 || in.startsLine(length)) {
      return true;
    }
    if (section == Section.OBJECTIVE && named == Section.ROWS) {
      return !after.is(":") || in.startsLine(2);
    }
    return after.kind() == Kind.NUMBER || (after.kind() == Kind.NAME && !after.is("free"));
  }

  private boolean header() {
    Section.Header header = Section.at(in, this::isHeader);
    if (header == null) {
      return false;
    }
    Token first = in.peek(0);
    Section named = header.section();
    boolean last = named == Section.END && in.peek(1).kind() == Kind.END;
    if (section == Section.VARIABLES && !last && columns.has(first.text())) {
      throw in.error(
          first.line(), Quoting.name(first.text()) + " is a variable and a keyword; rename it");
    }
    if (named == Section.OBJECTIVE || (named == Section.ROWS && section != Section.OBJECTIVE)) {
      throw in.error(first.line(), "the objective and 'Subject To' come once, and first");
    }
    section = named;
    StringBuilder words = new StringBuilder();
    for (int k = 0; k < header.length(); k++) {
      words.append(in.next().text());
    }
    heading = words.toString().toLowerCase(Locale.ROOT);
    in.accept(":");
    // Gurobi gives the level of laziness here.
    if (named == Section.MORE_ROWS
        && in.sees(Kind.NUMBER)
        && !in.startsLine(0)
        && in.startsLine(1)) {
      in.next();
    }
    return true;
  }

  private void entry() {
    switch (section) {
      case ROWS, MORE_ROWS -> row();
      case BOUNDS -> bound();
      case VARIABLES -> type();
      case SETS -> {
        if (heading.equals("pwlobj")) {
          throw unsupported("piecewise-linear objectives");
        }
        sets.read(label(), false);
      }
      case UNSUPPORTED -> throw unsupported("general constraints and scenarios");
      default -> throw sums.unexpected("a sign or 'Subject To'");
    }
  }

  private InputException unsupported(String what) {
    return in.error(in.peek(0).line(), what + " are not supported");
  }

  private @Nullable String label() {
    if (!in.seesLabel() || sets.seesSet()) {
      return null;
    }
    String label = in.next().text();
    in.next();
    return label;
  }

  private void row() {
    if (heading.startsWith("user")) {
      throw unsupported("user cuts");
    }
    String label = label();
    if (sets.seesSet()) {
      sets.read(label, true);
      return;
    }
    Indicator condition = condition();
    Rational left = null;
    String first = "";
    if (seesNumber() && afterNumber().kind() == Kind.RELATION) {
      left = number();
      first = relation();
    }
    if (left != null && seesNumber() && in.startsLine(in.peek(0).isSign() ? 2 : 1)) {
      add(label, Expr.constant(left), first, number(), condition);
      if (!in.seesLabel() && !seesHeader()) {
        throw in.error(in.peek(0).line(), "this line may continue the row above; give it a label");
      }
      return;
    }
    Expr body = in.sees(Kind.RELATION) && label != null ? Expr.ZERO : sums.row();
    String relation = relation();
    if (left == null) {
      add(label, body, relation, number(), condition);
    } else if (relation.equals(first) && !relation.equals("=")) {
      Rational right = number();
      boolean rising = relation.equals("<=");
      add(new Row(label, rising ? left : right, body, rising ? right : left, condition));
    } else {
      throw new InputException("the two relations of a range must both be <= or both be >=");
    }
    if (!in.startsLine(0) && !in.seesLabel()) {
      throw sums.unexpected("the end of the row, whose right side is one number,");
    }
  }

  /** Reads {@code b = 1 ->}, if that starts here. */
  private @Nullable Indicator condition() {
    if (!in.peek(1).is("=") || !in.peek(3).is("->")) {
      return null;
    }
    int binary = sums.column().variable.index();
    in.next();
    Indicator condition = Indicator.of(in.place(), binary, number());
    in.next();
    return condition;
  }

  private void add(
      @Nullable String label,
      Expr body,
      String relation,
      Rational side,
      @Nullable Indicator condition) {
    Rational lower = relation.equals("<=") ? Rational.MINUS_INFINITY : side;
    add(new Row(label, lower, body, relation.equals(">=") ? Rational.INFINITY : side, condition));
  }

  private void add(Row row) {
    rows.add(row);
    Limits.require(rows.size(), Limits.ENTITIES, "constraints");
  }

  /** {@code x free}, or a variable with a number on one side or on both. */
  private void bound() {
    Rational left = seesNumber() ? number() : null;
    String first = left == null ? "" : relation();
    Column column = sums.column();
    if (left != null) {
      limit(column, first.equals("=") ? "=" : first.equals("<=") ? ">=" : "<=", left);
      if (!first.equals("=") && in.accept(first)) {
        limit(column, first, number());
      }
    } else if (in.accept("free")) {
      column.lower = Rational.MINUS_INFINITY;
      column.upper = Rational.INFINITY;
    } else {
      limit(column, relation(), number());
    }
  }

  private static void limit(Column column, String relation, Rational value) {
    column.lower = relation.equals("<=") ? column.lower : value;
    column.upper = relation.equals(">=") ? column.upper : value;
  }

  private void type() {
    Column column = sums.column();
    boolean semi = heading.startsWith("semi");
    column.integer |= !semi || heading.endsWith("integer");
    if (semi) {
      disjunctions.semicontinuous(in.place(), column.variable.index());
    } else if (heading.startsWith("bin")) {
      binaries.add(column);
    } else if (heading.startsWith("int") && column.upper == null) {
      throw new InputException(
          "solvers differ on the upper bound of %s under 'Integers'; give one, or use 'Generals'"
              .formatted(Quoting.name(column.name)));
    }
  }

  private boolean seesNumber() {
    Token token = in.peek(in.peek(0).isSign() ? 1 : 0);
    return token.kind() == Kind.NUMBER || token.isInfinity();
  }

  private Token afterNumber() {
    return in.peek(in.peek(0).isSign() ? 2 : 1);
  }

  private Rational number() {
    if (!seesNumber()) {
      throw sums.unexpected("a number");
    }
    boolean negative = in.sign().signum() < 0;
    return ColumnTable.side(negative ? in.number().negate() : in.number());
  }

  private String relation() {
    if (!in.sees(Kind.RELATION)) {
      throw sums.unexpected("'<=', '>=' or '='");
    }
    return in.next().text();
  }
}
