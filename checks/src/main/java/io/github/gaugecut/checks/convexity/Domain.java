package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Work;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The conditions under which an expression is defined. */
public final class Domain {
  /** What an operator asks of its argument. */
  public enum Kind {
    NON_NEGATIVE,
    POSITIVE,
    NON_ZERO
  }

  /** The node is defined only where its argument is of this kind. */
  public record Condition(Expr node, Expr argument, Kind kind) {}

  private Domain() {}

  /** The distinct conditions on arguments with variables, inner ones first. */
  public static List<Condition> of(Expr expr) {
    return all(expr).stream().filter(condition -> condition.argument().hasVariables()).toList();
  }

  /**
   * The same with those on constants, so that together they say where the expression is defined.
   */
  public static List<Condition> all(Expr expr) {
    List<Condition> conditions = new ArrayList<>();
    collect(expr, new HashSet<>(), conditions);
    return List.copyOf(conditions);
  }

  private static void collect(Expr node, Set<Expr> seen, List<Condition> conditions) {
    // An affine function divides by nothing but numbers other than zero, and is defined everywhere.
    if (node.isAffine()) {
      return;
    }
    Work.charge(2.0 * node.operands().size());
    node.operands().forEach(operand -> collect(operand, seen, conditions));
    Kind kind = kind(node);
    if (kind != null && seen.add(node)) {
      conditions.add(new Condition(node, node.operand(node.op() == Op.DIVIDE ? 1 : 0), kind));
    }
  }

  private static @Nullable Kind kind(Expr node) {
    return switch (node.op()) {
      case DIVIDE -> Kind.NON_ZERO;
      case LOG, LOG10 -> Kind.POSITIVE;
      case SQRT -> Kind.NON_NEGATIVE;
      case POWER -> {
        Rational exponent = node.operand(1).value();
        if (!node.operand(1).isConstant()) {
          yield Kind.POSITIVE;
        }
        if (exponent.isInteger()) {
          yield exponent.signum() < 0 ? Kind.NON_ZERO : null;
        }
        yield exponent.signum() < 0 ? Kind.POSITIVE : Kind.NON_NEGATIVE;
      }
      case CONSTANT, VARIABLE, SUM, PRODUCT, NEGATE, EXP, ABS, SIN, COS, ATAN, MIN, MAX -> null;
    };
  }
}
