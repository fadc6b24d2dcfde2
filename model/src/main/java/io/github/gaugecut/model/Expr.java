package io.github.gaugecut.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression over numbered variables, equal to another when their trees are equal.
 *
 * <p>The factories fold rational constants and drop neutral operands. They never change where an
 * expression is defined: {@code 0 * log(x)} and {@code x / x} stay as they are.
 */
public final class Expr {
  public static final Expr ZERO = constant(Rational.ZERO);
  public static final Expr ONE = constant(Rational.ONE);

  private static final int FOLDED_BITS = 20_000;

  /** An expression with so many nodes remembers its variables. */
  private static final int MANY = 200;

  private final Op op;
  private final List<Expr> operands;
  private final Rational value;
  private final int index;
  private final int hash;
  private final int depth;
  private final int size;

  /** At most 3. As a byte, it makes each node a seventh smaller. */
  private final byte degree;

  private final boolean varies;

  private volatile int @Nullable [] variables;

  @Bounded("a hash code may wrap; sums of ints are taken in longs, and then capped")
  private Expr(Op op, List<Expr> operands, Rational value, int index) {
    Work.charge(20 + 2.0 * operands.size());
    this.op = op;
    this.operands = List.copyOf(operands);
    this.value = value;
    this.index = index;
    int hashed = 31 * (31 * op.name().hashCode() + value.hashCode()) + index;
    int deepest = 0;
    long nodes = 1;
    long degrees = 0;
    int highest = 0;
    boolean anyVariable = op == Op.VARIABLE;
    // By index, since an iterator for each of a million nodes is a tenth of what reading allocates.
    for (int k = 0; k < this.operands.size(); k++) {
      Expr operand = this.operands.get(k);
      anyVariable |= operand.varies;
      hashed = Integer.rotateLeft(hashed * 0x9E3779B1, 13) + operand.hash;
      deepest = Math.max(deepest, operand.depth);
      nodes += operand.size;
      degrees += operand.degree;
      highest = Math.max(highest, operand.degree);
    }
    this.hash = hashed;
    this.varies = anyVariable;
    this.depth = deepest + 1;
    this.size = (int) Math.min(nodes, Integer.MAX_VALUE);
    long polynomialDegree =
        switch (op) {
          case CONSTANT -> 0;
          case VARIABLE -> 1;
          case SUM, NEGATE -> highest;
          case PRODUCT ->
              operand(1).isConstant()
                      || (operands.size() > 2
                          && this.operands.stream().skip(2).anyMatch(Expr::isConstant))
                  ? 3
                  : degrees;
          case DIVIDE -> operand(1).isConstant() && !operand(1).is(0) ? highest : 3;
          case POWER -> operand(1).is(2) ? 2L * highest : 3;
          default -> 3;
        };
    // Constants too long to fold stay as they are written, and count as no rational coefficient.
    this.degree = op == Op.CONSTANT || varies ? (byte) Math.min(3, polynomialDegree) : 3;
  }

  public static Expr constant(Rational value) {
    if (!value.isFinite()) {
      throw new InputException("an expression cannot hold an infinite constant");
    }
    return new Expr(Op.CONSTANT, List.of(), value, -1);
  }

  public static Expr constant(double value) {
    return constant(Rational.of(value));
  }

  public static Expr variable(int index) {
    return new Expr(Op.VARIABLE, List.of(), Rational.ZERO, index);
  }

