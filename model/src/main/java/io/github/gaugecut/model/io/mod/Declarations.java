package io.github.gaugecut.model.io.mod;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.mod.Entity.Item;
import io.github.gaugecut.model.io.mod.Entity.Role;
import io.github.gaugecut.model.io.mod.Lexer.Token;
import io.github.gaugecut.model.io.mod.Problem.Column;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Parses the declarations of sets, parameters and variables, after their keyword. */
final class Declarations {
  private static final Set<String> COEFFICIENTS = Set.of("obj", "coeff", "from", "to");

  private final Lexer lexer;
  private final Symbols symbols;
  private final ExpressionParser parser;
  private final SetParser sets;
  private final Problem problem;

  Declarations(Lexer lexer, Symbols symbols, ExpressionParser parser, Problem problem) {
    this.lexer = lexer;
    this.symbols = symbols;
    this.parser = parser;
    this.sets = parser.sets;
    this.problem = problem;
  }

  /** The name and the indexing that a declaration starts with. A string may describe it. */
  private Entity head(Role role) {
    Token name = lexer.name();
    lexer.acceptString();
    return new Entity(role, name, symbols.withoutVariables("an index", sets::optionalIndexing));
  }

  /** Reads {@code = value} or {@code default value}, if that comes next. */
  private boolean value(Entity entity, Supplier<Term> rule) {
    Token word = lexer.peek();
    boolean defines = lexer.accept(":=") || lexer.accept("=");
    if (!defines && !lexer.accept("default")) {
      return false;
    }
    if (entity.definition != null || entity.fallback != null) {
      throw word.error(entity.name.quoted() + " has a value already");
    }
    String what = entity.role == Role.SET ? "a set" : "the value of a param";
    Term value = symbols.withoutVariables(what, rule);
    entity.definition = defines ? value : null;
    entity.fallback = defines ? null : value;
    return true;
  }

  /** An indexed entity may refer to its own items, so its name is known from the start. */
  private void define(Entity entity, Runnable attributes) {
    boolean indexed = entity.indexing.dimension() > 0;
    if (indexed) {
      symbols.define(entity);
    }
    attributes.run();
    if (!indexed) {
      symbols.define(entity);
    }
  }

  void set() {
    symbols.becomeStrict();
    Entity set = head(Role.SET);
    set.dimension = Term.ANY;
    define(
        set,
        () -> {
          while (!lexer.seesEnd()) {
            setAttribute(set);
          }
        });
    set.dimension = Math.max(1, set.dimension);
  }

  private void setAttribute(Entity set) {
    Token word = lexer.peek();
    Supplier<Term> members =
        () -> {
          Term term = sets.setOf(set.dimension, word);
          set.dimension = SetAlgebra.shared(set.dimension, term.dimension(), word);
          return term;
        };
    if (lexer.accept("dimen")) {
      Token count = lexer.next();
      if (!count.text().matches("[1-9]|1\\d|20")) {
        throw count.error("expected a dimension from 1 to " + Symbols.DIMENSION);
      }
      set.dimension = SetAlgebra.shared(set.dimension, Integer.parseInt(count.text()), count);
    } else if (lexer.accept("within") || lexer.accept("in")) {
      Term outer = symbols.withoutVariables("a set", members);
      set.restrict(word, value -> sets.algebra.within(Values.set(value, word), outer, word));
    } else if (lexer.accept("ordered") || lexer.accept("circular")) {
      set.circular = word.text().equals("circular");
      if (lexer.sees("by")) {
        throw word.error("'ordered by' is not supported; list the members in their order");
      }
    } else if (!value(set, members) && !lexer.accept(",")) {
      throw lexer.unexpected("'=', 'within', 'dimen', 'ordered', 'default' or ';'");
    }
  }

  void parameter() {
    Entity param = head(Role.PARAM);
    define(
        param,
        () -> {
          while (!lexer.seesEnd()) {
            parameterAttribute(param);
          }
        });
    if (param.definition instanceof Term.Known known
        && param.indexing.isScalar()
        && param.restrictions.isEmpty()) {
      param.known = known;
    } else if (param.indexing.isScalar()
        && !param.restrictions.isEmpty()
        && param.definition != null) {
      problem.checks.add(() -> symbols.store.value(new Item(param, Tuple.EMPTY), param.name));
    }
  }

  private void parameterAttribute(Entity param) {
    Token word = lexer.peek();
    if (value(param, parser::sum) || lexer.accept(",")) {
      return;
    }
    if (lexer.seesRelation()) {
      lexer.next();
      Term limit = symbols.withoutVariables("a check", parser::sum);
      param.restrict(word, value -> Values.holds(value, word, limit.value()));
    } else if (lexer.accept("in")) {
      Term set = symbols.withoutVariables("a set", () -> sets.setOf(1, word));
      param.restrict(word, value -> SetAlgebra.test(set).test(Values.tuple(value, word)));
    } else if (lexer.accept("integer")) {
      param.restrict(
          word, value -> value instanceof Rational || Values.rational(value, word).isInteger());
    } else if (lexer.accept("binary") || lexer.accept("logical")) {
      param.restrict(word, value -> value instanceof Expr u && (u.is(0) || u.is(1)));
    } else if (lexer.accept("symbolic")) {
      param.symbolic = true;
    } else {
      throw lexer.unexpected("':=', 'default', a check or ';'");
    }
  }

