package io.github.gaugecut.properties;

import io.github.gaugecut.checks.algebra.Polynomial;
import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Looks for -h as a sum of products of things that are not negative on a set: its constraints and
 * bounds, its cuts, squares, and monomials. Each stage offers an LP more such products.
 */
final class ProductSearch {
  /** Beyond so many symbols, or so many products, only the constraints themselves are added up. */
  private static final int MOST_SYMBOLS = 24;

  private static final int MOST_PRODUCTS = 30_000;
  private static final int MOST_FACTS = 600;
  private static final int ROUNDS_OF_SQUARES = 15;

  /**
   * A product, and its polynomial. One {@code ofGoal} is h times its factors, which moves to the
   * other side.
   */
  private record Generator(Polynomial value, List<Expr> factors, boolean ofGoal) {}

  private final Atoms atoms = new Atoms();
  private final Box box;
  private final Deadline deadline;
  private final Generator goal;
  private final Cone cone;
  private final List<Generator> offered = new ArrayList<>();
  private final Set<Polynomial> seen = new HashSet<>();
  private final List<Generator> known = new ArrayList<>();
  private final Set<Integer> symbols = new TreeSet<>();

  ProductSearch(Box box, Expr h, Deadline deadline) {
    this.box = box;
    this.deadline = deadline;
    goal = cleared(h.negate());
    cone = new Cone(goal.value());
    offer(new Generator(Polynomial.ONE, List.of(), false));
  }

  /**
   * The products, or none. The facts and the cuts are functions that are at most zero on the set.
   * Without cuts, the search is a short one.
   */
  List<List<Expr>> find(List<Expr> facts, @Nullable Supplier<List<Expr>> cuts) {
    if (goal.value().isZero()) {
      return List.of();
    }
    learn(facts);
    boolean small = symbols.size() <= MOST_SYMBOLS;
    int degree = Math.max(2, Atoms.degree(goal.value()));
    List<Runnable> stages = new ArrayList<>(List.of(() -> known.forEach(this::offer)));
    if (small) {
      stages.add(() -> multiply(degree));
    }
    if (small && cuts != null) {
      stages.add(
          () -> {
            cuts.get().forEach(cut -> known.add(cleared(cut.negate())));
            multiply(degree);
          });
      stages.add(
          () -> multiply(Math.pow(symbols.size() + 1, degree + 2) <= 1500 ? degree + 2 : degree));
    }
    for (int stage = 0; stage < stages.size() && !deadline.hasPassed(); stage++) {
      int before = offered.size();
      stages.get(stage).run();
      Vector weights = offered.size() > before ? cone.weights(deadline) : null;
      int rounds = cuts != null && (stage == 1 || stage == 2) ? ROUNDS_OF_SQUARES : 0;
      for (int round = 0; weights == null && round < rounds && offerNegativeSquares(); round++) {
        weights = cone.weights(deadline);
      }
      if (weights != null) {
        return products(weights);
      }
    }
    return List.of();
  }

  /** A function times its divisors, each twice unless its sign is known. */
  private Generator cleared(Expr function) {
    Atoms.Fraction fraction = atoms.of(function);
    List<Expr> factors = new ArrayList<>(List.of(function));
    Polynomial value = fraction.numerator();
    for (Expr divisor : new LinkedHashSet<>(fraction.divisors())) {
      int power = Collections.frequency(fraction.divisors(), divisor);
      boolean again = power % 2 == 1 && range(divisor).lowSign() < 0;
      factors.add(divisor.pow(Rational.of(again ? power + 1 : power)));
      value = again ? atoms.times(value, atoms.of(divisor).numerator()) : value;
    }
    return new Generator(value, factors, false);
  }

  private Interval range(Expr expr) {
    return Enclosure.range(expr, box, Precision.DOUBLE);
  }

  /**
   * Takes the facts that lead to the goal's symbols, the nearest first, and what each symbol tells.
   */
  private void learn(List<Expr> facts) {
    List<Generator> waiting =
        new ArrayList<>(facts.stream().map(fact -> cleared(fact.negate())).toList());
    List<Generator> layer = List.of(goal);
    while (!layer.isEmpty() && known.size() < MOST_FACTS) {
      int before = known.size();
      layer.stream()
          .flatMapToInt(g -> Atoms.symbols(g.value()))
          .filter(symbols::add)
          .forEach(this::describe);
      Set<Integer> variables = new HashSet<>();
      symbols.forEach(s -> Arrays.stream(atoms.atom(s).variables()).forEach(variables::add));
      Map<Boolean, List<Generator>> near =
          waiting.stream()
              .collect(
                  Collectors.partitioningBy(
                      g ->
                          Arrays.stream(g.factors().get(0).variables())
                              .anyMatch(variables::contains)));
      known.addAll(near.getOrDefault(true, List.of()));
      waiting = near.getOrDefault(false, List.of());
      layer = List.copyOf(known.subList(before, known.size()));
    }
  }

