package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewritings of a maximum, whose set is the intersection of its operands' sets. */
public final class Intersection {
  /** The step that moves the other terms inside a max, a -min or an abs. */
  public static final String SPLIT = "split";

  private static final Pattern OPERAND = Pattern.compile("operand:(\\d{1,9}):(\\w+)");

  private Intersection() {}

  /** The step that applies a {@link Rewriting} to the k-th operand of a maximum. */
  public static String operandStep(int k, String rewriting) {
    return "operand:" + k + ":" + rewriting;
  }

  /** A function as a {@link Rewriting} gives it, or null if the step is none of these or fails. */
  static @Nullable Expr apply(String step, Expr g, Region region) {
    Matcher named = OPERAND.matcher(step);
    if (!named.matches()) {
      return step.equals(SPLIT) ? split(Terms.of(g)) : null;
    }
    int k = Integer.parseInt(named.group(1));
    Rewriting rewriting = Rewriting.named(named.group(2));
    Expr rewritten =
        rewriting == null || g.op() != Op.MAX || k >= g.operands().size()
            ? null
            : rewriting.apply(g.operand(k), region);
    if (rewritten == null) {
      return null;
    }
    List<Expr> operands = new ArrayList<>(g.operands());
    operands.set(k, rewritten);
    return Expr.of(Op.MAX, operands);
  }

  static @Nullable Expr split(Terms g) {
    for (Map.Entry<Expr, Rational> term : g.atoms().entrySet()) {
      Expr atom = term.getKey();
      Rational c = term.getValue();
      if (c.signum() > 0 ? atom.op() == Op.MAX || atom.op() == Op.ABS : atom.op() == Op.MIN) {
        Expr rest = g.sumOf(other -> !other.equals(atom)).plus(g.affinePart());
        Expr u = atom.operand(0);
        List<Expr> cases = atom.op() == Op.ABS ? List.of(u, u.negate()) : atom.operands();
        return Expr.of(Op.MAX, cases.stream().map(part -> part.times(c).plus(rest)).toList());
      }
    }
    return null;
  }
}
