package io.github.gaugecut.model.certificate;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.List;
import java.util.Locale;

/** One record of a certificate. Steps that add variables number them after those before. */
public sealed interface Step
    permits CutStep,
        OptimumStep,
        Step.Epigraph,
        Step.Inner,
        Step.Product,
        Step.Bound,
        Step.Define,
        Step.Lift,
        Step.Convex,
        Step.Integral,
        Step.Switch {
  /** The name of this step's record. */
  default String kind() {
    return this instanceof CutStep ? "cut" : getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** The variables that this step adds. */
  default List<String> newVariables() {
    return List.of();
  }

  /** Adds a variable t and, under the same name, f <= t for a minimised f or t <= f otherwise. */
  record Epigraph(String variable) implements Step {
    @Override
    public List<String> newVariables() {
      return List.of(variable);
    }
  }

  /**
   * The epigraph of a subexpression through which alone the objective depends on the variables. The
   * tree then bounds a root of that function, mostly the first, from above if it is {@code
   * maximised}.
   */
  record Inner(String variable, Expr function, int root, boolean maximised) implements Step {
    /** What the new variable bounds. */
    public Expr bounded() {
      return function.pow(Rational.of(1, root));
    }

    @Override
    public List<String> newVariables() {
      return List.of(variable);
    }
  }

  /**
   * Names products that occur in an inequality. Each part adds a variable w that equals its
   * product, and McCormick's inequalities on it. The inequality called {@code row} has each w in
   * the place of its product.
   */
  record Product(String of, List<Named> parts, String row) implements Step {
    /** A product, taken as the operand at one position times all the others. */
    public record Named(String variable, Expr function, int factor) {}

    @Override
    public List<String> newVariables() {
      return parts.stream().map(Named::variable).toList();
    }
  }

  /** Narrows a variable's bounds to ones that follow from one inequality and the bounds so far. */
  record Bound(int variable, Rational lower, Rational upper, String by) implements Step {}

  /** Adds a variable that equals an affine function, and that equality under the same name. */
  record Define(String variable, Vector coefficients, Rational constant) implements Step {
    @Override
    public List<String> newVariables() {
      return List.of(variable);
    }
  }

  /**
   * Splits a form h of an inequality into parts f. Each part adds a variable w and, under the same
   * name, f <= w. The inequality called {@code row} is h <= 0 with each w in the place of its f.
   */
  record Lift(String of, List<String> form, List<Part> parts, String row) implements Step {
    /** One part: a term of the form, or any quadratic. */
    public record Part(String variable, Expr function) {}

    @Override
    public List<String> newVariables() {
      return parts.stream().map(Part::variable).toList();
    }
  }

  /** Derives that a form of an inequality is convex, within the bounds so far. */
  record Convex(String of, List<String> form, List<Inference> by) implements Step {}

  /**
   * A cut to judge on the integer points. The records up to the next {@link OptimumStep.Optimum}
   * are about the model that maximises its left side, and what they add is forgotten after that.
   */
  record Integral(Cut cut) implements Step {}

  /**
   * Strengthens the last cut for integer points. When the binary variable has the value {@code
   * off}, the inequalities {@code by}, taken in turn, narrow the box until the cut's left side is
   * at most {@code rhs}. The new row has that right-hand side when the variable is off and the
   * cut's own otherwise.
   */
  record Switch(int variable, int off, List<String> by, Rational rhs) implements Step {
    /** The strengthened row. */
    public Cut apply(Cut cut) {
      Rational drop = cut.rhs().minus(rhs);
      Vector shift = Vector.unit(variable).times(off == 0 ? drop.negate() : drop);
      return new Cut(cut.name(), cut.coefficients().plus(shift), off == 0 ? rhs : cut.rhs());
    }
  }
}
