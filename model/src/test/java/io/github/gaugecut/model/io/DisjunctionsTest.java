package io.github.gaugecut.model.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Disjunctions.Indicator;
import io.github.gaugecut.model.io.Disjunctions.OrderedSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DisjunctionsTest {
  /** Three variables, and a binary one that conditions a row. */
  private static final int SIZE = 4;

  /** A random model, with the meaning of its constructs as their definitions give it. */
  private static final class Sample {
    final Random random;
    final Disjunctions disjunctions = new Disjunctions();
    final List<Variable> variables = new ArrayList<>();
    final List<Constraint> rows = new ArrayList<>();
    final List<Predicate<double[]>> meaning = new ArrayList<>();

    Sample(Random random) {
      this.random = random;
      IntStream.range(0, SIZE - 1).forEach(this::variable);
      variables.add(new Variable("b", Rational.ZERO, Rational.ONE, true));
      Constraint row = row("always");
      meaning.add(point -> holds(row, point));
      if (random.nextBoolean()) {
        Constraint conditional = row("sometimes");
        int value = random.nextInt(2);
        disjunctions.indicator("sometimes", Indicator.of("m:1", SIZE - 1, Rational.of(value)));
        meaning.add(point -> point[SIZE - 1] != value || holds(conditional, point));
      }
      IntStream.range(0, random.nextInt(3)).forEach(unused -> set(1 + random.nextInt(2)));
    }

    private Rational side(int least, int most, Rational none) {
      return random.nextInt(5) == 0 ? none : Rational.of(least + random.nextInt(most - least + 1));
    }

    private void variable(int k) {
      Variable variable =
          new Variable(
              "x" + k,
              side(-2, 1, Rational.MINUS_INFINITY),
              side(-1, 2, Rational.INFINITY),
              random.nextBoolean());
      variables.add(variable);
      boolean semi = random.nextInt(3) == 0;
      if (semi) {
        disjunctions.semicontinuous("m:1", k);
      }
      meaning.add(point -> (semi && point[k] == 0) || admits(variable, point[k]));
    }

    private Constraint row(String name) {
      Vector terms =
          Vector.of(IntStream.range(0, SIZE).toArray(), k -> Rational.of(random.nextInt(5) - 2));
      rows.add(
          new Constraint(
              name,
              side(-4, 0, Rational.MINUS_INFINITY),
              Expr.linear(terms).plus(Expr.constant(random.nextInt(2))),
              side(0, 4, Rational.INFINITY)));
      return rows.get(rows.size() - 1);
    }

    private void set(int type) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, SIZE).boxed().toList());
      Collections.shuffle(order, random);
      List<Integer> members = order.subList(0, 2 + random.nextInt(SIZE - 1));
      OrderedSet set = disjunctions.set("m:1", "", type);
      members.stream().sorted().forEach(k -> set.add(k, Rational.of(members.indexOf(k))));
      meaning.add(
          point -> {
            int[] used =
                IntStream.range(0, members.size())
                    .filter(k -> point[members.get(k)] != 0)
                    .toArray();
            return used.length == 0 || used[used.length - 1] - used[0] < type;
          });
    }
  }

  private static boolean admits(Variable variable, double value) {
    return variable.admits(Rational.of(value))
        && (!variable.integer() || value == Math.rint(value));
  }

  private static boolean holds(Constraint row, double[] point) {
    Rational value = row.body().substitute(k -> Expr.constant(point[k])).value();
    return row.lower().compareTo(value) <= 0 && value.compareTo(row.upper()) <= 0;
  }

  /** Whether some values of the binaries from the given one on make the point feasible. */
  private static boolean extendsTo(Model model, double[] point, int next) {
    boolean fits =
        IntStream.range(0, next).allMatch(k -> admits(model.variables().get(k), point[k]))
            && model.constraints().stream()
                .filter(row -> IntStream.of(row.body().variables()).allMatch(k -> k < next))
                .allMatch(row -> holds(row, point));
    if (!fits || next == point.length) {
      return fits;
    }
    return IntStream.of(0, 1)
        .anyMatch(
            value -> {
              point[next] = value;
              return extendsTo(model, point, next + 1);
            });
  }

  @Test
  void theFormulationAdmitsExactlyThePointsOfTheDefinition() {
    Random random = new Random(1);
    double[] values = {-3, -2, -1, -0.5, 0, 0, 0, 0, 0.5, 1, 1, 2, 3};
    int[] outcomes = new int[2];
    for (int round = 0; round < 600; round++) {
      Sample sample = new Sample(random);
      Model model =
          sample.disjunctions.formulate(
              new Model(sample.variables, sample.rows, Objective.NONE), "m");
      for (int trial = 0; trial < 60; trial++) {
        double[] point = new double[model.variables().size()];
        IntStream.range(0, SIZE - 1).forEach(k -> point[k] = values[random.nextInt(values.length)]);
        point[SIZE - 1] = random.nextInt(2);
        boolean feasible = sample.meaning.stream().allMatch(rule -> rule.test(point));
        assertThat(extendsTo(model, point, SIZE)).as("round %d", round).isEqualTo(feasible);
        outcomes[feasible ? 1 : 0]++;
      }
    }
    assertThat(Math.min(outcomes[0], outcomes[1])).isGreaterThan(500);
  }

  @Test
  void aBoundMayFollowFromAChainOfRowsAndIsRoundedOutward() {
    Model model = Models.parse("a: x - y <= 1; b: -(z + 3*y)/2 >= -1; z >= 0; c: w^2 <= 1");
    ImpliedBounds bounds = new ImpliedBounds(model.variables(), model.constraints());
    assertThat(bounds.of(0).upper()).hasToString("1.66666667");
    assertThat(bounds.of(0).lower()).isEqualTo(Rational.MINUS_INFINITY);
    assertThat(bounds.of(3)).isEqualTo(Variable.free("w"));
  }

  @Test
  void aConditionalRowImpliesNoBound() {
    String text = "min~x~st~i: b = 1 -> x <= 5~binary~b~end";
    assertThat(Models.print(Texts.read(Format.LP, text))).contains("i: b*(x - 5) <= 0");
  }
}
