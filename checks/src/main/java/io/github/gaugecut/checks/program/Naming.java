package io.github.gaugecut.checks.program;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.RejectedException.Fault;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Puts new variables in the places of subexpressions. */
final class Naming {
  private Naming() {}

  /**
   * The expression with each of the parts replaced. Each must occur, since only then is it sure to
   * be defined wherever the whole is.
   */
  static Expr replace(Expr whole, Map<Expr, Expr> parts) {
    Set<Expr> missing = new HashSet<>(parts.keySet());
    whole.forEach(missing::remove);
    if (!missing.isEmpty()) {
      throw Fault.DOES_NOT_FOLLOW.because("it names a function that does not occur");
    }
    return within(whole, parts);
  }

  private static Expr within(Expr expr, Map<Expr, Expr> parts) {
    Expr name = parts.get(expr);
    return name != null ? name : expr.map(operand -> within(operand, parts));
  }
}
