package io.github.gaugecut.numeric.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.master.Glop;
import io.github.gaugecut.numeric.master.LinearProgram;
import io.github.gaugecut.numeric.master.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Holds the simplex method against GLOP, and its multipliers against the programs themselves. */
class SimplexTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Deadline NEVER = Deadline.after(INF);

  private static LinearProgram generated(Random random) {
    int n = random.nextInt(2, 25);
    List<Variable> variables = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      variables.add(
          new Variable(
              "x" + v,
              Rational.of(random.nextInt(6) == 0 ? -INF : -random.nextInt(4)),
              Rational.of(random.nextInt(4) == 0 ? INF : random.nextInt(4)),
              false));
    }
    LinearProgram program =
        new LinearProgram(variables, random.ints(n, -3, 4).asDoubleStream().toArray());
    for (int k = random.nextInt(2 * n); k > 0; k--) {
      program.add(row(n, random));
    }
    return program;
  }

  /** Small whole numbers make most vertices degenerate. */
  private static LinearRow row(int n, Random random) {
    int[] at = random.ints(random.nextInt(1, 6), 0, n).sorted().distinct().toArray();
    double upper = random.nextInt(-1, 9);
    double lower =
        random.nextInt(12) == 0 ? upper : random.nextBoolean() ? -INF : upper - random.nextInt(12);
    return new LinearRow(
        at,
        random.ints(at.length, 1, 5).mapToDouble(a -> random.nextBoolean() ? a : -a).toArray(),
        lower,
        upper);
  }

  private static Simplex simplexFor(LinearProgram program) {
    Simplex simplex = new Simplex(program.columnScales());
    simplex.setObjective(program.objective());
    return simplex;
  }

  /** Brings the simplex up to date, solves, and compares. */
  private static Simplex.Status agree(Simplex simplex, LinearProgram program, String name) {
    for (int v = 0; v < program.size(); v++) {
      simplex.setBounds(v, program.lower(v), program.upper(v));
    }
    for (int k = 0; k < program.rows().size(); k++) {
      LinearRow row = program.rows().get(k);
      simplex.add(
          k,
          new Sparse(row.variables(), row.coefficients()).withoutZeros(),
          row.lower(),
          row.upper());
    }
    Simplex.Status status = simplex.solve(INF, 1_000_000);
    try (Glop glop = new Glop()) {
      Outcome peer = glop.solve(program, NEVER);
      if (peer.status() == Outcome.Status.OPTIMAL) {
        assertThat(status).as(name).isEqualTo(Simplex.Status.OPTIMAL);
        Offset<Double> close = within(1e-6 * (1 + Math.abs(peer.bound())));
        assertThat(simplex.value()).as(name).isCloseTo(peer.bound(), close);
        assertThat(least(program, simplex.duals(), program.objective()))
            .as(name)
            .isCloseTo(peer.bound(), close);
        double[] x = simplex.point();
        assertThat(program.rows())
            .as(name)
            .allMatch(row -> row.excess(x) <= 1e-6 * row.magnitude(x, 1));
      } else if (status == Simplex.Status.INFEASIBLE) {
        assertThat(least(program, simplex.duals(), new double[program.size()]))
            .as(name)
            .isPositive();
      } else {
        assertThat(status).as(name).isEqualTo(Simplex.Status.UNBOUNDED);
        assertThat(peer.status()).as(name).isEqualTo(Outcome.Status.UNBOUNDED);
      }
    }
    return status;
  }

  /** The bound that weights on the rows give a linear function. */
  private static double least(LinearProgram program, Sparse weights, double[] function) {
    double[] reduced = function.clone();
    double least = 0;
    for (int k = 0; k < weights.size(); k++) {
      LinearRow row = program.rows().get(weights.at()[k]);
      double y = weights.values()[k];
      least -= y * (y > 0 ? row.upper() : row.lower());
      for (int j = 0; j < row.variables().length; j++) {
        reduced[row.variables()[j]] += y * row.coefficients()[j];
      }
    }
    for (int v = 0; v < reduced.length; v++) {
      double end = reduced[v] > 0 ? program.lower(v) : program.upper(v);
      least +=
          Double.isInfinite(end) && Math.abs(reduced[v]) < 1e-7 * (1 + Dense.largest(function))
              ? 0
              : reduced[v] * end;
    }
    return least;
  }

  @Test
  void itAgreesWithGlopWhileRowsComeAndGoAndBoundsChange() {
    Set<Simplex.Status> seen = EnumSet.noneOf(Simplex.Status.class);
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      LinearProgram program = generated(random);
      Simplex simplex = simplexFor(program);
      simplex.measureEdges(seed % 2 == 0);
      seen.add(agree(simplex, program, "seed " + seed));
      Basis first = simplex.basis();
      for (int change = 0; change < 4; change++) {
        int low = random.nextInt(-3, 1);
        program.setBounds(random.nextInt(program.size()), low, low + random.nextInt(5));
        program.add(row(program.size(), random));
        simplex.drop(id -> random.nextBoolean());
        if (change == 2) {
          simplex.restore(first);
        }
        seen.add(agree(simplex, program, "seed " + seed + ", change " + change));
      }
    }
    assertThat(seen)
        .containsExactlyInAnyOrder(
            Simplex.Status.OPTIMAL, Simplex.Status.INFEASIBLE, Simplex.Status.UNBOUNDED);
  }

  @Test
  void aRowOfTheTableauGivesItsVariableAndAMarkGivesTheVertexBack() {
    int rows = 0;
    for (int seed = 0; seed < 200; seed++) {
      LinearProgram program = generated(new Random(seed));
      Simplex simplex = simplexFor(program);
      if (agree(simplex, program, "seed " + seed) != Simplex.Status.OPTIMAL) {
        continue;
      }
      double[] x = simplex.point();
      int[] basic = IntStream.range(0, x.length).filter(simplex::isBasic).toArray();
      for (int v : basic) {
        Sparse weights = simplex.tableau(v);
        double[] sum = new double[x.length];
        for (int k = 0; k < weights.size(); k++) {
          LinearRow row = program.rows().get(weights.at()[k]);
          for (int j = 0; j < row.variables().length; j++) {
            sum[row.variables()[j]] += weights.values()[k] * row.coefficients()[j];
          }
        }
        assertThat(Dense.gather(sum, basic))
            .containsExactly(Dense.gather(Vector.unit(v), basic), within(1e-8));
        rows++;
      }
      Runnable back = simplex.mark();
      simplex.setBounds(0, x[0] + 1, x[0] + 1);
      simplex.solve(INF, 3);
      simplex.setBounds(0, program.lower(0), program.upper(0));
      back.run();
      assertThat(simplex.point()).containsExactly(x, within(1e-8));
    }
    assertThat(rows).isGreaterThan(100);
  }

  /** The linear rows of each file, with the linear part of its objective. */
  @Test
  void itAgreesWithGlopOnTheCorpus() throws IOException {
    Path corpus =
        Path.of(System.getProperty("gaugecut.root", ".")).resolve("../shared/corpora/mps");
    assumeTrue(Files.isDirectory(corpus), "the corpus is not here");
    int solved = 0;
    try (Stream<Path> files = Files.list(corpus)) {
      for (Path file : files.filter(path -> !path.toString().endsWith(".tsv")).sorted().toList()) {
        Model model;
        try {
          model = Models.read(file);
        } catch (InputException refused) {
          continue;
        }
        LinearProgram program =
            new LinearProgram(
                model.variables(),
                Terms.of(model.objective().minimised()).linear().toDense(model.variables().size()));
        LinearRow.of(new Checker(model, Rational.ZERO).program().inequalities())
            .forEach(program::add);
        solved +=
            agree(simplexFor(program), program, file.toString()) == Simplex.Status.OPTIMAL ? 1 : 0;
      }
    }
    assertThat(solved).isGreaterThan(50);
  }
}
