package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.io.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an AMPL {@code .sol} file holds, in text or in binary. Its values have no names: they come
 * in the order of the {@code .nl} file that was solved.
 *
 * @param variables how many that file has
 * @param primal one for each, or none; a value is null where it is not finite
 * @param code AMPL's {@code solve_result_num}, or -1
 */
record AmplAnswer(String message, int variables, List<@Nullable Rational> primal, int code) {
  Claim claim(Source source, Model model) {
    Values.requireCount(variables, model);
    String status = message.replace("\b", "").strip().lines().findFirst().orElse("");
    Claim.Kind kind =
        switch (Math.floorDiv(code, 100)) {
          case -1 -> status.isEmpty() ? Claim.Kind.UNSTATED : ClaimReader.kindOf(status);
          case 0, 1 -> Claim.Kind.OPTIMAL;
          case 2 -> Claim.Kind.INFEASIBLE;
          case 3 -> Claim.Kind.UNBOUNDED;
          default -> Claim.Kind.UNFINISHED;
        };
    if (primal.size() != variables || primal.stream().anyMatch(Objects::isNull)) {
      if (kind == Claim.Kind.OPTIMAL || kind == Claim.Kind.UNSTATED) {
        throw new InputException("it lacks a finite value for some variable");
      }
      return new Claim(kind, Optional.empty(), Optional.empty(), status);
    }
    Values values = new Values(model);
    List<String> names = model.origin().nl() ? List.of() : names(source, model);
    for (int v = 0; v < variables; v++) {
      Rational value = Objects.requireNonNull(primal.get(v));
      if (names.isEmpty()) {
        values.put(v, value);
      } else {
        values.put(names.get(v), value);
      }
    }
    return new Claim(kind, Optional.of(values.point(false)), Optional.empty(), status);
  }

  /** Those in the {@code .col} file beside the answer; none if the model's own order will do. */
  private List<String> names(Source source, Model model) {
    Path file = source.file();
    Path columns =
        file == null
            ? null
            : file.resolveSibling(
                String.valueOf(file.getFileName()).replaceFirst("(\\.\\w+)?(\\.gz)?$", ".col"));
    if (columns != null && Files.isRegularFile(columns)) {
      List<String> names = Source.read(columns).text().strip().lines().map(String::strip).toList();
      if (names.size() < variables) {
        throw new InputException(columns + " has too few names for it");
      }
      return names;
    }
    if ((model.origin().unordered() && variables > 1) || !isInAmplOrder(model)) {
      throw new InputException(
          "its values come in the order of a .nl file, which need not be this model's; give that .nl file as the model, or keep its .col file beside the solution");
    }
    return List.of();
  }

  /**
   * A .nl file has the variables that are nonlinear in both the constraints and the objective, then
   * in the constraints, then in the objective, then the linear ones; in each, the integers last.
   */
  private boolean isInAmplOrder(Model model) {
    Set<Integer> inRows = new HashSet<>();
    Set<Integer> inObjective = new HashSet<>();
    model.constraints().forEach(row -> addNonlinear(row.body(), inRows));
    addNonlinear(model.objective().function(), inObjective);
    Comparator<Integer> order =
        Comparator.<Integer, Boolean>comparing(v -> !inRows.contains(v))
            .thenComparing(v -> !inObjective.contains(v))
            .thenComparing(v -> model.variables().get(v).integer())
            .thenComparing(
                v -> {
                  Variable x = model.variables().get(v);
                  return x.integer()
                      && !(x.lower().signum() == 0 && x.upper().equals(Rational.ONE));
                });
    List<Integer> declared = IntStream.range(0, variables).boxed().toList();
    return declared.stream().sorted(order).toList().equals(declared);
  }

  private static void addNonlinear(Expr expr, Set<Integer> found) {
    boolean linear =
        switch (expr.op()) {
          case SUM, NEGATE -> true;
          case PRODUCT -> expr.operands().stream().filter(Expr::hasVariables).count() < 2;
          case DIVIDE -> !expr.operand(1).hasVariables();
          default -> false;
        };
    if (linear) {
      expr.operands().forEach(term -> addNonlinear(term, found));
    } else if (!expr.isAffine()) {
      Arrays.stream(expr.variables()).forEach(found::add);
    }
  }
}
