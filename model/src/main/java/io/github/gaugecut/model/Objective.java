package io.github.gaugecut.model;

/** The function to minimise or maximise. */
public record Objective(String name, boolean maximise, Expr function) {
  /** The objective of a model that only describes a set. */
  public static final Objective NONE = new Objective("objective", false, Expr.ZERO);

  /** The function to minimise: the objective, negated if it is maximised. */
  public Expr minimised() {
    return maximise ? function.negate() : function;
  }
}
