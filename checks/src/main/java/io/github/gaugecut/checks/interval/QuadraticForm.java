package io.github.gaugecut.checks.interval;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A sum of weighted products of linear forms in the variables from 0 up to a size, in doubles. */
public final class QuadraticForm {
  /** Adds weight u v' to the matrix. Its mirror image is among the products too. */
  private record Product(Interval weight, LinearForm u, LinearForm v) {}

  private final int size;
  private final Map<LinearForm, Interval> squares = new LinkedHashMap<>();
  private final List<Product> others = new ArrayList<>();

  public QuadraticForm(int size) {
    this.size = size;
  }

  /** Adds weight (u.x) (v.x). */
  public void add(Interval weight, LinearForm u, LinearForm v) {
    if (u.equals(v)) {
      squares.merge(u, weight, Interval::plus);
    } else {
      others.add(new Product(weight.times(Rational.HALF), u, v));
      others.add(new Product(weight.times(Rational.HALF), v, u));
    }
  }

  /** Adds a multiple of a variable's square. */
  public void add(Interval weight, int variable) {
    LinearForm unit = LinearForm.unit(variable);
    add(weight, unit, unit);
  }

  /**
   * Leaves out the squares that add nothing, and the long ones that can only add. It does not grow.
   */
  public void thin(int longest) {
    squares
        .entrySet()
        .removeIf(
            s ->
                s.getValue().isZero()
                    || (s.getValue().lowSign() >= 0 && s.getKey().size() > longest));
  }

  /** The rows of its symmetric matrix, each up to and with its entry on the diagonal. */
  public List<LinearForm> rows() {
    return rowsPlus(List.of());
  }

  /** The same, added to the first rows of another matrix. */
  public List<LinearForm> rowsPlus(List<LinearForm> start) {
    List<List<Product>> byRow = Stream.<List<Product>>generate(ArrayList::new).limit(size).toList();
    Stream.concat(
            squares.entrySet().stream().map(s -> new Product(s.getValue(), s.getKey(), s.getKey())),
            others.stream())
        .forEach(
            product -> Arrays.stream(product.u.variables).forEach(i -> byRow.get(i).add(product)));
    List<LinearForm> rows = new ArrayList<>();
    Interval[] sums = new Interval[size];
    for (int i = 0; i < size; i++) {
      List<Integer> touched = new ArrayList<>(List.of(i));
      sums[i] = Precision.DOUBLE.zero();
      if (i < start.size()) {
        addTo(sums, touched, Precision.DOUBLE.one(), start.get(i), i);
      }
      for (Product product : byRow.get(i)) {
        Interval own = product.u.coefficients[Arrays.binarySearch(product.u.variables, i)];
        addTo(sums, touched, product.weight.times(own), product.v, i);
      }
      // Dearer than its time, since the rows are kept.
      Work.charge(40.0 * touched.size());
      SortedMap<Integer, Interval> row = new TreeMap<>();
      for (int j : touched) {
        row.put(j, sums[j]);
        sums[j] = null;
      }
      rows.add(new LinearForm(row));
    }
    return rows;
  }

  /** Adds a multiple of a form's entries up to a variable, and lists those that are new. */
  private static void addTo(
      Interval[] sums, List<Integer> touched, Interval factor, LinearForm form, int last) {
    // Known to be in doubles, the arithmetic of this loop is compiled in line.
    DoubleInterval scale = (DoubleInterval) factor;
    int k = 0;
    for (; k < form.variables.length && form.variables[k] <= last; k++) {
      int j = form.variables[k];
      Interval term = scale.times(form.coefficients[k]);
      if (sums[j] == null) {
        touched.add(j);
      }
      sums[j] = sums[j] == null ? term : ((DoubleInterval) sums[j]).plus(term);
    }
    Work.charge(k);
  }
}
