package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.UnboundedVerdict;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.numeric.ledger.Ledger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model that is unbounded or not convex gets no enclosure from its solve, but a feasible point
 * can still refute a claim about it.
 */
final class SpareWitness {
  private SpareWitness() {}

  /**
   * The solve's own enclosure, or else that of one point, which a certificate then holds. On a ray
   * it is the first whose objective, as minimised, is below the wanted one.
   */
  static ProvedBounds bounds(
      Model model, Solution solution, double wanted, @Nullable Path certificate) {
    if (solution.proved().isPresent()) {
      return solution.proved().get();
    }
    Stream<Vector> onRay =
        solution.unbounded().stream()
            .flatMap(
                proof ->
                    IntStream.range(-1, 300)
                        .mapToObj(k -> at(proof, k < 0 ? Rational.ZERO : Rational.of(10).pow(k))));
    Checker checker = new Checker(model, CutAuditor.DEFAULT_TOLERANCE);
    try (Ledger ledger = new Ledger(checker, certificate)) {
      for (Iterator<Vector> points = Stream.concat(solution.point().stream(), onRay).iterator();
          points.hasNext() && !(best(model, checker.optimum().soFar()) < wanted); ) {
        Vector point = points.next();
        if (checker.optimum().isFeasible(point)) {
          ledger.apply(new OptimumStep.Point(point));
        }
      }
      ProvedBounds bounds = ledger.conclude();
      ledger.finish();
      return bounds;
    }
  }

  /** The objective of the proved point, as minimised; infinite if there is none. */
  static double best(Model model, ProvedBounds bounds) {
    return (model.objective().maximise() ? bounds.lower().negate() : bounds.upper()).doubleValue();
  }

  /** A coordinate that is no fraction is left to the equality that defines it. */
  private static Vector at(UnboundedVerdict proof, Rational t) {
    Map<Integer, Rational> values = new HashMap<>();
    for (int v = 0; v < proof.ray().size(); v++) {
      Expr value = proof.ray().get(v).substitute(unused -> Expr.constant(t));
      if (value.isConstant()) {
        values.put(v, value.value());
      }
    }
    return Vector.of(values);
  }
}
