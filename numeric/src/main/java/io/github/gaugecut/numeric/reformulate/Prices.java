package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.Tape;
import io.github.gaugecut.numeric.nlp.Iterate;
import io.github.gaugecut.numeric.nlp.Problem;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The multipliers of Newton's method, taken back to the constraints as the user wrote them. */
public final class Prices {
  private Prices() {}

  /** For each constraint, the change of the optimum for a unit more on its right-hand side. */
  public static Map<String, Double> of(Layout layout, Problem problem, Iterate at) {
    Model model = layout.program().model();
    Map<String, Double> prices = new LinkedHashMap<>();
    model.constraints().forEach(c -> prices.put(c.name(), 0.0));
    IdentityHashMap<Constraint, Inequality> firstSides = new IdentityHashMap<>();
    layout.program().inequalities().stream()
        .filter(row -> row.constraint() != null)
        .forEach(row -> firstSides.putIfAbsent(row.constraint(), row));
    double sense =
        (model.objective().maximise() ? -1 : 1)
            * layout.scale().slopeAt(at.objective() + layout.offset());
    for (int k = 0; k < problem.rows().size(); k++) {
      Inequality side = layout.nlp().side(problem, k, at.multipliers()[k]);
      Problem.Source source = problem.source(k);
      Form sum = layout.presolve().sums().get(side);
      Inequality own = sum == null ? side : layout.presolve().sources().get(side);
      Constraint c = own == null ? null : own.constraint();
      if (own != null && c != null && (source == null || !source.form().isOfDomain())) {
        Form form = sum != null ? sum : source != null ? source.form() : own.form();
        boolean upper = own.equals(firstSides.get(c)) && c.upper().isFinite();
        double price =
            (upper ? -sense : sense)
                * Math.abs(at.multipliers()[k])
                * steepness(form, own, at.point());
        prices.merge(c.name(), Double.isFinite(price) ? price : 0, Double::sum);
      }
    }
    return prices;
  }

  /** How many times as steep as the inequality's own function a form of it is. */
  private static double steepness(Form form, Inequality own, double[] x) {
    if (form.steps().stream()
        .noneMatch(step -> step.matches("[a-z]+") && !step.equals("tighten"))) {
      return 1;
    }
    ToDoubleFunction<Form> size =
        of ->
            Dense.largest(
                new Tape(of.circuit(), own.variables()).gradient(Dense.gather(x, own.variables())));
    return size.applyAsDouble(form) / size.applyAsDouble(own.form());
  }
}
