package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Names;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.symbolic.Forms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each product with a binary variable a variable of its own, in a row that is not convex as
 * it stands. McCormick's inequalities tie the two together at every integer point.
 */
final class Products {
  private final Ledger ledger;
  private final Names names;
  private final Map<Integer, Expr> meanings;

  /** Notes in {@code meanings} what each new variable stands for. */
  Products(Ledger ledger, Names names, Map<Integer, Expr> meanings) {
    this.ledger = ledger;
    this.names = names;
    this.meanings = meanings;
  }

  /** Says if it has put other inequalities in the row's place. */
  boolean name(Inequality row) {
    Map<Expr, Integer> factors = new LinkedHashMap<>();
    collect(row.function(), factors);
    if (factors.isEmpty() || Forms.convex(row).isPresent()) {
      return false;
    }
    int next = ledger.program().variables().size();
    List<Step.Product.Named> parts = new ArrayList<>();
    factors.forEach(
        (product, factor) -> {
          meanings.put(next + parts.size(), product);
          parts.add(new Step.Product.Named(names.fresh(row.name() + ".product"), product, factor));
        });
    ledger.apply(new Step.Product(row.name(), parts, names.fresh(row.name() + ".named")));
    return true;
  }

  /** Finds the outermost such products, each with the position of its binary factor. */
  private void collect(Expr expr, Map<Expr, Integer> factors) {
    List<Expr> operands = expr.operands();
    if (expr.op() == Op.PRODUCT && operands.stream().filter(Expr::hasVariables).count() > 1) {
      for (int k = 0; k < operands.size(); k++) {
        if (isTwoValued(operands.get(k)) && isBounded(expr)) {
          factors.put(expr, k);
          return;
        }
      }
    }
    operands.stream()
        .filter(operand -> !operand.isAffine())
        .forEach(operand -> collect(operand, factors));
  }

  /** Without bounds on the other factors, the inequalities would not tie it. */
  private boolean isBounded(Expr product) {
    Box box = Box.of(product.variables(), ledger.program().variables());
    Interval range = Enclosure.range(product, box, Precision.DOUBLE);
    return range.low().isFinite() && range.high().isFinite();
  }

  private boolean isTwoValued(Expr factor) {
    int[] variables = factor.isAffine() ? factor.variables() : new int[0];
    Variable only = variables.length == 1 ? ledger.program().variables().get(variables[0]) : null;
    return only != null
        && only.integer()
        && only.lower().isInteger()
        && only.upper().minus(only.lower()).equals(Rational.ONE);
  }
}