  /** Its bounds, and for a maximum or a minimum how it stands to each operand. */
  private void describe(int symbol) {
    Expr atom = atoms.atom(symbol);
    boolean plain = atom.op() == Op.VARIABLE;
    Rational low = plain ? box.lower(atom.index()) : range(atom).low();
    Rational high = plain ? box.upper(atom.index()) : range(atom).high();
    if (low.isFinite()) {
      known.add(
          cleared(
              atom.minus(
                  Expr.constant(
                      plain && low.bitLength() < 40 ? low : low.round(9, RoundingMode.FLOOR)))));
    }
    if (high.isFinite()) {
      known.add(
          cleared(
              Expr.constant(
                      plain && high.bitLength() < 40 ? high : high.round(9, RoundingMode.CEILING))
                  .minus(atom)));
    }
    if (atom.op() == Op.ABS) {
      Stream.of(atom.minus(atom.operand(0)), atom.plus(atom.operand(0)))
          .forEach(f -> known.add(cleared(f)));
    } else if (atom.op() == Op.MAX || atom.op() == Op.MIN) {
      atom.operands()
          .forEach(u -> known.add(cleared(atom.op() == Op.MAX ? atom.minus(u) : u.minus(atom))));
    }
  }

  private boolean offer(Generator generator) {
    boolean fresh =
        !generator.value().isZero()
            && offered.size() < MOST_PRODUCTS
            && seen.add(generator.value());
    if (fresh) {
      offered.add(generator);
      cone.add(generator.value());
    }
    return fresh;
  }

  private Generator times(Generator a, Generator b) {
    return new Generator(
        atoms.times(a.value(), b.value()),
        Stream.concat(a.factors().stream(), b.factors().stream()).toList(),
        a.ofGoal());
  }

  private Generator square(Polynomial base) {
    return new Generator(
        atoms.times(base, base), List.of(atoms.toExpr(base).pow(Rational.TWO)), false);
  }

  /** Offers the products of two things, up to a degree. */
  private void multiply(int degree) {
    known.forEach(this::offer);
    List<Generator> all =
        known.stream()
            .collect(Collectors.toMap(Generator::value, g -> g, (a, b) -> a, LinkedHashMap::new))
            .values()
            .stream()
            .toList();
    List<Generator> squares = squares(all);
    squares.forEach(this::offer);
    Generator h = new Generator(goal.value().negate(), List.of(), true);
    for (Generator fact : all) {
      quotients(goal.value(), fact.value()).forEach(monomial -> offer(times(fact, monomial)));
      quotients(fact.value(), goal.value()).forEach(monomial -> offer(times(h, monomial)));
      // An equality may be multiplied by anything, and 4s = (s + 1)^2 - (s - 1)^2.
      if (Atoms.degree(fact.value()) < degree
          && all.stream().anyMatch(g -> g.value().equals(fact.value().negate()))) {
        for (Polynomial s : units().subList(1, symbols.size() + 1)) {
          offer(times(fact, square(s.minus(Polynomial.ONE))));
          offer(times(fact, square(s.minus(Polynomial.ONE.negate()))));
        }
      }
    }
    List<Generator> factors = Stream.concat(all.stream(), squares.stream()).toList();
    int[] degrees = factors.stream().mapToInt(g -> Atoms.degree(g.value())).toArray();
    for (int i = 0;
        i < factors.size() && offered.size() < MOST_PRODUCTS && !deadline.hasPassed();
        i++) {
      for (int j = 0; j <= i; j++) {
        if (degrees[i] + degrees[j] <= degree) {
          offer(times(factors.get(i), factors.get(j)));
        }
      }
    }
  }

