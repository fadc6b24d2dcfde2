package io.github.gaugecut.model.certificate;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A witness for an upper bound on a linear function over a set. */
public sealed interface Proof {
  /** The bounds of the variables alone. */
  Proof BOUNDS = new Combination(List.of(), List.of());

  /** The tangents that it combines. */
  List<Tangent> tangents();

  /**
   * A non-negative combination of tangents. What is left of the linear function is bounded over the
   * box, except at the variables in {@code cancel}: there the checker adjusts the multipliers so
   * that nothing is left.
   */
  record Combination(List<Tangent> tangents, List<Integer> cancel) implements Proof {}

  /**
   * A combination of tangents that the checker shows can be adjusted, a little, until nothing is
   * left on the variables that have radii.
   *
   * @param plays by a tangent's position: how far its multiplier may change. Such a tangent stays
   *     at its point. Every other keeps its multiplier, and its point may move.
   * @param radii by variable: how far the points may move
   * @param energy a number above the length of what is left before the adjustment, times the radii
   * @param longest a square in more variables is left out of the curvature, so that it stays sparse
   * @param flats directions along which neither the linear function nor any tangent's function
   *     changes. Each has one variable without a radius, on which nothing is then left either
   */
  record Balance(
      List<Tangent> tangents,
      Vector plays,
      Vector radii,
      Rational energy,
      int longest,
      List<Vector> flats)
      implements Proof {}

  /**
   * A tree of boxes that covers the set of one inequality, listed parents first, low side first.
   */
  record Subdivision(String of, List<Node> nodes) implements Proof {
    @Override
    public List<Tangent> tangents() {
      return List.of();
    }
  }

  /** A box of a subdivision. */
  sealed interface Node {}

  /** A box that is divided in two. */
  record Split(int variable, Rational at) implements Node {}

  /** A box on which a.x - multiplier g(x) is enclosed. */
  record Leaf(Rational multiplier) implements Node {}

  /**
   * A linearisation of a form of an inequality.
   *
   * @param at the point. In all but the first tangent of a combination it lists only the variables
   *     that the first lacks or gives another value. A variable given by neither is 0.
   * @param assumeConvex whether to take the function as convex where that is not proved
   * @param outside if given, the set is assumed convex instead, and the tangent is at a boundary
   *     point between {@code at}, inside the set, and this point (Proposition 10)
   */
  record Tangent(
      String of,
      List<String> form,
      Vector at,
      Rational multiplier,
      boolean assumeConvex,
      @Nullable Vector outside) {
    public Tangent(String of, List<String> form, Vector at, Rational multiplier) {
      this(of, form, at, multiplier, false, null);
    }

    public Tangent with(Vector point, Rational factor) {
      return new Tangent(of, form, point, factor, assumeConvex, outside);
    }
  }

  /** The combination of tangents at whole points, with the repeated coordinates left out. */
  static Combination of(List<Tangent> tangents, List<Integer> cancel) {
    List<Tangent> packed = new ArrayList<>();
    for (Tangent tangent : tangents) {
      Vector first = packed.isEmpty() ? Vector.EMPTY : packed.get(0).at();
      Vector at = tangent.at();
      packed.add(
          tangent.with(
              at.restrict(v -> !first.has(v) || !first.get(v).equals(at.get(v))),
              tangent.multiplier()));
    }
    return new Combination(packed, cancel);
  }
}
