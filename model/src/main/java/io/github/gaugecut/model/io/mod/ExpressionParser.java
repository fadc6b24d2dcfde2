package io.github.gaugecut.model.io.mod;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.mod.Lexer.Kind;
import io.github.gaugecut.model.io.mod.Lexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Parses arithmetic with AMPL's precedence: {@code -x^2} is {@code -(x^2)}, ^ groups right, {@code
 * sum} takes a product, and a branch of {@code if} takes a sum.
 */
final class ExpressionParser {
  private static final Set<String> ITERATED =
      Set.of("sum", "prod", "min", "max", "forall", "exists", "setof", "union", "inter");

  /** Two for each of as many coefficients as the other formats may have. */
  private static final int OPERANDS = 2_500_000;

  final SetParser sets;
  private final Lexer lexer;
  private final Symbols symbols;
  private final Arithmetic arithmetic;
  private final Functions functions;
  private int brackets;
  private int signsAndPowers;
  private int operandsRead;

  ExpressionParser(Lexer lexer, Symbols symbols) {
    this.lexer = lexer;
    this.symbols = symbols;
    this.arithmetic = new Arithmetic(symbols.store.budget);
    this.functions = new Functions(arithmetic);
    this.sets = new SetParser(lexer, symbols, this);
  }

  Term sum() {
    Token start = lexer.peek();
    List<Term> terms = new ArrayList<>(List.of(product()));
    int chain = 0;
    while (lexer.sees("+") || lexer.sees("-") || lexer.sees("less")) {
      Token operator = lexer.next();
      switch (operator.text()) {
        case "+" -> terms.add(product());
        case "-" -> terms.add(arithmetic.negate(operator, product()));
        default -> {
          requireDepth(++chain, operator);
          List<Term> both = List.of(join(start, terms, Expr::sum), product());
          Term excess =
              arithmetic.apply(operator, both, u -> Arithmetic.excess(u.get(0), u.get(1)));
          terms = new ArrayList<>(List.of(excess));
        }
      }
    }
    return join(start, terms, Expr::sum);
  }

  private Term join(Token at, List<Term> parts, Function<List<Expr>, Expr> operator) {
    return parts.size() == 1 ? parts.get(0) : arithmetic.apply(at, parts, operator);
  }

  private Term product() {
    Token start = lexer.peek();
    List<Term> factors = new ArrayList<>(2);
    factors.add(signed());
    int chain = 0;
    while (lexer.sees("*") || lexer.sees("/") || lexer.sees("div") || lexer.sees("mod")) {
      Token operator = lexer.next();
      if (operator.text().equals("*")) {
        factors.add(signed());
      } else {
        Term dividend = join(start, factors, Expr::product);
        Term quotient =
            operator.text().equals("/")
                ? apply(operator, Op.DIVIDE, List.of(dividend, signed()))
                : arithmetic.divide(operator, dividend, signed());
        requireDepth(quotient instanceof Term.Known u ? u.value().depth() : ++chain, operator);
        factors = new ArrayList<>(List.of(quotient));
      }
    }
    return join(start, factors, Expr::product);
  }

  private Term apply(Token at, Op op, List<Term> operands) {
    return arithmetic.apply(at, operands, numbers -> Expr.of(op, numbers));
  }

  private Term signed() {
    Token first = lexer.peek();
    if (lexer.accept("-")) {
      return arithmetic.negate(first, afterOperator());
    }
    if (lexer.accept("+")) {
      return afterOperator();
    }
    if (symbols.mayBeEuler(first)) {
      lexer.next();
      Term exponent = lexer.accept("^") ? afterOperator() : new Term.Known(Expr.ONE);
      return arithmetic.apply(first, List.of(exponent), u -> symbols.euler(first, u.get(0)));
    }
    Term base = operand();
    return lexer.sees("^") ? apply(lexer.next(), Op.POWER, List.of(base, afterOperator())) : base;
  }

  private Term afterOperator() {
    requireDepth(++signsAndPowers, lexer.peek());
    Term result = signed();
    signsAndPowers--;
    return result;
  }

  /** Parses one level further in. */
  <T> T nested(Supplier<T> rule) {
    requireDepth(++brackets, lexer.peek());
    T result = rule.get();
    brackets--;
    return result;
  }

  void requireDepth(int levels, Token at) {
    if (levels > Limits.DEPTH) {
      throw at.error("too many levels of nesting: the limit is " + Limits.DEPTH);
    }
  }

