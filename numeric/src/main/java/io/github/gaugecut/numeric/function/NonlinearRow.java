package io.github.gaugecut.numeric.function;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Domain;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.convexity.Region;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.symbolic.Forms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A form of an inequality, compiled. Points are local: they list the inequality's variables in
 * order. Not thread-safe.
 */
public final class NonlinearRow {
  private final Inequality inequality;
  private final Form form;
  private final Tape tape;
  private final Tape given;
  private final Terms terms;
  private final Vector linear;
  private final double[] lower;
  private final double[] upper;
  private final double[] units;
  private final boolean kinked;
  private @Nullable List<NonlinearRow> edges;

  public NonlinearRow(Inequality inequality, Form form) {
    this.inequality = inequality;
    this.form = form;
    int[] variables = inequality.variables();
    tape = new Tape(form.circuit(), variables);
    boolean rewritten =
        !form.function().equals(inequality.function())
            && !isEdge()
            && form.steps().stream().noneMatch(step -> step.startsWith("piece"));
    given = rewritten ? new Tape(inequality.form().circuit(), variables) : tape;
    kinked =
        IntStream.range(0, form.circuit().size())
            .mapToObj(form.circuit()::node)
            .anyMatch(
                node -> node.hasVariables() && Set.of(Op.ABS, Op.MIN, Op.MAX).contains(node.op()));
    terms = Terms.of(form.function());
    int[] curved = terms.sumOf(atom -> true).variables();
    linear = terms.linear().restrict(v -> Arrays.binarySearch(curved, v) < 0);
    lower = Dense.gather(form.box().lowers(), variables);
    upper = Dense.gather(form.box().uppers(), variables);
    units = new double[variables.length];
    Box narrowed = form.narrowedBox();
    Arrays.setAll(
        units,
        k -> {
          double size =
              Math.max(
                  Math.abs(narrowed.lower(variables[k]).doubleValue()),
                  Math.abs(narrowed.upper(variables[k]).doubleValue()));
          return size > 1e-100 ? Math.min(1, size) : 1;
        });
  }

  /** The inequality in a form that is proved convex, if there is one, and else as it stands. */
  public static NonlinearRow of(Inequality inequality) {
    Form form =
        Forms.convex(inequality)
            .or(() -> Shifts.convex(inequality.form(), false))
            .orElse(inequality.form());
    // exp(u) <= c overflows a short way from its set, and u <= log(c) does not.
    while (Terms.of(form.function()).atoms().keySet().stream()
        .anyMatch(atom -> atom.op() == Op.EXP && !atom.operand(0).isAffine())) {
      Form inverted = form.after("invert");
      if (inverted == null || inverted.derivation() == null) {
        break;
      }
      form = inverted;
    }
    return new NonlinearRow(inequality, form);
  }

  public Inequality inequality() {
    return inequality;
  }

  public String name() {
    return inequality.name();
  }

  public Form form() {
    return form;
  }

  public Tape tape() {
    return tape;
  }

  public int[] variables() {
    return inequality.variables();
  }

  /** Whether the form's function is proved convex, so that each of its tangents is valid. */
  public boolean isConvex() {
    return form.derivation() != null;
  }

  /** Whether its function has pieces, so that a point may have several tangents. */
  public boolean hasKinks() {
    return kinked;
  }

  /** Whether this is a condition of the inequality's domain. */
  public boolean isEdge() {
    return form.isOfDomain();
  }

  /** The coefficients of the variables that occur only linearly. */
  public Vector linear() {
    return linear;
  }

  public double lower(int k) {
    return lower[k];
  }

  public double upper(int k) {
    return upper[k];
  }

  /** The size below which a value of the k-th variable counts as small. */
  public double unit(int k) {
    return units[k];
  }

  /** A typical size of the function's values. */
  public double scale() {
    double constant =
        Math.abs(
            new Tape(terms.sumOf(atom -> !atom.hasVariables())).value(new double[0])
                + terms.constant().doubleValue());
    double largest = Dense.largest(Dense.gather(terms.linear(), terms.linear().variables()));
    for (Rational coefficient : terms.atoms().values()) {
      largest = Math.max(largest, Math.abs(coefficient.doubleValue()));
    }
    if (!(constant > 0 && Double.isFinite(constant))) {
      return largest > 0 ? largest : 1;
    }
    // A tiny constant may be a mere epsilon beside the other terms.
    double change = constant < 1e-3 * largest ? 0.01 * sensitivity(guess()) : 0;
    return change > constant ? Math.min(largest, change) : constant;
  }

  /** The convex conditions of the domain that the bounds do not already keep the set away from. */
  public List<NonlinearRow> edges() {
    if (edges == null) {
      edges = edgeForms(true).stream().map(edge -> new NonlinearRow(inequality, edge)).toList();
    }
    return edges;
  }

  /** The same as forms, with or without the conditions that a point can only touch. */
  public List<Form> edgeForms(boolean touched) {
    List<Form> found = new ArrayList<>();
    Form start =
        form.steps().contains("tighten") ? inequality.form(List.of("tighten")) : inequality.form();
    List<Domain.Condition> conditions = isEdge() ? List.of() : Domain.of(start.function());
    Region box = new Region(Expr.ZERO, start.box());
    for (int k = 0; k < conditions.size(); k++) {
      Expr u = conditions.get(k).argument();
      boolean holds = (touched && u.isAffine()) ? box.isPositive(u) : box.isNonNegative(u);
      Form edge = holds ? null : start.after(Form.domainStep(k));
      if (edge != null && edge.isProvedConvex()) {
        found.add(edge);
      }
    }
    return found;
  }

