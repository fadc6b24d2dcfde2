package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.model.Work;
import io.github.gaugecut.numeric.function.SparseHessian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A symmetric matrix that is a sum of outer products, assembled a row at a time. */
final class OuterSum {
  /**
   * The matrix {@code weight left right'}. The arrays of values and the weight are read anew each
   * time.
   *
   * @param leftAt the variables of the left vector, ascending
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Term(int[] leftAt, double[] left, int[] rightAt, double[] right, DoubleSupplier weight) {
    boolean isSquare() {
      return left == right;
    }
  }

  /** For each row, its columns below the diagonal, and then the diagonal. */
  final int[][] pattern;

  /** For each variable, the terms whose left vector has it, and at which entry. */
  private final List<List<Term>> termsOf = new ArrayList<>();

  private final int[][] entriesOf;

  /** The rows and columns of the absent variables are empty. */
  OuterSum(int size, List<Term> terms, boolean[] absent) {
    IntStream.Builder[] entries = new IntStream.Builder[size];
    for (int v = 0; v < size; v++) {
      termsOf.add(new ArrayList<>());
      entries[v] = IntStream.builder();
    }
    for (Term term : terms) {
      for (int k = 0; k < term.leftAt.length; k++) {
        if (!absent[term.leftAt[k]]) {
          termsOf.get(term.leftAt[k]).add(term);
          entries[term.leftAt[k]].add(k);
        }
      }
    }
    entriesOf = Arrays.stream(entries).map(list -> list.build().toArray()).toArray(int[][]::new);
    pattern = new int[size][];
    int[] seenBy = new int[size];
    Arrays.fill(seenBy, -1);
    for (int v = 0; v < size; v++) {
      IntStream.Builder columns = IntStream.builder();
      int count = 0;
      for (Term term : termsOf.get(v)) {
        int[] at = term.rightAt;
        for (int k = 0; k < at.length && at[k] < v && count < v; k++) {
          if (seenBy[at[k]] != v && !absent[at[k]]) {
            seenBy[at[k]] = v;
            columns.add(at[k]);
            count++;
          }
        }
      }
      Work.charge(count);
      pattern[v] = columns.add(v).build().toArray();
    }
  }

  /**
   * The terms of the rows' Hessians, each times its row's weight. They follow the tapes' updates.
   */
  static List<Term> ofHessians(List<SmoothRow> rows, double[] weights) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      int place = i;
      SmoothRow row = rows.get(i);
      for (SparseHessian.Outer outer :
          row.tape == null ? List.<SparseHessian.Outer>of() : row.tape.sparseHessian().terms()) {
        int[] leftAt = Arrays.stream(outer.left().at()).map(k -> row.variables[k]).toArray();
        int[] rightAt =
            outer.left().equals(outer.right())
                ? leftAt
                : Arrays.stream(outer.right().at()).map(k -> row.variables[k]).toArray();
        terms.add(
            new Term(
                leftAt,
                outer.left().values(),
                rightAt,
                outer.right().values(),
                () -> SparseHessian.times(weights[place], outer.weight())));
      }
    }
    return terms;
  }

  /** The length beyond which one square has more entries than all the terms' vectors together. */
  static int longest(List<Term> terms) {
    return (int)
        Math.max(100, Math.sqrt(2 * terms.stream().mapToDouble(term -> term.leftAt.length).sum()));
  }

  /**
   * Writes the entries in the places of the pattern, with zeros for the variables that are held.
   */
  void fill(double[][] values, boolean[] held) {
    double[] sum = new double[pattern.length];
    for (int v = 0; v < pattern.length; v++) {
      for (int k = 0; k < entriesOf[v].length && !held[v]; k++) {
        Term term = termsOf.get(v).get(k);
        addRow(
            term,
            SparseHessian.times(term.weight.getAsDouble(), term.left[entriesOf[v][k]]),
            v,
            sum);
      }
      Work.charge(5.0 * entriesOf[v].length);
      for (int k = 0; k < pattern[v].length; k++) {
        values[v][k] = held[pattern[v][k]] ? 0 : sum[pattern[v][k]];
        sum[pattern[v][k]] = 0;
      }
    }
  }

  private static void addRow(Term term, double factor, int last, double[] sum) {
    int[] at = term.rightAt;
    double[] right = term.right;
    for (int j = 0; j < at.length && at[j] <= last && factor != 0; j++) {
      sum[at[j]] += factor * right[j];
    }
  }
}
