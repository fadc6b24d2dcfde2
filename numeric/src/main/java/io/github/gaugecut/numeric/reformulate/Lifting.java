package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.algebra.Product;
import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.search.Convexity;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Names;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.function.Shifts;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.symbolic.Forms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Splits a sum of convex terms into one inequality for each term, over auxiliary variables. A few
 * tangents to each term then describe the sum as well as all their combinations would.
 */
final class Lifting {
  /** Sums in fewer variables converge fast enough as they are, and keep their own cuts. */
  private static final int FEWEST_VARIABLES = 4;

  /** A big M is strengthened cut by cut, which it cannot be once it is apart from the terms. */
  private static final int FEWEST_BESIDE_A_BIG_M = 7;

  private final Ledger ledger;
  private final Names names;
  private final Map<Integer, Expr> meanings;
  private final Set<Inequality> replaced = new HashSet<>();
  private final Map<Inequality, Form> sums = new HashMap<>();

  /** Notes in {@code meanings} what each new variable stands for. */
  Lifting(Ledger ledger, Names names, Map<Integer, Expr> meanings) {
    this.ledger = ledger;
    this.names = names;
    this.meanings = meanings;
  }

  /** Splits the row if it is a convex sum, or becomes one by a rewriting, and says if it did. */
  boolean split(Inequality row) {
    Form given =
        row.form().derivation() != null || Forms.convex(row).isPresent()
            ? row.form()
            : Shifts.convex(row.form(), true).orElse(row.form());
    Terms terms = Terms.of(given.function());
    boolean switched =
        Arrays.stream(terms.linear().variables())
                    .filter(v -> ledger.program().variables().get(v).integer())
                    .count()
                == 1
            && Arrays.stream(terms.sumOf(atom -> true).variables())
                .noneMatch(v -> ledger.program().variables().get(v).integer());
    if (given.derivation() == null
        || terms.sumOf(atom -> true).variables().length
            < (switched ? FEWEST_BESIDE_A_BIG_M : FEWEST_VARIABLES)) {
      return false;
    }
    boolean single = terms.atoms().size() == 1 && new NonlinearRow(row, given).edges().isEmpty();
    for (Form form : single ? Forms.all(row) : List.of(given)) {
      if (!form.steps().contains("tighten")
          && form.derivation() != null
          && split(row.name(), form)) {
        replaced.add(row);
        return true;
      }
    }
    return false;
  }

  /**
   * Gives a variable to each term in integer variables alone, if the row is convex without those.
   * Once the tree has fixed the integers, the term's own row gives that variable its value.
   */
  void setIntegerTermsApart(Inequality row) {
    List<Variable> variables = ledger.program().variables();
    Predicate<Expr> ofIntegers =
        atom ->
            atom.hasVariables()
                && Arrays.stream(atom.variables()).allMatch(v -> variables.get(v).integer());
    Terms terms = Terms.of(row.function());
    Expr rest = terms.sumOf(ofIntegers.negate());
    if (row.form().derivation() != null
        || terms.atoms().keySet().stream().noneMatch(ofIntegers)
        || (!rest.hasVariables()
            && Arrays.stream(terms.linear().variables())
                    .filter(v -> !variables.get(v).integer())
                    .count()
                < 2)
        || Forms.convex(row).isPresent()
        || !Convexity.isProvedConvex(rest, row.form().box())) {
      return;
    }
    lift(
        row.name(),
        row.form(),
        terms.atoms().keySet().stream()
            .filter(ofIntegers)
            .map(atom -> terms.sumOf(atom::equals))
            .toList());
    replaced.add(row);
  }

  /** For what is left of each inequality, the form that was split. */
  Map<Inequality, Form> sums() {
    return sums;
  }

  /** The inequalities that were split, among them parts that were split again. */
  Set<Inequality> replaced() {
    return replaced;
  }

  private boolean split(String name, Form form) {
    Terms terms = Terms.of(form.function());
    List<Expr> parts = new ArrayList<>();
    terms
        .atoms()
        .forEach(
            (atom, coefficient) -> {
              if (atom.hasVariables() && !atom.isQuadratic()) {
                parts.add(atom.times(coefficient));
              }
            });
    List<Quadratic.Square> squares = squares(terms);
    if (squares == null
        || (parts.size() + squares.size() < 2
            && parts.stream().noneMatch(part -> isBesideOthers(part, terms)))
        || !parts.stream().allMatch(part -> Convexity.isProvedConvex(part, form.box()))) {
      return false;
    }
    squares.forEach(
        square ->
            parts.add(shortened(name, square.base()).pow(Rational.TWO).times(square.weight())));
    lift(name, form, parts);
    return true;
  }

  private void lift(String name, Form form, List<Expr> parts) {
    int first = ledger.program().variables().size();
    List<Step.Lift.Part> named =
        parts.stream().map(part -> new Step.Lift.Part(names.fresh(name + ".term"), part)).toList();
    String sum = names.fresh(name + ".sum");
    ledger.apply(new Step.Lift(name, form.steps(), named, sum));
    if (!ledger
        .program()
        .isAdded(form.circuit().variables()[form.circuit().variables().length - 1])) {
      sums.put(ledger.program().inequality(sum), form);
    }
    for (int k = 0; k < parts.size(); k++) {
      meanings.put(first + k, parts.get(k));
      Tightening.by(
          ledger, ledger.program().inequality(named.get(k).variable()), new int[] {first + k});
    }
    for (int k = 0; k < parts.size(); k++) {
      if (isLongProduct(parts.get(k))) {
        split(ledger.program().inequality(named.get(k).variable()));
      }
    }
  }

  /** A product of powers becomes a sum of logarithms, once a single variable bounds it. */
  private static boolean isLongProduct(Expr part) {
    return Product.of(part).varying().size() >= FEWEST_VARIABLES;
  }

  private static boolean isBesideOthers(Expr part, Terms sum) {
    return isLongProduct(part) && sum.linear().size() > 1;
  }

  /** The quadratic terms as they are, if they are few positive squares, and else factorised. */
  private static @Nullable List<Quadratic.Square> squares(Terms terms) {
    List<Quadratic.Square> written = new ArrayList<>();
    Expr quadratic = terms.sumOf(Expr::isQuadratic);
    boolean allSquares = true;
    for (Map.Entry<Expr, Rational> term : terms.atoms().entrySet()) {
      Expr atom = term.getKey();
      if (atom.isQuadratic()) {
        allSquares &=
            term.getValue().signum() > 0
                && (atom.op() == Op.POWER || atom.operand(0).equals(atom.operand(1)));
        written.add(new Quadratic.Square(term.getValue(), atom.operand(0)));
      }
    }
    List<Quadratic.Square> factorised =
        allSquares && written.size() <= quadratic.variables().length
            ? null
            : Squares.of(new Quadratic(quadratic));
    return factorised == null && allSquares ? written : factorised;
  }

  /** A new variable for a long affine function, which keeps the cuts on its square sparse. */
  private Expr shortened(String name, Expr affine) {
    Terms terms = Terms.of(affine);
    if (terms.linear().size() < 3) {
      return affine;
    }
    int variable = ledger.program().variables().size();
    ledger.apply(new Step.Define(names.fresh(name + ".base"), terms.linear(), terms.constant()));
    meanings.put(variable, affine);
    return Expr.variable(variable);
  }
}
