package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The table of Atoms.v. The variables of a theorem are numbered first. After them come the
 * functions of polynomials and the variables that a certificate adds, as they turn up.
 */
final class Atoms {
  /** In the order of {@code function} in Atoms.v. */
  enum Function {
    SAME,
    INV,
    SQRT,
    ABS,
    EXP,
    LN,
    POWER
  }

  /** The exponent is zero unless the function is {@link Function#POWER}. */
  record Atom(Function function, Polynomial operand, Rational exponent) {}

  private final int first;
  private final List<Atom> table = new ArrayList<>();
  private final Map<Atom, Integer> numbers = new HashMap<>();

  /** The number of each variable that the certificate has added, and the way back. */
  private final List<Integer> added = new ArrayList<>();

  private final Map<Integer, Integer> indices = new HashMap<>();

  Atoms(int variables) {
    first = variables;
  }

  int first() {
    return first;
  }

  List<Atom> table() {
    return table;
  }

  Atom get(int number) {
    return table.get(number - first);
  }

  /** The number of a variable of the certificate. */
  int number(int index) {
    return index < first ? index : added.get(index - first);
  }

  /** The certificate's index of a number that {@link #isVariable}. */
  int index(int number) {
    return indices.getOrDefault(number, number);
  }

  /** Whether the certificate knows this number as a variable, so that a cut may have it. */
  boolean isVariable(int number) {
    return number < first || indices.containsKey(number);
  }

  boolean is(int number, Function function) {
    return !isVariable(number) && get(number).function() == function;
  }

  /** Makes the certificate's next variable equal to a polynomial, and returns its number. */
  int define(Polynomial meaning) {
    int number = append(new Atom(Function.SAME, meaning, Rational.ZERO));
    indices.put(number, first + added.size());
    added.add(number);
    return number;
  }

  int of(Function function, Polynomial operand) {
    return numbers.computeIfAbsent(new Atom(function, operand, Rational.ZERO), this::append);
  }

  private int append(Atom atom) {
    table.add(atom);
    return first + table.size() - 1;
  }

  /** The atoms in a polynomial and in their operands, ascending. */
  NavigableSet<Integer> within(Polynomial polynomial) {
    NavigableSet<Integer> found = new TreeSet<>();
    collect(polynomial, found);
    return found;
  }

  private void collect(Polynomial polynomial, Set<Integer> found) {
    for (int v : polynomial.variables()) {
      if (!isVariable(v) && found.add(v)) {
        collect(get(v).operand(), found);
      }
    }
  }

  /** Whether this is an atom such as ln 2, which depends on no variable. */
  boolean isConstant(int number) {
    return !isVariable(number)
        && Arrays.stream(get(number).operand().variables()).allMatch(this::isConstant);
  }

  Polynomial expand(Expr expr) {
    return expand(Term.of(expr));
  }

  Polynomial expand(Vector coefficients) {
    NavigableMap<Monomial, Rational> terms = new TreeMap<>();
    for (int k = 0; k < coefficients.size(); k++) {
      Polynomial.add(terms, Monomial.of(number(coefficients.variable(k))), coefficients.value(k));
    }
    return new Polynomial(terms);
  }

  /** What {@code expand} in Statements.v gives. */
  Polynomial expand(Term term) {
    if (term instanceof Term.Variable variable) {
      return Polynomial.variable(number(variable.index()));
    } else if (term instanceof Term.Literal literal) {
      return Polynomial.of(Rational.of(literal.value()));
    } else if (term instanceof Term.Negation negation) {
      return expand(negation.operand()).negate();
    } else if (term instanceof Term.Power power) {
      Polynomial base = expand(power.base());
      if (Math.max(1L, base.degree()) * power.exponent() > Term.HIGHEST_POWER) {
        throw Term.tooHigh();
      }
      return base.pow(power.exponent());
    } else if (term instanceof Term.RealPower power) {
      return expand(power.meaning());
    } else if (term instanceof Term.Raise raise) {
      Atom atom = new Atom(Function.POWER, expand(raise.base()), raise.exponent());
      return Polynomial.variable(numbers.computeIfAbsent(atom, this::append));
    } else if (term instanceof Term.Call call) {
      Polynomial u = expand(call.operand());
      return call.function() == Function.INV && u.isConstant() && !u.isZero()
          ? Polynomial.of(Rational.ONE.over(u.constant()))
          : Polynomial.variable(of(call.function(), u));
    }
    Term.Binary binary = (Term.Binary) term;
    Polynomial a = expand(binary.left());
    Polynomial b = expand(binary.right());
    return switch (binary.operator()) {
      case ADD -> a.plus(b);
      case SUB -> a.minus(b);
      case MUL -> a.times(b);
      case MAX -> a.plus(b).plus(distance(a, b)).times(Rational.HALF);
      case MIN -> a.plus(b).minus(distance(a, b)).times(Rational.HALF);
    };
  }

  private Polynomial distance(Polynomial a, Polynomial b) {
    return Polynomial.variable(of(Function.ABS, a.minus(b)));
  }
}
