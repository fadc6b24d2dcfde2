package io.github.gaugecut.checks;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Membership;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.checks.sets.Hints;
import io.github.gaugecut.checks.sets.InclusionRule;
import io.github.gaugecut.checks.sets.Narrowing;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.io.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether one model's set lies in another's, in the variables that are compared. A point of the
 * inner set may take any values in the other variables to reach the outer one. Nothing outside this
 * package can construct one.
 */
public final class Inclusion {
  /**
   * Judges the bounds and constraints of two models, which list the same variables in one order.
   */
  @Internal
  public static final class Judge {
    private final Program inner;
    private final Program outer;
    private final Set<Integer> compared;

    /** Integrality counts only where it is asked for. */
    public Judge(Model inner, Model outer, Set<Integer> compared, boolean integer) {
      if (!names(inner).equals(names(outer))) {
        throw new IllegalArgumentException("the models list different variables");
      }
      this.inner = new Program(setOf(inner, integer));
      this.outer = new Program(setOf(outer, integer));
      this.compared = Set.copyOf(compared);
    }

    private static List<String> names(Model model) {
      return model.variables().stream().map(Variable::name).toList();
    }

    private static Model setOf(Model model, boolean integer) {
      return new Model(
          model.variables().stream()
              .map(v -> new Variable(v.name(), v.lower(), v.upper(), integer && v.integer()))
              .toList(),
          model.constraints(),
          Objective.NONE);
    }

    public Model inner() {
      return inner.model();
    }

    public Model outer() {
      return outer.model();
    }

    /**
     * Proved if the rules show it, for the whole inner set or for each of the parts that cover it.
     */
    public Inclusion byRules(Hints hints) {
      Optional<String> obstacle = obstacle(Narrowing.bounds(inner.variables()), List.of(), hints);
      return new Inclusion(
          this, obstacle.isEmpty() ? Answer.PROVED : Answer.UNKNOWN, null, obstacle.orElse(""));
    }

    /** For the inner points within a box at which some functions are positive. */
    private Optional<String> obstacle(Box given, List<Expr> positive, Hints hints) {
      Box box = Narrowing.of(inner, given);
      if (box == null) {
        return Optional.empty();
      }
      // The rules for convexity do better with a real variable's bounds as they were written.
      Model part =
          within(inner(), v -> isFixed(box, v) || inner.variables().get(v).integer() ? box : given);
      InclusionRule rule = new InclusionRule(new Program(part), box, positive, hints);
      Optional<String> obstacle = Optional.empty();
      for (Map<Integer, Expr> images : hints.images(part)) {
        IntFunction<Expr> image =
            v -> images.getOrDefault(v, Expr.variable(v)).substitute(w -> pinned(box, w));
        Optional<String> found =
            fractional(image).or(() -> rule.obstacleTo(new Program(outerAt(image))));
        if (found.isEmpty()) {
          return found;
        }
        obstacle = obstacle.or(() -> found);
      }
      if (rule.isEmpty()) {
        return Optional.empty();
      }
      Hints.Split split = hints.divide(part);
      if (split == null) {
        return Optional.of(obstacle.orElse("the constraints"));
      }
      boolean integer = inner.variables().get(split.variable()).integer();
      // The low half has the points on the cut, so the high one may do without them.
      Expr excess = Expr.variable(split.variable()).minus(Expr.constant(split.at()));
      List<Expr> above = Stream.concat(positive.stream(), Stream.of(excess)).toList();
      return obstacle(split.half(box, true, integer), positive, hints)
          .or(() -> obstacle(split.half(box, false, integer), above, hints));
    }

    private static boolean isFixed(Box box, int v) {
      return box.lower(v).equals(box.upper(v));
    }

    private static Expr pinned(Box box, int v) {
      return isFixed(box, v) ? Expr.constant(box.lower(v)) : Expr.variable(v);
    }

    /**
     * The model with each variable within a box too, and written out as a number if that fixes it.
     */
    private static Model within(Model model, IntFunction<Box> box) {
      return new Model(
          IntStream.range(0, model.variables().size())
              .mapToObj(
                  v ->
                      model.variables().get(v).within(box.apply(v).lower(v), box.apply(v).upper(v)))
              .toList(),
          substituted(model, v -> pinned(box.apply(v), v)),
          Objective.NONE);
    }

    private static List<Constraint> substituted(Model model, IntFunction<Expr> image) {
      return model.constraints().stream()
          .map(c -> new Constraint(c.name(), c.lower(), c.body().substitute(image), c.upper()))
          .toList();
    }

    /**
     * What the outer model asks of an inner point whose images stand for its variables, but for
     * integrality.
     */
    private Model outerAt(IntFunction<Expr> image) {
      Names names = outer.freshNames();
      List<Variable> variables = new ArrayList<>();
      List<Constraint> rows = new ArrayList<>(substituted(outer(), image));
      for (int v = 0; v < outer.variables().size(); v++) {
        Variable x = outer.variables().get(v);
        variables.add(compared.contains(v) ? x : Variable.free(x.name()));
        if (!compared.contains(v)) {
          // Even without bounds, this asks that the image be defined.
          rows.add(
              new Constraint(
                  names.fresh("the bounds of " + x.name()), x.lower(), image.apply(v), x.upper()));
        } else if (!image.apply(v).equals(Expr.variable(v))) {
          // A variable that is compared may only be written in another way.
          rows.add(
              new Constraint(
                  names.fresh("the value of " + x.name()),
                  Rational.ZERO,
                  Expr.variable(v).minus(image.apply(v)),
                  Rational.ZERO));
        }
      }
      return new Model(variables, rows, Objective.NONE);
    }

