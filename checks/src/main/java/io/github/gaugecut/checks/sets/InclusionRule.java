package io.github.gaugecut.checks.sets;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.IntegerRule;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.algebra.Expansion;
import io.github.gaugecut.checks.algebra.NormalForm;
import io.github.gaugecut.checks.algebra.Product;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Domain;
import io.github.gaugecut.checks.convexity.Region;
import io.github.gaugecut.checks.cut.CutRule;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows that every point of one model's set satisfies an inequality h <= 0. It collects functions
 * known to be at most zero there. Then h is a multiple of one, or a valid cut, or the negative of a
 * sum of products of such things, or at most zero on each box of a subdivision.
 */
public final class InclusionRule {
  /** The terms that the normal form of a sum of products may take. */
  private static final double MOST_TERMS = 2e6;

  /** A function that is at least this is positive. */
  private static final Expr MARGIN = Expr.constant(1e-12);

  private final Program program;
  private final Hints hints;
  private final Map<Expr, Map<Map<Expr, Rational>, Rational>> facts = new LinkedHashMap<>();
  private final Set<List<Object>> conditions = new HashSet<>();
  private final Box box;
  private final Region region;

  /**
   * For the points of a program's set that are integral where its variables are.
   *
   * @param box must hold them
   * @param positive only those at which these functions are positive count
   */
  public InclusionRule(Program program, Box box, List<Expr> positive, Hints hints) {
    positive.forEach(u -> conditions.add(List.of(u, Domain.Kind.POSITIVE)));
    this.program = program;
    this.hints = hints;
    this.box = box;
    region = new Region(Expr.ZERO, box);
    for (Inequality inequality : program.inequalities()) {
      for (List<String> steps : hints.forms(inequality)) {
        Expr fact = inequality.form(steps).function();
        Stream.concat(Stream.of(fact), Pieces.of(fact).stream())
            .forEach(piece -> facts.computeIfAbsent(piece, Expansion::terms));
        Domain.all(fact).forEach(c -> conditions.add(List.of(c.argument(), c.kind())));
      }
    }
  }

  /** Whether the set is shown to have no point. */
  public boolean isEmpty() {
    return isBoundedByATree(new Cut("", Vector.EMPTY, Rational.MINUS_ONE));
  }

  /**
   * The name of a bound or an inequality of another program that is not shown to follow, if any.
   */
  public Optional<String> obstacleTo(Program outer) {
    for (int v = 0; v < outer.variables().size(); v++) {
      Variable variable = outer.variables().get(v);
      Expr x = Expr.variable(v);
      if ((variable.lower().isFinite() && !follows(Expr.constant(variable.lower()).minus(x), true))
          || (variable.upper().isFinite()
              && !follows(x.minus(Expr.constant(variable.upper())), true))) {
        return Optional.of("the bounds of " + variable.name());
      }
    }
    return outer.inequalities().stream()
        .filter(row -> !follows(row))
        .map(Inequality::name)
        .findFirst();
  }

  /** The cheap rules are tried on every form before the others are on any. */
  private boolean follows(Inequality inequality) {
    List<List<String>> forms = hints.forms(inequality);
    return Stream.of(false, true)
        .anyMatch(deeply -> forms.stream().anyMatch(steps -> follows(inequality, steps, deeply)));
  }

  /** A rewriting can be undone at the points within the bounds where both functions are defined. */
  private boolean follows(Inequality inequality, List<String> steps, boolean deeply) {
    return steps.stream().noneMatch(step -> step.equals("tighten") || step.contains(":"))
        && IntStream.rangeClosed(0, steps.size())
            .allMatch(k -> isDefined(inequality.form(steps.subList(0, k)).function(), deeply))
        && follows(inequality.form(steps).function(), deeply);
  }

  private boolean isDefined(Expr function, boolean deeply) {
    for (Domain.Condition condition : Domain.all(function)) {
      Expr u = condition.argument();
      boolean met =
          conditions.contains(List.of(u, Domain.Kind.POSITIVE))
              || conditions.contains(List.of(u, condition.kind()))
              || switch (condition.kind()) {
                case NON_NEGATIVE -> region.isNonNegative(u) || follows(u.negate(), deeply);
                case POSITIVE -> region.isPositive(u) || follows(MARGIN.minus(u), deeply);
                case NON_ZERO -> region.strictSign(u) != 0 || follows(MARGIN.minus(u), deeply);
              };
      if (!met) {
        return false;
      }
    }
    return true;
  }