  /**
   * Convex rows without a maximum among their terms, which together say the same as this one. It is
   * itself if it has no such term, or if there would be more than so many.
   */
  public List<NonlinearRow> pieces(int most) {
    List<Form> forms = new ArrayList<>(List.of(form));
    List<Form> smooth = new ArrayList<>();
    for (int next = 0; kinked && next < forms.size(); next++) {
      Form whole = forms.get(next);
      int before = forms.size();
      Stream.iterate(0, k -> k + 1)
          .map(k -> whole.after(Form.pieceStep(k)))
          .takeWhile(Objects::nonNull)
          .limit(most)
          .forEach(forms::add);
      if (forms.size() == before) {
        smooth.add(whole);
      }
      if (forms.size() - next + smooth.size() > most) {
        return List.of(this);
      }
    }
    return smooth.size() > 1 && smooth.stream().allMatch(Form::isProvedConvex)
        ? smooth.stream().map(piece -> new NonlinearRow(inequality, piece)).toList()
        : List.of(this);
  }

  /** The local part of a point in all variables. */
  public double[] local(double[] x) {
    return Dense.gather(x, variables());
  }

  /** The point as exact numbers within the variables' bounds, which may exceed the form's box. */
  public Vector withinBounds(double[] point) {
    Box bounds = inequality.form().box();
    return Vector.of(
        variables(),
        v ->
            Rational.of(point[Arrays.binarySearch(variables(), v)])
                .max(bounds.lower(v))
                .min(bounds.upper(v)));
  }

  public double[] clamp(double[] point) {
    double[] clamped = new double[point.length];
    Arrays.setAll(clamped, k -> Dense.clamp(point[k], lower[k], upper[k]));
    return clamped;
  }

  /** The point as exact numbers within the form's box. */
  public Vector exact(double[] point) {
    int[] variables = variables();
    return Vector.of(
        variables, v -> within(v, Rational.of(point[Arrays.binarySearch(variables, v)])));
  }

  public Rational within(int variable, Rational value) {
    return value.max(form.box().lower(variable)).min(form.box().upper(variable));
  }

  /**
   * Within the bounds: at most zero exactly in the set, and NaN where the function is undefined.
   */
  public double level(double[] point) {
    return given != tape && Double.isNaN(given.value(point)) ? Double.NaN : tape.value(point);
  }

  /**
   * Whether the user's function is within the tolerance (Section 4.1), and the point is also that
   * close to the set, which a function that is flat or tiny would not ensure.
   */
  public boolean isSatisfied(double[] point, double tolerance) {
    double level = level(point);
    if (!(level > 0)) {
      return level <= 0 && (given == tape || given.value(point) <= tolerance);
    }
    return given.value(point) <= tolerance && level <= tolerance * sensitivity(point);
  }

  /** Whether the point is so near the set that a safely rounded cut would not remove it. */
  public boolean isWithinRounding(double[] point) {
    double sensitivity = sensitivity(point);
    return sensitivity < 1e300 && level(point) <= 4e-12 * sensitivity;
  }

  /** How much the function changes when each variable changes by its own size. */
  public double sensitivity(double[] point) {
    double[] gradient = tape.gradient(point);
    double sum = 0;
    for (int k = 0; k < point.length; k++) {
      sum += Math.abs(gradient[k]) * Math.max(Math.abs(point[k]), units[k]);
    }
    return sum;
  }

  /** Where the segment from a point inside to a point outside crosses a level. */
  public LineSearch.Bracket exit(double[] inside, double[] outside, double height) {
    return LineSearch.between(t -> level(Dense.between(inside, outside, t)) - height);
  }

  /** A point a tiny, irregular step away, which is unlikely to lie on a kink. */
  public double[] nudged(double[] point, double size) {
    double[] moved = point.clone();
    for (int k = 0; k < moved.length; k++) {
      double step =
          size * Math.max(Math.abs(point[k]), units[k]) * (1 + (k + 1) * 0.6180339887 % 1);
      moved[k] += point[k] + step <= upper[k] ? step : -step;
    }
    return clamp(moved);
  }

  /** The tangent to this form at a point, with multiplier 1. */
  public Proof.Tangent tangentAt(Vector point) {
    return new Proof.Tangent(name(), form.steps(), point, Rational.ONE);
  }

  /** A plain guess at a point deep in the set, or at least one with moderate values. */
  public double[] guess() {
    int[] variables = variables();
    Box box = form.narrowedBox();
    double[] best = clamp(new double[variables.length]);
    double least = Double.POSITIVE_INFINITY;
    for (double reach : new double[] {Double.POSITIVE_INFINITY, 1, 1e3, 1e-3}) {
      double[] point = new double[variables.length];
      for (int k = 0; k < point.length; k++) {
        double low = box.lower(variables[k]).doubleValue();
        double high = box.upper(variables[k]).doubleValue();
        double anchor = Dense.clamp(0, low, high);
        double span =
            Double.isFinite(reach)
                ? reach * Math.max(1, Math.abs(anchor))
                : Double.isFinite(high - low) ? high - low : 2;
        point[k] = Math.max(low, anchor - span) / 2 + Math.min(high, anchor + span) / 2;
      }
      double level = level(clamp(point));
      if (level < least) {
        best = clamp(point);
        least = level;
      }
    }
    return best;
  }
}
