package io.github.gaugecut.properties;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.CutAuditor;
import io.github.gaugecut.numeric.function.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * What a separator for integer programs must do: its cuts remove the point of the relaxation that
 * it is given, and no integer point. A jqwik test inherits this by implementing {@link #models} and
 * {@link #separate}. The checker judges each cut, to its default tolerance.
 */
public interface IntegerSeparatorContract {
  /** A model, and a point that maximises some linear function over its relaxation. */
  record Task(Model model, Vector point) {
    @Override
    public String toString() {
      return new ReformulationContract.Sample(model) + " at " + point.toString(model::name);
    }
  }

  /** The models that the separator is meant for. Their relaxations should be bounded. */
  Arbitrary<Model> models();

  /** Cuts that remove the point; none if it finds none. */
  List<Cut> separate(Model model, Vector point);

  @Provide
  default Arbitrary<Task> tasks() {
    return Combinators.combine(models(), Arbitraries.integers().between(-9, 9).list().ofSize(8))
        .as(
            (model, costs) -> {
              int[] all = IntStream.range(0, model.variables().size()).toArray();
              Model relaxation =
                  new Model(
                      model.variables().stream()
                          .map(v -> new Variable(v.name(), v.lower(), v.upper(), false))
                          .toList(),
                      model.constraints(),
                      new Objective(
                          model.objective().name(),
                          true,
                          Expr.linear(Vector.of(all, v -> Rational.of(costs.get(v % 8))))));
              return Extension.solve(relaxation, Deadline.after(Double.POSITIVE_INFINITY))
                  .flatMap(ProvedBounds::point)
                  .map(point -> new Task(model, point));
            })
        .filter(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  @Property(tries = 50, maxDiscardRatio = 5)
  default void cutsSeparateAndKeepTheIntegerPoints(@ForAll("tasks") Task task) {
    CutAuditor auditor = new CutAuditor(task.model());
    boolean decided = true;
    for (Cut cut : separate(task.model(), task.point())) {
      Findings.requireSeparation(Representation.of(task.model()), cut, task.point(), task);
      CutVerdict verdict = auditor.judgeOnIntegerPoints(cut);
      Findings.requireNone(
          verdict.witness(),
          task.model(),
          task,
          "the cut " + cut.toString(task.model()::name) + " removes ");
      decided &= verdict.valid() != Validity.UNKNOWN;
    }
    Assume.that(decided);
  }
}
