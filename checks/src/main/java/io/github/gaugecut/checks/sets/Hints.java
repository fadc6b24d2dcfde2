package io.github.gaugecut.checks.sets;

import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.Proof;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a search proposes for an inclusion. None of it is trusted. */
public interface Hints {
  /** Divides a box in two at a value of a variable. */
  record Split(int variable, Rational at) {
    /** One half. For an integer variable the high one starts at the next integer. */
    public Box half(Box box, boolean low, boolean integer) {
      return low
          ? box.within(variable, Rational.MINUS_INFINITY, at)
          : box.within(variable, integer ? at.floor().plus(Rational.ONE) : at, Rational.INFINITY);
    }
  }

  /** The chains of rewritings to try on an inequality, the empty one among them. */
  List<List<String>> forms(Inequality inequality);

  /** A proof that a cut is valid for a model's relaxation, or null. */
  @Nullable Proof proof(Model model, Cut cut);

  /** An enclosure of the optimum of {@code IntegerRule.question} for the cut, or null. */
  default @Nullable ProvedBounds greatest(Model model, Cut cut) {
    return null;
  }

  /**
   * Products whose sum is -h, and whose factors are not negative on a program's set.
   *
   * @param facts functions that are at most zero on it
   * @param box holds it
   */
  default List<List<Expr>> products(Program program, List<Expr> facts, Box box, Expr h) {
    return List.of();
  }

  /** Where to divide a box on which intervals do not show h to be at most zero; null to give up. */
  default @Nullable Split bisect(Program program, Box box, Expr h) {
    return null;
  }

  /**
   * Ways to extend the points of a part of the inner set to the outer one. Each gives the outer
   * model's variables as expressions in the part's. One that it omits stays as it is.
   */
  default Iterable<Map<Integer, Expr>> images(Model part) {
    return List.of(Map.of());
  }

  /** Where to divide a part that is not shown to lie in the outer set; null to give up. */
  default @Nullable Split divide(Model part) {
    return null;
  }
}
