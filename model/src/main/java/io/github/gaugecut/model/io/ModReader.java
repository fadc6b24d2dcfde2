package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.io.Lexer.Kind;
import io.github.gaugecut.model.io.Lexer.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the statements of scalar AMPL, and of inline text, which is the same with less ceremony.
 */
final class ModReader {
  private static final Set<String> COMMANDS =
      Set.of("solve", "display", "option", "printf", "print", "reset", "model", "end");
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "set", "sets are part of indexed AMPL, which is not supported; write a .nl file",
          "data", "data sections are not supported; give each param its value with :=",
          "function", "imported functions are not supported",
          "suffix", "suffixes (SOS sets among them) are not supported",
          "let", "the command 'let' is not supported",
          "fix", "the command 'fix' is not supported; give the variable equal bounds",
          "drop", "the command 'drop' is not supported",
          "include", "the command 'include' is not supported");

  private final Lexer lexer;
  private final ExpressionParser parser;
  private final boolean inline;
  private final Map<String, Expr> symbols = new LinkedHashMap<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final Set<String> labels = new HashSet<>();
  private @Nullable Objective objective;

  private ModReader(String name, String text, boolean inline) {
    this.lexer = new Lexer(name, text);
    this.parser = new ExpressionParser(lexer, this::meaning);
    this.inline = inline;
  }

  static Model file(String name, String text) {
    return new ModReader(name, text, false).model(name);
  }

  static Model inline(String name, String text) {
    return new ModReader(name, text, true).model(name);
  }

  private Model model(String name) {
    if (lexer.peek().kind() == Kind.END) {
      throw lexer.error(lexer.peek(), "the model is empty");
    }
    while (lexer.peek().kind() != Kind.END) {
      if (!lexer.accept(";")) {
        statement();
        if (Math.max(symbols.size(), constraints.size()) > Limits.ENTITIES) {
          throw lexer.error(
              lexer.peek(), "too many variables or constraints: the limit is " + Limits.ENTITIES);
        }
        if (!inline || lexer.peek().kind() != Kind.END) {
          lexer.expect(";");
        }
      }
    }
    Names fresh = new Names(labels);
    for (int k = 0; k < constraints.size(); k++) {
      Constraint c = constraints.get(k);
      if (c.name().isEmpty()) {
        constraints.set(
            k, new Constraint(fresh.fresh("c" + (k + 1)), c.lower(), c.body(), c.upper()));
      }
    }
    try {
      return new Model(variables, constraints, objective == null ? Objective.NONE : objective);
    } catch (InputException e) {
      throw e.at(name);
    }
  }

  private void statement() {
    Token first = lexer.next();
    String word = first.text();
    // A word is a keyword only where it cannot start an expression or be a label.
    boolean keyword = lexer.peek().kind() == Kind.NAME || lexer.sees(";");
    if (word.matches("m(in|ax)imi[sz]e")
        || (inline && word.matches("min|max") && !lexer.sees("(") && !lexer.sees(":"))) {
      objective(first);
    } else if (word.equals("s.t.") || (word.matches("subject|subj") && lexer.accept("to"))) {
      constraint();
    } else if (keyword && word.equals("var")) {
      variable();
    } else if (keyword && word.equals("param")) {
      parameter();
    } else if (keyword && UNSUPPORTED.containsKey(word)) {
      throw lexer.error(first, Objects.requireNonNull(UNSUPPORTED.get(word)));
    } else if (keyword && COMMANDS.contains(word)) {
      while (!lexer.sees(";") && lexer.peek().kind() != Kind.END) {
        lexer.next();
      }
    } else if (first.kind() == Kind.NAME
        && lexer.peek().kind() == Kind.NAME
        && !symbols.containsKey(word)
        && !inline) {
      throw lexer.error(
          first,
          "unknown statement "
              + first.quoted()
              + Spelling.hint(word, List.of("var", "param", "minimize", "maximize", "subject")));
    } else {
      lexer.putBack(first);
      constraint();
    }
  }

  private Expr meaning(Token name) {
    Expr known = symbols.get(name.text());
    if (known != null) {
      return known;
    }
    if (name.text().equals("Infinity")) {
      throw lexer.error(name, "Infinity can only be a bound");
    }
    if (!inline || Op.function(name.text()).isPresent()) {
      String hint = Spelling.hint(name.text(), symbols.keySet());
      String advice =
          Op.function(name.text()).isPresent()
              ? "; a function needs brackets"
              : "; declare it with 'var'";
      throw lexer.error(name, "unknown name " + name.quoted() + (hint.isEmpty() ? advice : hint));
    }
    return declare(Variable.free(name.text()));
  }

  private Expr declare(Variable variable) {
    Expr reference = Expr.variable(variables.size());
    variables.add(variable);
    symbols.put(variable.name(), reference);
    return reference;
  }

  private Token newName() {
    if (lexer.peek().kind() != Kind.NAME) {
      throw lexer.unexpected("a name");
    }
    Token name = lexer.next();
    if (symbols.containsKey(name.text())) {
      throw lexer.error(name, name.quoted() + " is declared twice");
    }
    return name;
  }

  private void variable() {
    Token name = newName();
    Rational lower = Rational.MINUS_INFINITY;
    Rational upper = Rational.INFINITY;
    boolean integer = false;
    while (!lexer.sees(";") && lexer.peek().kind() != Kind.END) {
      if (lexer.accept(">=")) {
        lower = lower.max(bound(Rational.MINUS_INFINITY));
      } else if (lexer.accept("<=")) {
        upper = upper.min(bound(Rational.INFINITY));
      } else if (lexer.accept("integer")) {
        integer = true;
      } else if (lexer.accept("binary")) {
        integer = true;
        lower = lower.max(Rational.ZERO);
        upper = upper.min(Rational.ONE);
      } else if (lexer.accept(":=") || lexer.accept("default")) {
        parser.sum(); // A starting value changes nothing that the model says.
      } else if (!integer && !lower.isFinite() && !upper.isFinite() && lexer.accept("=")) {
        symbols.put(name.text(), parser.sum());
        return;
      } else if (!lexer.accept(",")) {
        throw lexer.unexpected("a bound, 'integer', 'binary' or ';'");
      }
    }
    declare(new Variable(name.text(), lower, upper, integer));
  }

  /** A rational number, or the one infinity that makes sense here. */
  private Rational bound(Rational infinity) {
    Token start = lexer.peek();
    Side side = side();
    Rational value = side.number();
    if (value == null || (!value.isFinite() && !value.equals(infinity))) {
      throw lexer.error(
          start, "a bound must be a rational number; state anything else as a constraint");
    }
    return value;
  }

  private void parameter() {
    Token name = newName();
    if (!lexer.accept(":=") && !lexer.accept("=") && !lexer.accept("default")) {
      throw lexer.unexpected("':=' and the value of " + name.quoted());
    }
    Expr value = parser.sum();
    if (value.hasVariables()) {
      throw lexer.error(name, "the value of a param must be a constant");
    }
    symbols.put(name.text(), value);
  }

  private void objective(Token keyword) {
    if (objective != null) {
      throw lexer.error(keyword, "several objectives are not supported; keep one");
    }
    String label = label();
    objective =
        new Objective(
            label.isEmpty() ? Objective.NONE.name() : label,
            keyword.text().startsWith("max"),
            parser.sum());
  }

  private String label() {
    Token name = lexer.next();
    if (name.kind() != Kind.NAME || !lexer.accept(":")) {
      lexer.putBack(name);
      return "";
    }
    if (!labels.add(name.text())) {
      throw lexer.error(name, name.quoted() + " is declared twice");
    }
    return name.text();
  }

  /** One side of a relation: an expression, or an infinity. */
  private record Side(Expr expr, @Nullable Rational number) {}

  private Side side() {
    Token first = lexer.next();
    if (first.text().equals("Infinity")
        || (first.text().matches("[+-]") && lexer.accept("Infinity"))) {
      return new Side(
          Expr.ZERO, first.text().equals("-") ? Rational.MINUS_INFINITY : Rational.INFINITY);
    }
    lexer.putBack(first);
    Expr expr = parser.sum();
    return new Side(expr, expr.isConstant() ? expr.value() : null);
  }

  private void constraint() {
    String label = label();
    Token start = lexer.peek();
    List<Side> sides = new ArrayList<>(List.of(side()));
    String relation = lexer.peek().text();
    if (lexer.peek().kind() == Kind.NAME && !lexer.sees("complements")) {
      throw lexer.error(
          lexer.peek(),
          "expected an operator before " + lexer.peek().quoted() + "; a product needs '*'");
    }
    if (!relation.matches("<=|>=|=")) {
      throw lexer.unexpected("'<=', '>=' or '='");
    }
    while (sides.size() < (relation.equals("=") ? 2 : 3) && lexer.accept(relation)) {
      sides.add(side());
    }
    if (relation.equals(">=")) {
      Collections.reverse(sides);
    }
    Constraint constraint;
    try {
      constraint = ascending(label, sides, relation.equals("="));
    } catch (InputException e) {
      throw lexer.error(start, String.valueOf(e.getMessage()));
    }
    Expr body = constraint.body();
    if (inline && label.isEmpty() && body.op() == Op.VARIABLE && !relation.equals("=")) {
      variables.set(
          body.index(), variables.get(body.index()).within(constraint.lower(), constraint.upper()));
    } else {
      constraints.add(constraint);
    }
  }

  /** The constraint that the sides ascend, or are equal. */
  private static Constraint ascending(String name, List<Side> sides, boolean equal) {
    Side left = sides.get(0);
    Side right = sides.get(sides.size() - 1);
    Rational low = left.number();
    Rational high = right.number();
    if (sides.size() == 3) {
      Rational middle = sides.get(1).number();
      if (low == null || high == null || (middle != null && !middle.isFinite())) {
        throw new InputException("a double inequality needs a rational number at each end");
      }
      return new Constraint(name, low, sides.get(1).expr(), high);
    }
    if (high != null && (low == null || low.isFinite())) {
      return new Constraint(name, equal ? high : Rational.MINUS_INFINITY, left.expr(), high);
    }
    if (low != null) {
      return new Constraint(name, low, right.expr(), equal ? low : Rational.INFINITY);
    }
    return new Constraint(
        name,
        equal ? Rational.ZERO : Rational.MINUS_INFINITY,
        left.expr().minus(right.expr()),
        Rational.ZERO);
  }
}