    /** An integer variable of the outer model whose image is no integer combination of integers. */
    private Optional<String> fractional(IntFunction<Expr> image) {
      return IntStream.range(0, outer.variables().size())
          .filter(v -> outer.variables().get(v).integer() && !isIntegral(Terms.of(image.apply(v))))
          .mapToObj(v -> "the integrality of " + outer.name(v))
          .findFirst();
    }

    private boolean isIntegral(Terms sum) {
      return sum.atoms().isEmpty()
          && sum.constant().isInteger()
          && Arrays.stream(sum.linear().variables())
              .allMatch(v -> inner.variables().get(v).integer() && sum.linear().get(v).isInteger());
    }

    /** Null unless the point is whole, and is proved to lie in the inner set. */
    private @Nullable Membership member(Vector point) {
      Membership member = Membership.of(inner, CutStep.RELAXATION, point);
      return member != null
              && IntStream.range(0, inner.variables().size())
                  .allMatch(
                      v ->
                          inner.variables().get(v).integer()
                              ? point.has(v) && point.get(v).isInteger()
                              : member.gives(new int[] {v}))
          ? member
          : null;
    }

    /**
     * Refuted if the point lies in the inner set, and violates what the outer asks of the compared
     * variables.
     */
    public Inclusion byPoint(Vector point) {
      Membership member = member(point);
      return refuted(member, member == null ? null : violated(member.coordinates(Precision.HIGH)));
    }

    private @Nullable String violated(IntFunction<Interval> point) {
      for (int v = 0; v < outer.variables().size(); v++) {
        Variable x = outer.variables().get(v);
        Rational low = point.apply(v).low();
        Rational high = point.apply(v).high();
        if (compared.contains(v)
            && (high.compareTo(x.lower()) < 0 || low.compareTo(x.upper()) > 0)) {
          return "the bounds of " + x.name();
        }
        if (compared.contains(v) && x.integer() && low.ceiling().compareTo(high) > 0) {
          return "the integrality of " + x.name();
        }
      }
      return outer.inequalities().stream()
          .filter(row -> Arrays.stream(row.variables()).allMatch(compared::contains))
          .filter(
              row ->
                  new Enclosure(row.form().circuit(), point, Precision.HIGH).isNowhereAtMostZero())
          .map(Inequality::name)
          .findFirst()
          .orElse(null);
    }

    /**
     * The outer model with the compared variables held at a point of the inner set, if it is one.
     */
    public Optional<Model> fibre(Vector point) {
      return Optional.ofNullable(member(point))
          .map(
              member -> {
                IntFunction<Interval> x = member.coordinates(Precision.HIGH);
                int[] held = compared.stream().mapToInt(v -> v).sorted().toArray();
                Box box =
                    new Box(
                        Vector.of(held, v -> point.getOr(v, x.apply(v).low())),
                        Vector.of(held, v -> point.getOr(v, x.apply(v).high())));
                return within(outer(), v -> box);
              });
    }

    /** Refuted if the point's {@link #fibre} is empty, by narrowing or by the given proof. */
    public Inclusion byFibre(Vector point, @Nullable ProvedBounds proof) {
      boolean empty =
          fibre(point)
              .filter(
                  model ->
                      Narrowing.of(new Program(model), Narrowing.bounds(model.variables())) == null
                          || (proof != null && proof.isInfeasible() && proof.model().equals(model)))
              .isPresent();
      return refuted(member(point), empty ? "the projection" : null);
    }

    private Inclusion refuted(@Nullable Membership member, @Nullable String violated) {
      return member == null || violated == null
          ? new Inclusion(this, Answer.UNKNOWN, null, "")
          : new Inclusion(this, Answer.REFUTED, member.completed(), violated);
    }
  }

  private final Judge judge;
  private final Answer answer;
  private final @Nullable Vector witness;
  private final String obstacle;

  private Inclusion(Judge judge, Answer answer, @Nullable Vector witness, String obstacle) {
    this.judge = judge;
    this.answer = answer;
    this.witness = witness;
    this.obstacle = obstacle;
  }

  boolean isConverseOf(Inclusion other) {
    return judge.inner().equals(other.judge.outer())
        && judge.outer().equals(other.judge.inner())
        && judge.compared.equals(other.judge.compared);
  }

  public Answer answer() {
    return answer;
  }

  /**
   * If refuted: a point of the inner set that the outer lacks. A variable that a nonlinear equality
   * defines has 30 digits.
   */
  public Optional<Vector> witness() {
    return Optional.ofNullable(witness);
  }

  /** Unless proved: what the witness violates in the outer model, or what is not shown to hold. */
  public String obstacle() {
    return obstacle;
  }
}