  /** Those of the symbols, of their sums and differences, and those that complete a quadratic. */
  private List<Generator> squares(List<Generator> facts) {
    List<Polynomial> units = units();
    Set<Polynomial> bases = new LinkedHashSet<>(units);
    for (int i = 0; i < units.size(); i++) {
      for (int j = 0; j < i; j++) {
        bases.addAll(
            List.of(units.get(i).minus(units.get(j)), units.get(i).minus(units.get(j).negate())));
      }
    }
    List<Polynomial> quadratics = new ArrayList<>(List.of(goal.value()));
    for (Generator fact :
        facts.stream().filter(g -> Atoms.degree(g.value()) == 2).limit(20).toList()) {
      quadratics.add(fact.value());
      fact.value().terms().entrySet().stream()
          .map(
              term ->
                  goal.value()
                      .terms()
                      .getOrDefault(term.getKey(), Rational.ZERO)
                      .over(term.getValue()))
          .filter(ratio -> ratio.signum() > 0)
          .distinct()
          .forEach(
              ratio -> quadratics.add(goal.value().minus(fact.value().times(ratio, Vector.EMPTY))));
    }
    for (Polynomial p : quadratics) {
      Expr expr = atoms.toExpr(p);
      Quadratic.Squares completed = expr.isQuadratic() ? new Quadratic(expr).squares() : null;
      if (completed != null) {
        completed.squares().forEach(square -> bases.add(atoms.of(square.base()).numerator()));
      }
    }
    return bases.stream().filter(base -> Atoms.degree(base) > 0).map(this::square).toList();
  }

  private List<Polynomial> units() {
    return Stream.concat(Stream.of(Vector.EMPTY), symbols.stream().map(Vector::unit))
        .map(m -> Polynomial.of(Rational.ONE, m))
        .toList();
  }

  /**
   * The monomials that are not negative, and take a term of one polynomial to a term of another.
   */
  private List<Generator> quotients(Polynomial above, Polynomial below) {
    if (above.terms().size() * below.terms().size() > 400) {
      return List.of();
    }
    return above.terms().entrySet().stream()
        .flatMap(
            a ->
                below.terms().entrySet().stream()
                    .map(b -> a.getKey().minus(b.getKey()).withoutZeros()))
        .distinct()
        .filter(
            m ->
                m.size() > 0
                    && Arrays.stream(m.variables()).allMatch(s -> isNotNegative(s, m.get(s))))
        .map(m -> new Generator(Polynomial.of(Rational.ONE, m), List.of(atoms.toExpr(m)), false))
        .toList();
  }

  private boolean isNotNegative(int symbol, Rational power) {
    int sign = atoms.atom(symbol).op() == Op.EXP ? 1 : range(atoms.atom(symbol)).lowSign();
    return sign > 0 || (power.signum() > 0 && (sign == 0 || power.isEven()));
  }

  /** Offers the squares that the last LP's values make negative, and says if there was one. */
  private boolean offerNegativeSquares() {
    List<Polynomial> units = units();
    int n = units.size();
    double[][] moments = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        moments[i][j] =
            atoms.times(units.get(i), units.get(j)).terms().entrySet().stream()
                .mapToDouble(term -> term.getValue().doubleValue() * cone.value(term.getKey()))
                .sum();
        moments[j][i] = moments[i][j];
      }
    }
    if (deadline.hasPassed()
        || !Arrays.stream(moments).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      return false;
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(moments, false));
    boolean any = false;
    for (int k = 0; k < n; k++) {
      double[] v = eigen.getEigenvector(k).toArray();
      if (eigen.getRealEigenvalue(k) < -1e-6) {
        for (double error : new double[] {2e-2, 1e-4}) {
          any |=
              offer(
                  square(
                      Polynomial.sum(
                          IntStream.range(0, n)
                              .mapToObj(
                                  i ->
                                      units
                                          .get(i)
                                          .times(
                                              Dense.simplest(v[i] / Dense.largest(v), error),
                                              Vector.EMPTY))
                              .toList())));
        }
      }
    }
    return any;
  }

  /** With the goal's divisors, and the multiples of it that were moved across, put back. */
  private List<List<Expr>> products(Vector weights) {
    List<List<Expr>> products = new ArrayList<>();
    List<Expr> multiple = new ArrayList<>(List.of(Expr.ONE));
    for (int k : weights.variables()) {
      List<Expr> factors = new ArrayList<>(offered.get(k).factors());
      factors.add(Expr.constant(weights.get(k)));
      if (offered.get(k).ofGoal()) {
        multiple.add(Expr.product(factors));
      } else {
        products.add(factors);
      }
    }
    for (List<Expr> factors : products) {
      factors.add(Expr.ONE.over(Expr.sum(multiple)));
      goal.factors().stream().skip(1).forEach(divisor -> factors.add(Expr.ONE.over(divisor)));
    }
    return products;
  }
}