  /** The sum of each coefficient times its variable. */
  public static Expr linear(Vector coefficients) {
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < coefficients.size(); k++) {
      if (coefficients.value(k).signum() != 0) {
        terms.add(variable(coefficients.variable(k)).times(coefficients.value(k)));
      }
    }
    return sum(terms);
  }

  public static Expr sum(List<Expr> terms) {
    List<Expr> kept = new ArrayList<>();
    Rational constant = Rational.ZERO;
    for (Expr term : terms) {
      if (term.isConstant() && constant.bitLength() < FOLDED_BITS) {
        constant = constant.plus(term.value);
      } else {
        kept.add(term);
      }
    }
    if (constant.signum() != 0 || kept.isEmpty()) {
      kept.add(constant(constant));
    }
    return kept.size() == 1 ? kept.get(0) : node(Op.SUM, kept);
  }

  public static Expr product(List<Expr> factors) {
    if (factors.size() == 2 && factors.get(0).isConstant() && !factors.get(1).isConstant()) {
      // The commonest product needs no folding.
      return factors.get(0).is(1) ? factors.get(1) : node(Op.PRODUCT, factors);
    }
    List<Expr> kept = new ArrayList<>();
    Rational constant = Rational.ONE;
    for (Expr factor : factors) {
      if (factor.isConstant() && constant.bitLength() < FOLDED_BITS) {
        constant = constant.times(factor.value);
      } else {
        kept.add(factor);
      }
    }
    if (!constant.equals(Rational.ONE) || kept.isEmpty()) {
      kept.add(0, constant(constant));
    }
    return kept.size() == 1 ? kept.get(0) : node(Op.PRODUCT, kept);
  }

  /** Applies any operator that has operands. */
  public static Expr of(Op op, List<Expr> operands) {
    int arity = op == Op.DIVIDE || op == Op.POWER ? 2 : 1;
    boolean leaf = op == Op.CONSTANT || op == Op.VARIABLE;
    if (leaf || (op.isVariadic() ? operands.isEmpty() : operands.size() != arity)) {
      throw new InputException(
          op.name().toLowerCase(Locale.ROOT) + " cannot take " + operands.size() + " operands");
    }
    Expr first = operands.get(0);
    boolean constants = operands.stream().allMatch(Expr::isConstant);
    return switch (op) {
      case SUM -> sum(operands);
      case PRODUCT -> product(operands);
      case NEGATE -> first.negate();
      case DIVIDE -> first.over(operands.get(1));
      case POWER -> first.pow(operands.get(1));
      case ABS -> constants ? constant(first.value.abs()) : node(op, operands);
      case MIN, MAX -> {
        BinaryOperator<Rational> pick = op == Op.MIN ? Rational::min : Rational::max;
        yield constants
            ? constant(operands.stream().map(Expr::value).reduce(first.value, pick))
            : operands.size() == 1 ? first : node(op, operands);
      }
      case EXP, COS -> first.is(0) ? ONE : node(op, operands);
      case LOG, LOG10 -> first.is(1) ? ZERO : node(op, operands);
      case SQRT -> constants ? squareRoot(first) : node(op, operands);
      default -> node(op, operands);
    };
  }

  private static Expr squareRoot(Expr constant) {
    Rational square = constant.value;
    Work.charge(Math.pow(square.bitLength(), 2) / 20);
    Rational root = Rational.of(square.numerator().abs().sqrt(), square.denominator().sqrt());
    return root.pow(2).equals(square) ? constant(root) : node(Op.SQRT, List.of(constant));
  }

  private static Expr node(Op op, List<Expr> operands) {
    return new Expr(op, operands, Rational.ZERO, -1);
  }

  /** Applies a function of one operand. */
  public Expr apply(Op function) {
    return of(function, List.of(this));
  }

  public Expr negate() {
    if (isConstant()) {
      return constant(value.negate());
    }
    return op == Op.NEGATE ? operand(0) : node(Op.NEGATE, List.of(this));
  }

  public Expr plus(Expr other) {
    return sum(List.of(this, other));
  }

  public Expr minus(Expr other) {
    return plus(other.negate());
  }

  public Expr times(Expr other) {
    return product(List.of(this, other));
  }

  public Expr times(Rational factor) {
    return factor.equals(Rational.MINUS_ONE) ? negate() : times(constant(factor));
  }

  public Expr over(Expr divisor) {
    if (divisor.is(1)) {
      return this;
    }
    return isConstant() && divisor.isConstant() && !divisor.is(0) && value.bitLength() < FOLDED_BITS
        ? constant(value.over(divisor.value))
        : node(Op.DIVIDE, List.of(this, divisor));
  }

  @Bounded("the exponent is below FOLDED_BITS")
  public Expr pow(Expr exponent) {
    if (exponent.is(1)) {
      return this;
    }
    if (isConstant() && exponent.isConstant() && exponent.value.isInteger()) {
      double power = exponent.value.doubleValue();
      if ((power >= 0 || !is(0)) && Math.abs(power) * value.bitLength() < FOLDED_BITS) {
        return constant(value.pow((int) power));
      }
    }
    return node(Op.POWER, List.of(this, exponent));
  }

  public Expr pow(Rational exponent) {
    return pow(constant(exponent));
  }

  /** Replaces each variable by an expression. */
  public Expr substitute(IntFunction<Expr> replacement) {
    return op == Op.VARIABLE
        ? replacement.apply(index)
        : map(operand -> operand.substitute(replacement));
  }

  /** The same operator on changed operands. */
  public Expr map(UnaryOperator<Expr> change) {
    if (operands.isEmpty()) {
      return this;
    }
    List<Expr> changed = new ArrayList<>();
    for (Expr operand : operands) {
      changed.add(change.apply(operand));
    }
    return of(op, changed);
  }

  /** Visits every node of the tree, operands first. */
  public void forEach(Consumer<Expr> visitor) {
    Work.charge(2.0 * size);
    visit(visitor);
  }

  private void visit(Consumer<Expr> visitor) {
    for (int k = 0; k < operands.size(); k++) {
      operands.get(k).visit(visitor);
    }
    visitor.accept(this);
  }

  /** The variables that occur, ascending. */
  public int[] variables() {
    int[] known = variables;
    if (known == null) {
      Work.charge(2.0 * Math.min(size, (double) MANY * operands.size()));
      IntStream.Builder found = IntStream.builder();
      addVariables(found);
      int[] sorted = found.build().toArray();
      Arrays.sort(sorted);
      known = Vector.union(sorted, new int[0]);
      variables = size >= MANY ? known : null;
    }
    Work.charge(known.length);
    return known.clone();
  }

  private void addVariables(IntStream.Builder found) {
    if (op == Op.VARIABLE) {
      found.add(index);
    }
    for (int k = 0; varies && k < operands.size(); k++) {
      Expr operand = operands.get(k);
      if (operand.size < MANY) {
        operand.addVariables(found);
      } else {
        Arrays.stream(operand.variables()).forEach(found);
      }
    }
  }

  public Op op() {
    return op;
  }

  public List<Expr> operands() {
    return operands;
  }

  public Expr operand(int position) {
    return operands.get(position);
  }

  /** The value of a constant. */
  public Rational value() {
    return value;
  }

  /** The number of a variable. */
  public int index() {
    return index;
  }

  /** Whether this is a rational constant. {@code sqrt(2)} is not. */
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether a variable occurs. */
  public boolean hasVariables() {
    return varies;
  }

  /** Whether this is the given integer. */
  public boolean is(int integer) {
    return isConstant() && value.doubleValue() == integer && value.isInteger();
  }

  /** Whether this is written as a polynomial of degree at most 1 with rational coefficients. */
  public boolean isAffine() {
    return degree <= 1;
  }

  /** Whether this is written as a polynomial of degree at most 2 with rational coefficients. */
  public boolean isQuadratic() {
    return degree <= 2;
  }

  /** The levels of nesting. */
  public int depth() {
    return depth;
  }

  /** The number of nodes when shared operands are written out. */
  public int size() {
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Expr expr) || this == expr || hash != expr.hash) {
      return this == other;
    }
    if (!operands.isEmpty()) {
      Work.charge(2.0 + operands.size());
    }
    return op == expr.op
        && index == expr.index
        && value.equals(expr.value)
        && operands.equals(expr.operands);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** The expression in {@code .mod} syntax, with the variables called v0, v1 and so on. */
  @Override
  public String toString() {
    return toString(variable -> "v" + variable);
  }

  /** The expression in {@code .mod} syntax. */
  public String toString(IntFunction<String> names) {
    Work.charge(10.0 * size);
    return Formula.of(this, names);
  }
}