  void variable() {
    Entity entity = head(Role.VARIABLE);
    Column column = new Column(entity);
    symbols.becomeStrict();
    define(
        entity,
        () -> {
          while (!lexer.seesEnd() && entity.role == Role.VARIABLE) {
            variableAttribute(column);
          }
        });
    if (entity.role == Role.VARIABLE) {
      symbols.add(column);
    } else if (entity.definition instanceof Term.Known known && entity.indexing.isScalar()) {
      entity.known = known;
    }
  }

  private void variableAttribute(Column column) {
    Entity entity = column.entity;
    if (lexer.accept(">=")) {
      column.lower.add(symbols.withoutVariables("a bound", this::side));
    } else if (lexer.accept("<=")) {
      column.upper.add(symbols.withoutVariables("a bound", this::side));
    } else if (lexer.accept("integer")) {
      column.integer = true;
    } else if (lexer.accept("binary")) {
      column.makeBinary();
    } else if (lexer.accept(":=") || lexer.accept("default")) {
      entity.fallback = parser.sum(); // A starting value matters only to 'fix' and 'let'.
    } else if (COEFFICIENTS.contains(lexer.peek().text())) {
      column.coefficients.add(
          symbols.scoped(() -> symbols.withoutVariables("a coefficient", this::coefficient)));
    } else if (lexer.accept("suffix")) {
      Suffixes.of(entity, lexer.name()).fallback =
          symbols.withoutVariables("a suffix", parser::sum);
    } else if (lexer.sees("in")) {
      valuesOf(column, lexer.next());
    } else if (!column.integer
        && column.lower.isEmpty()
        && column.upper.isEmpty()
        && column.coefficients.isEmpty()
        && column.zeroOrWithin.isEmpty()
        && entity.suffixes.isEmpty()
        && lexer.accept("=")) {
      entity.role = Role.DEFINED;
      entity.definition = parser.sum();
    } else if (!lexer.accept(",")) {
      throw lexer.unexpected("a bound, 'integer', 'binary' or ';'");
    }
  }

  /** Reads an interval of reals or of integers, perhaps after {@code {0} union}. */
  private void valuesOf(Column column, Token in) {
    boolean orZero = lexer.accept("{");
    boolean fits =
        column.zeroOrWithin.isEmpty()
            && (!orZero || (lexer.accept("0") && lexer.accept("}") && lexer.accept("union")));
    boolean integer = fits && lexer.accept("integer");
    if (!(integer || (fits && lexer.accept("interval"))) || !lexer.accept("[")) {
      throw in.error(
          "a variable in a set is not supported, except in interval[l,u] or integer[l,u],"
              + " or in {0} union one of those");
    }
    Term lower = symbols.withoutVariables("a bound", this::side);
    lexer.expect(",");
    Term upper = symbols.withoutVariables("a bound", this::side);
    lexer.expect("]");
    column.integer |= integer;
    if (orZero) {
      column.zeroOrWithin = List.of(lower, upper);
    } else {
      column.lower.add(lower);
      column.upper.add(upper);
    }
  }

  private Problem.Coefficient coefficient() {
    Token word = lexer.next();
    Indexing indexing = sets.optionalIndexing();
    Token name = lexer.name();
    Entity row = problem.labelled(name);
    if (word.text().equals("obj") ? row.role != Role.OBJECTIVE : !problem.open.contains(row)) {
      throw name.error("'obj' needs an objective, and the others a row with to_come or net_in");
    }
    Term.OfTuple subscript = Symbols.fitting(row, name, parser.subscript());
    boolean flow = word.text().equals("from") || word.text().equals("to");
    boolean unit =
        flow
            && (lexer.seesEnd()
                || lexer.sees(",")
                || lexer.seesRelation()
                || COEFFICIENTS.contains(lexer.peek().text()));
    Term value = unit ? new Term.Known(Expr.ONE) : parser.sum();
    return new Problem.Coefficient(
        indexing,
        row,
        subscript,
        word.text().equals("from") ? () -> Values.number(value.value(), word).negate() : value);
  }

  /** One side of a relation: an expression, or an infinity. */
  Term side() {
    Token first = lexer.next();
    Token word = first.text().equals("+") || first.text().equals("-") ? lexer.next() : first;
    if (symbols.takeAsInfinity(word)) {
      Rational infinity = first.text().equals("-") ? Rational.MINUS_INFINITY : Rational.INFINITY;
      return () -> infinity;
    }
    lexer.rewind(first);
    return parser.sum();
  }
}
