package io.github.gaugecut.numeric.function;

import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Vector;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian of a tape as a sum of outer products. Each curved operation adds its second
 * derivatives, times its adjoint, times the gradients of its operands. So the cost follows the
 * entries of those gradients, and the pattern is the same at every point.
 */
public final class SparseHessian {
  /** A sparse vector over the tape's inputs. Callers must not change the arrays. */
  public static final class Slope {
    private final int[] at;
    private final double[] values;

    private Slope(int[] at) {
      this.at = at;
      values = new double[at.length];
    }

    public int[] at() {
      return at;
    }

    public double[] values() {
      return values;
    }
  }

  /** The matrix {@code weight left right'}. Its mirror image is a term too, unless it is itself. */
  public static final class Outer {
    private final Slope left;
    private final Slope right;
    private double weight;

    private Outer(Slope left, Slope right) {
      this.left = left;
      this.right = right;
    }

    public Slope left() {
      return left;
    }

    public Slope right() {
      return right;
    }

    public double weight() {
      return weight;
    }
  }

  private final Tape tape;

  /**
   * The gradient of an operation that feeds a curved one is a multiple of a slope. It has a slope
   * of its own only if several of its operands vary.
   */
  private final @Nullable Slope[] slopes;

  private final double[] multiples;
  private final boolean[] varies;
  private final Map<List<Slope>, Outer> terms = new LinkedHashMap<>();

  /** For each curved operation, its terms: left by left, the two mixed ones, and right by right. */
  private final Map<Integer, @Nullable Outer[]> curved = new LinkedHashMap<>();

  SparseHessian(Tape tape) {
    this.tape = tape;
    int size = tape.ops.length;
    slopes = new Slope[size];
    multiples = new double[size];
    varies = new boolean[size];
    for (int k = 0; k < size; k++) {
      varies[k] = k < tape.inputs || operands(k).findAny().isPresent();
    }
    boolean[] feeds = new boolean[size];
    for (int k = size - 1; k >= 0; k--) {
      if (feeds[k] || isCurved(k)) {
        operands(k).forEach(u -> feeds[u] = true);
      }
    }
    for (int k = 0; k < size; k++) {
      slopes[k] = feeds[k] ? newSlope(k) : null;
      if (isCurved(k)) {
        Op op = tape.ops[k];
        int u = tape.left(k);
        int v = tape.right(k);
        boolean twoSided = op == Op.PRODUCT || op == Op.DIVIDE;
        curved.put(
            k,
            new @Nullable Outer[] {
              twoSided ? null : term(u, u),
              twoSided ? term(u, v) : null,
              twoSided ? term(v, u) : null,
              op == Op.DIVIDE ? term(v, v) : null
            });
      }
    }
  }

  private boolean isCurved(int k) {
    return switch (tape.ops[k]) {
      case CONSTANT, VARIABLE, SUM, NEGATE, ABS, MIN, MAX -> false;
      case PRODUCT -> varies[tape.left(k)] && varies[tape.right(k)];
      case DIVIDE -> varies[tape.right(k)];
      case POWER, EXP, LOG, LOG10, SQRT, SIN, COS, ATAN -> varies[k];
    };
  }

  /** Those that vary. */
  private IntStream operands(int k) {
    return Arrays.stream(tape.links, tape.first[k], tape.first[k + 1]).filter(u -> varies[u]);
  }

  private @Nullable Outer term(int u, int v) {
    return varies[u] && varies[v]
        ? terms.computeIfAbsent(
            List.of(slope(u), slope(v)), pair -> new Outer(pair.get(0), pair.get(1)))
        : null;
  }

  private Slope slope(int k) {
    return Objects.requireNonNull(slopes[k]);
  }

  private Slope newSlope(int k) {
    List<Slope> parts = operands(k).mapToObj(this::slope).toList();
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int[] all =
        k < tape.inputs
            ? new int[] {k}
            : parts.stream().flatMapToInt(part -> Arrays.stream(part.at)).toArray();
    Arrays.sort(all);
    return new Slope(Vector.union(all, new int[0]));
  }

  public Collection<Outer> terms() {
    return terms.values();
  }

  /** Takes the values at the point of the tape's last gradient. */
  public void update() {
    double[] scratch = new double[tape.inputs];
    for (int k = 0; k < slopes.length; k++) {
      Slope own = slopes[k];
      if (own != null) {
        updateSlope(k, own, scratch);
      }
    }
    terms.values().forEach(term -> term.weight = 0);
    curved.forEach(
        (k, own) -> {
          int u = tape.left(k);
          int v = tape.right(k);
          double inverse = 1 / (tape.values[v] * tape.values[v]);
          double mixed = tape.ops[k] == Op.PRODUCT ? 1 : -inverse;
          add(own[0], k, secondByLeft(k), u, u);
          add(own[1], k, mixed, u, v);
          add(own[2], k, mixed, v, u);
          add(own[3], k, 2 * tape.values[k] * inverse, v, v);
        });
  }

  private void updateSlope(int k, Slope own, double[] scratch) {
    multiples[k] = 1;
    if (k < tape.inputs) {
      own.values[0] = 1;
      return;
    }
    for (int link = tape.first[k]; link < tape.first[k + 1]; link++) {
      Slope part = slopes[tape.links[link]];
      double factor = times(tape.partials[link], multiples[tape.links[link]]);
      if (own.equals(part)) {
        multiples[k] = factor;
        return;
      }
      for (int j = 0; part != null && j < part.at.length; j++) {
        scratch[part.at[j]] += times(factor, part.values[j]);
      }
    }
    for (int j = 0; j < own.at.length; j++) {
      own.values[j] = scratch[own.at[j]];
      scratch[own.at[j]] = 0;
    }
  }

  /** An infinite slope does no harm where nothing moves: zero times anything is zero. */
  public static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private void add(@Nullable Outer term, int k, double second, int u, int v) {
    if (term != null) {
      term.weight += times(times(tape.adjoints[k], second), times(multiples[u], multiples[v]));
    }
  }

  private double secondByLeft(int k) {
    double u = tape.values[tape.left(k)];
    double v = tape.values[tape.right(k)];
    double slope = tape.partials[tape.first[k]];
    return switch (tape.ops[k]) {
      case POWER -> v == 2 ? 2 : v == 0 ? 0 : v * (v - 1) * StrictMath.pow(u, v - 2);
      case EXP -> tape.values[k];
      case LOG, LOG10 -> -slope / u;
      case SQRT -> -slope / (2 * u);
      case SIN, COS -> -tape.values[k];
      case ATAN -> -2 * u * slope * slope;
      case CONSTANT, VARIABLE, SUM, PRODUCT, NEGATE, DIVIDE, ABS, MIN, MAX -> 0;
    };
  }
}
