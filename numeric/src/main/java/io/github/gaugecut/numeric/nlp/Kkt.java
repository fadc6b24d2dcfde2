package io.github.gaugecut.numeric.nlp;

import java.util.ArrayList;
import java.util.Arrays;
import io.github.gaugecut.numeric.function.Dense;
import java.util.stream.IntStream;
import io.github.gaugecut.checks.factor.Ldl;
import java.util.List;
import java.util.Objects;
import io.github.gaugecut.numeric.function.SparseHessian;
import io.github.gaugecut.numeric.function.Tape;
import io.github.gaugecut.model.Work;
/**
 * The linear system of a Newton step, in the variables and then the rows:
 *
 * <pre>
 * | H + P   J' |
 * | J      -Q  |
 * </pre>
 *
 * H is the Hessian of a weighted sum of the rows, J has their gradients, and P and Q are diagonal. It is
 * factorised with a little more on both diagonals, which refinement then takes off again.
 */
final class Kkt {
  /** The share of a row's size that is added to its diagonal. */
  private static final double REGULARISATION = 1e-11;

  private static final int MOST_REFINEMENTS = 6;

  /** An outer product that a row's Hessian has. */
  private record Term(int row, SparseHessian.Outer outer) {}

  private final List<SmoothRow> rows;
  private final int n;
  private final int m;

  /** For each variable, the terms whose left vector has it, and at which of that vector's entries. */
  private final List<List<Term>> termsOf = new ArrayList<>();

  private final int[][] entriesOf;

  /** A square of a very long vector would fill H, and gets a row of its own after the others. */
  private final List<Term> bordered = new ArrayList<>();

  private final int[][] pattern;
  private final double[][] values;
  private final Ldl ldl;
  private final double[] curvature;
  private double[] scales = {}; private double inaccuracy;

  /** The variables and then the rows that take no part are {@code absent}. */
  Kkt(Problem problem, boolean[] absent) {
    rows = problem.rows;
    n = problem.size();
    m = rows.size();
    curvature = new double[n];
    entriesOf = sortTerms(absent);
    pattern = new int[n + m + bordered.size()][];
    int[] seen = new int[n];
    Arrays.fill(seen, -1);
    for (int v = 0; v < n; v++) {
      IntStream.Builder columns = IntStream.builder();
      for (Term term : termsOf.get(v)) {
        int[] variables = rows.get(term.row).variables;
        for (int k : term.outer.right().at()) {
          int other = variables[k];
          if (other < v && seen[other] != v && !absent[other]) {
            seen[other] = v;
            columns.add(other);
          }
        }
      }
      pattern[v] = columns.add(v).build().toArray();
    }
    for (int i = n; i < pattern.length; i++) {
      IntStream variables = i >= n + m ? variablesOf(bordered.get(i - n - m)) : Arrays.stream(rows.get(i - n).variables);
      boolean present = i >= n + m || !absent[i];
      pattern[i] = IntStream.concat(variables.filter(v -> present && !absent[v]), IntStream.of(i)).toArray();
    }
    values = Arrays.stream(pattern).map(row -> new double[row.length]).toArray(double[][]::new);
    ldl = new Ldl(pattern);
  }

  private IntStream variablesOf(Term term) {
    return Arrays.stream(term.outer.left().at()).map(k -> rows.get(term.row).variables[k]);
  }

