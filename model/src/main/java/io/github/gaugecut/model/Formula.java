package io.github.gaugecut.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Writes an expression in {@code .mod} syntax, with no more brackets than it needs. */
final class Formula {
  /** How tightly a piece of text binds, loosest first. */
  private enum Binding {
    SUM,
    SIGN,
    PRODUCT,
    POWER,
    ATOM
  }

  private final StringBuilder text = new StringBuilder();
  private final IntFunction<String> names;

  private Formula(IntFunction<String> names) {
    this.names = names;
  }

  static String of(Expr expr, IntFunction<String> names) {
    Formula formula = new Formula(names);
    formula.write(expr, Binding.SUM);
    return formula.text.toString();
  }

  private void write(Expr expr, Binding needed) {
    boolean brackets = binding(expr).compareTo(needed) < 0;
    text.append(brackets ? "(" : "");
    if (isNegative(expr)) {
      text.append('-');
      write(positive(expr), Binding.PRODUCT);
    } else {
      writePositive(expr);
    }
    text.append(brackets ? ")" : "");
  }

  private void writePositive(Expr expr) {
    switch (expr.op()) {
      case CONSTANT -> text.append(expr.value());
      case VARIABLE -> text.append(names.apply(expr.index()));
      case SUM -> {
        write(expr.operand(0), Binding.SUM);
        for (Expr term : expr.operands().subList(1, expr.operands().size())) {
          boolean negative = isNegative(term);
          text.append(negative ? " - " : " + ");
          write(negative ? positive(term) : term, negative ? Binding.PRODUCT : Binding.SUM);
        }
      }
      case PRODUCT -> join(expr, "*", Binding.PRODUCT);
      case DIVIDE -> {
        write(expr.operand(0), Binding.PRODUCT);
        text.append('/');
        write(expr.operand(1), Binding.POWER);
      }
      case POWER -> join(expr, "^", Binding.ATOM);
      default -> {
        text.append(expr.op().functionName().orElseThrow()).append('(');
        join(expr, ", ", Binding.SUM);
        text.append(')');
      }
    }
  }

  private void join(Expr expr, String separator, Binding needed) {
    for (int k = 0; k < expr.operands().size(); k++) {
      text.append(k > 0 ? separator : "");
      write(expr.operand(k), needed);
    }
  }

  private static boolean isNegative(Expr expr) {
    return switch (expr.op()) {
      case NEGATE -> true;
      case CONSTANT -> expr.value().signum() < 0;
      case PRODUCT, DIVIDE -> isNegative(expr.operand(0));
      default -> false;
    };
  }

  /** The expression without the minus sign that it starts with. */
  private static Expr positive(Expr negative) {
    if (negative.op() == Op.NEGATE || negative.isConstant()) {
      return negative.negate();
    }
    List<Expr> operands = new ArrayList<>(negative.operands());
    operands.set(0, positive(operands.get(0)));
    return Expr.of(negative.op(), operands);
  }

  private static Binding binding(Expr expr) {
    if (isNegative(expr)) {
      return Binding.SIGN;
    }
    return switch (expr.op()) {
      case SUM -> Binding.SUM;
      case PRODUCT, DIVIDE -> Binding.PRODUCT;
      case POWER -> Binding.POWER;
      case CONSTANT -> expr.value().toString().contains("/") ? Binding.PRODUCT : Binding.ATOM;
      default -> Binding.ATOM;
    };
  }
}