  private Term operand() {
    Token token = lexer.peek();
    if (++operandsRead > OPERANDS) {
      throw token.error("too many operands in the text: the limit is " + OPERANDS);
    }
    if (lexer.accept("(")) {
      List<Term> parts = list(")");
      return parts.size() == 1 ? parts.get(0) : new Term.OfTuple(parts, token);
    } else if (lexer.accept("|")) {
      Term inner = nested(this::sum);
      lexer.expect("|");
      return apply(token, Op.ABS, List.of(inner));
    } else if (lexer.sees("{")) {
      return sets.braces();
    } else if (lexer.accept("<<")) {
      return nested(() -> piecewise(token));
    } else if (token.kind() == Kind.NUMBER) {
      return number(lexer.next());
    } else if (token.kind() == Kind.STRING) {
      String text = lexer.next().string();
      return () -> text;
    } else if (token.kind() != Kind.NAME) {
      throw lexer.unexpected("a number, a name or '('");
    }
    lexer.next();
    if (token.text().equals("if")) {
      return nested(() -> conditional(token));
    } else if (token.text().equals("Infinity")) {
      return () -> Rational.INFINITY;
    } else if (lexer.sees("{") && ITERATED.contains(token.text())) {
      return nested(() -> symbols.scoped(() -> iterated(token)));
    }
    return lexer.accept("(") ? call(token) : symbols.meaning(token, subscript());
  }

  /** The subscript that comes next, which is empty if there is none. */
  Term.OfTuple subscript() {
    Token open = lexer.peek();
    return new Term.OfTuple(lexer.accept("[") ? list("]") : List.of(), open);
  }

  private List<Term> list(String close) {
    List<Term> parts = new ArrayList<>();
    do {
      parts.add(nested(sets::any));
    } while (lexer.accept(","));
    lexer.expect(close);
    return parts;
  }

  private Term conditional(Token word) {
    Term condition = sets.any();
    lexer.expect("then");
    Term yes = sets.set();
    Term no = lexer.accept("else") ? sets.set() : new Term.Known(Expr.ZERO);
    Term chosen =
        () -> {
          if (!(condition instanceof SetParser.Comparison test)) {
            return (Values.truth(condition.value(), word) ? yes : no).value();
          }
          Object left = test.left().value();
          Object right = test.right().value();
          return left instanceof Expr u
                  && right instanceof Expr v
                  && (u.hasVariables() || v.hasVariables())
              ? arithmetic.conditional(word, u, test.relation(), v, yes, no)
              : (Values.holds(left, test.relation(), right) ? yes : no).value();
        };
    if (yes.dimension() == 0 && no.dimension() == 0) {
      return chosen;
    }
    return new Term.OfSet(
        SetAlgebra.shared(
            SetAlgebra.requireSet(yes, word).dimension(),
            SetAlgebra.requireSet(no, word).dimension(),
            word),
        () -> Values.set(chosen.value(), word));
  }

  private Term iterated(Token word) {
    Indexing indexing = sets.indexing();
    if (word.text().equals("setof")) {
      Term member = sum();
      return sets.algebra.listing(
          member.length(),
          word,
          add -> indexing.forEach(unused -> add.accept(Values.tuple(member.value(), word))));
    } else if (word.text().matches("union|inter")) {
      return sets.algebra.iterate(word, indexing, sets.operandOf(word));
    } else if (word.text().matches("forall|exists")) {
      Term body = sets.conjunction();
      boolean all = word.text().equals("forall");
      return () -> indexing.all(unused -> Values.truth(body.value(), word) == all) == all;
    }
    return arithmetic.iterate(word, indexing, product());
  }

  private Term piecewise(Token open) {
    Supplier<List<Expr>> breakpoints = constants(open);
    lexer.expect(";");
    Supplier<List<Expr>> slopes = constants(open);
    if (!lexer.acceptTwice(">")) {
      throw lexer.unexpected("'>>'");
    }
    Term argument = operand();
    if (lexer.sees("^")) {
      throw lexer.peek().error("a power of a piecewise-linear term needs brackets");
    }
    return () ->
        symbols.store.budget.made(
            Arithmetic.piecewise(
                open, breakpoints.get(), slopes.get(), Values.number(argument.value(), open)),
            open);
  }

  /** Constants with commas between, each of which may have an indexing before it. */
  private Supplier<List<Expr>> constants(Token at) {
    List<Map.Entry<Indexing, Term>> runs = new ArrayList<>();
    do {
      runs.add(symbols.scoped(() -> Map.entry(sets.optionalIndexing(), sum())));
    } while (lexer.accept(","));
    return () -> {
      List<Expr> all = new ArrayList<>();
      for (Map.Entry<Indexing, Term> run : runs) {
        run.getKey()
            .forEach(
                unused -> {
                  symbols.store.budget.keep(4, Budget.NODE, at);
                  all.add(Values.constant(run.getValue().value(), at));
                });
      }
      return all;
    };
  }

  private Term number(Token token) {
    Token next = lexer.peek();
    if (lexer.sees("(") || (next.kind() == Kind.NAME && token.touches(next))) {
      throw next.error(
          "a product needs '*'; did you mean '" + token.text() + "*" + next.text() + "'?");
    }
    return new Term.Known(Expr.constant(token.number()));
  }

  private Term call(Token name) {
    if (ITERATED.contains(name.text()) && Op.function(name.text()).isEmpty()) {
      throw name.error(name.quoted() + " needs braces, as in sum {i in 1..3} x[i]");
    }
    Functions.requireKnown(name);
    return functions.call(name, lexer.accept(")") ? List.of() : list(")"));
  }
}