  /** Whether a function that is defined on the set is at most zero on it. */
  private boolean follows(Expr h, boolean deeply) {
    List<Expr> pieces = Pieces.of(h);
    return isEvident(h)
        || pieces.stream().allMatch(piece -> followsAsItIs(piece, deeply))
        || (deeply && !pieces.contains(h) && isMinusASumOfProducts(h));
  }

  private boolean followsAsItIs(Expr h, boolean deeply) {
    return isEvident(h)
        || (h.isAffine() && isValid(h, deeply))
        || (deeply && (isMinusASumOfProducts(h) || holdsByBisection(h, box)));
  }

  private boolean isEvident(Expr h) {
    if (isAtMostZero(h, box, Precision.HIGH) || Pieces.isAnOperandLessItsMaximum(h)) {
      return true;
    }
    Map<Map<Expr, Rational>, Rational> terms = Expansion.terms(h);
    return terms.isEmpty()
        || facts.values().stream().anyMatch(fact -> isAtMostAMultiple(terms, fact));
  }

  private static boolean isAtMostZero(Expr h, Box box, Precision precision) {
    return Enclosure.range(h, box, precision).highSign() <= 0;
  }

  private boolean isValid(Expr affine, boolean deeply) {
    Cut cut = new Cut("", Terms.of(affine).linear(), Terms.of(affine).constant().negate());
    Proof proof = hints.proof(program.model(), cut);
    CutStep step = new CutStep(cut, CutStep.RELAXATION, proof, null, null, CutStep.Origin.UNSTATED);
    return new CutRule(program).judge(step, Rational.ZERO).gap().validity() == Validity.PROVED
        || (deeply && isBoundedByATree(cut));
  }

  private boolean isBoundedByATree(Cut cut) {
    ProvedBounds bounds = hints.greatest(program.model(), cut);
    return bounds != null
        && new IntegerRule(new Checker(program.model(), Rational.ZERO), cut).judge(bounds).valid()
            == Validity.PROVED;
  }

  private boolean isMinusASumOfProducts(Expr h) {
    List<List<Expr>> products = hints.products(program, List.copyOf(facts.keySet()), box, h);
    Expr sum = Expr.sum(products.stream().map(Expr::product).toList());
    return products.stream()
            .flatMap(List::stream)
            .distinct()
            .allMatch(f -> isDefined(f, false) && follows(f.negate(), false))
        && NormalForm.match(
            List.of(Exponentials.split(h.negate())), List.of(Exponentials.split(sum)), MOST_TERMS);
  }

  private boolean holdsByBisection(Expr h, Box given) {
    Box part = Narrowing.of(program, given);
    if (part == null || isAtMostZero(h, part, Precision.DOUBLE)) {
      return true;
    }
    Hints.Split split = hints.bisect(program, part, h);
    if (split == null) {
      return isAtMostZero(h, part, Precision.HIGH);
    }
    boolean integer = program.variables().get(split.variable()).integer();
    return holdsByBisection(h, split.half(part, true, integer))
        && holdsByBisection(h, split.half(part, false, integer));
  }

  /** Whether h is a positive multiple of the fact, plus a constant that is at most zero. */
  private static boolean isAtMostAMultiple(
      Map<Map<Expr, Rational>, Rational> h, Map<Map<Expr, Rational>, Rational> fact) {
    Predicate<Map<Expr, Rational>> varies =
        term -> term.keySet().stream().anyMatch(Expr::hasVariables);
    Rational ratio =
        fact.entrySet().stream()
            .filter(term -> varies.test(term.getKey()))
            .findFirst()
            .map(term -> h.getOrDefault(term.getKey(), Rational.ZERO).over(term.getValue()))
            .orElse(Rational.ZERO);
    if (ratio.signum() <= 0) {
      return false;
    }
    Map<Map<Expr, Rational>, Rational> rest = new HashMap<>(h);
    fact.forEach((term, c) -> rest.merge(term, c.times(ratio).negate(), Rational::plus));
    rest.values().removeIf(c -> c.signum() == 0);
    List<Expr> constants = new ArrayList<>();
    rest.forEach((term, c) -> constants.add(new Product(c, term).toExpr()));
    return rest.keySet().stream().noneMatch(varies)
        && Enclosure.at(new Circuit(Expr.sum(constants)), Vector.EMPTY, Precision.HIGH)
            .isAtMostZero();
  }
}