  private int[][] sortTerms(boolean[] absent) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      Tape tape = rows.get(i).tape;
      for (SparseHessian.Outer outer : tape == null ? List.<SparseHessian.Outer>of() : tape.sparseHessian().terms()) {
        terms.add(new Term(i, outer));
      }
    }
    double entries = terms.stream().mapToDouble(term -> term.outer.left().at().length).sum();
    IntStream.Builder[] places = new IntStream.Builder[n];
    for (int v = 0; v < n; v++) {
      termsOf.add(new ArrayList<>());
      places[v] = IntStream.builder();
    }
    for (Term term : terms) {
      int[] at = term.outer.left().at();
      if (term.outer.left().equals(term.outer.right()) && at.length > Math.max(100, Math.sqrt(2 * entries))) {
        bordered.add(term);
        continue;
      }
      for (int k = 0; k < at.length; k++) {
        int v = rows.get(term.row).variables[at[k]];
        if (!absent[v]) {
          termsOf.get(v).add(term);
          places[v].add(k);
        }
      }
    }
    return Arrays.stream(places).map(list -> list.build().toArray()).toArray(int[][]::new);
  }

  /** The multiplications of one factorisation. */
  double cost() {
    return ldl.cost();
  }

  /**
   * Fills in H and J.
   *
   * @param gradients of the rows, which must be the last that their tapes have given
   * @param held the variables that are not to move, whether absent or not
   */
  void linearise(double[][] gradients, double[] weights, boolean[] held) {
    rows.stream().map(row -> row.tape).filter(Objects::nonNull).forEach(tape -> tape.sparseHessian().update());
    double[] sum = new double[n];
    for (int v = 0; v < n; v++) {
      for (int k = 0; k < entriesOf[v].length && !held[v]; k++) {
        Term term = termsOf.get(v).get(k);
        int entry = entriesOf[v][k];
        term.outer.addRow(entry, weights[term.row], term.outer.left().at()[entry], sum, rows.get(term.row).variables);
      }
      Work.charge(entriesOf[v].length);
      for (int k = 0; k < pattern[v].length; k++) {
        values[v][k] = held[pattern[v][k]] ? 0 : sum[pattern[v][k]];
        sum[pattern[v][k]] = 0;
      }
      // At the edge of a domain it may be infinite, and rounding may make it negative.
      double diagonal = values[v][pattern[v].length - 1];
      curvature[v] = diagonal > 0 ? Math.min(diagonal, 1e150) : 0;
    }
    for (int i = n; i < pattern.length; i++) {
      double factor = 1;
      if (i < n + m) {
        Dense.scatter(gradients[i - n], rows.get(i - n).variables, sum);
      } else {
        Term term = bordered.get(i - n - m);
        double weight = weights[term.row] * term.outer.weight();
        Dense.scatter(term.outer.left().values(), variablesOf(term).toArray(), sum);
        factor = Math.sqrt(Math.abs(weight));
        values[i][pattern[i].length - 1] = weight < 0 ? 1 : -1;
      }
      for (int k = 0; k < pattern[i].length - 1; k++) {
        values[i][k] = held[pattern[i][k]] ? 0 : factor * sum[pattern[i][k]];
      }
    }
  }

  /** An entry on the diagonal of H, without the terms that have rows of their own. */
  double curvature(int variable) {
    return curvature[variable];
  }

  /**
   * Factorises.
   *
   * @param diagonal P and then Q
   * @param reaches for each variable, a move that matters, over the root of the objective's size
   * @param caution how many times the usual regularisation to use
   */
  void factor(double[] diagonal, double[] reaches, double caution) {
    scales = new double[pattern.length];
    for (int i = 0; i < pattern.length; i++) {
      int last = pattern[i].length - 1;
      if (i < n + m) {
        values[i][last] = i < n ? curvature[i] + diagonal[i] : -diagonal[i];
      }
      double size = Math.max(Math.sqrt(Math.abs(values[i][last])), i < n ? 1 / reaches[i] : 0);
      for (int k = 0; k < last && i >= n; k++) {
        size = Math.max(size, Math.abs(values[i][k]) * scales[pattern[i][k]]);
      }
      scales[i] = size > 0 ? 1 / size : 1;
    }
    ldl.factor(
        values,
        (i, value) -> {
          double sign = i < n || values[i][pattern[i].length - 1] > 0 ? 1 : -1;
          double unit = 1 / (scales[i] * scales[i]);
          // Without rounding the pivot has its sign. If it has not, it is known only to be tiny.
          return sign * (Math.abs(value) * (sign * value < 0 ? 10 : 1) + caution * REGULARISATION * unit);
        });
  }

  /** The solution, for the variables and then the rows. */
  double[] solve(double[] given) {
    double[] right = Arrays.copyOf(given, pattern.length);
    double[] x = ldl.solve(right);
    double[] residual = residual(right, x);
    double error = length(residual);
    for (int round = 0; round < MOST_REFINEMENTS && error > 1e-14 * length(right); round++) {
      double[] next = ldl.solve(residual);
      for (int i = 0; i < next.length; i++) {
        next[i] += x[i];
      }
      residual = residual(right, next);
      double before = error;
      error = Math.min(error, length(residual));
      x = error < before ? next : x;
      if (!(error < 0.5 * before)) {
        break;
      }
    }
    inaccuracy = error / length(right);
    return x;
  }

  /** What the last solution left of its right side, as a share of that. */
  double inaccuracy() {
    return inaccuracy;
  }

  private double length(double[] vector) {
    double largest = 0;
    for (int i = 0; i < vector.length; i++) {
      largest = Math.max(largest, Math.abs(vector[i]) * scales[i]);
    }
    return largest;
  }

  private double[] residual(double[] right, double[] x) {
    double[] residual = right.clone();
    for (int i = 0; i < pattern.length; i++) {
      int[] columns = pattern[i];
      double[] row = values[i];
      double sum = row[columns.length - 1] * x[i];
      for (int k = 0; k < columns.length - 1; k++) {
        sum += row[k] * x[columns[k]];
        residual[columns[k]] -= row[k] * x[i];
      }
      residual[i] -= sum;
    }
    return residual;
  }
}
