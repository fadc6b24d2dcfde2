package io.github.gaugecut.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public models as their authors wrote them. Skipped unless the folder ../shared holds them. */
class CorporaTest {
  private static final Path SHARED =
      Path.of(System.getProperty("gaugecut.root", ".")).resolve("../shared");

  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(SHARED.resolve("corpora")), "the corpora are not here");
  }

  private static List<Path> models(String folder) throws IOException {
    try (Stream<Path> files = Files.list(SHARED.resolve("corpora").resolve(folder))) {
      return files.filter(file -> Format.ofFile(file.toString()).isPresent()).sorted().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gams", "mps", "cbf"})
  void eachIsRefusedForItsConstructOrPrintsSoThatItReadsBack(String folder) throws IOException {
    for (Path file : models(folder)) {
      Model model;
      try {
        model = Models.read(file);
      } catch (InputException e) {
        assertThat(e).hasMessageMatching(".+:\\d+: .*(not supported|solvers differ).*");
        continue;
      }
      assertThat(Models.print(model)).as("%s", file).isNotEmpty();
    }
  }

  /** A twin may have no names, and may have solved for the objective's variable. */
  @Test
  void eachGamsModelAgreesWithItsTwinAtSampledPoints() throws IOException {
    Random random = new Random(1);
    List<String> differing = new ArrayList<>();
    int compared = 0;
    // The .nl files of these hulls are another edition, with 1e-9 for 1e-4 in the perspectives.
    List<Path> files =
        models("gams").stream()
            .filter(file -> !file.toString().matches(".*p_ball_.*_h.gms"))
            .toList();
    for (Path file : files) {
      String name = file.getFileName().toString().replace(".gms", ".nl");
      for (String folder : List.of("minlplib/nl", "corpora/nlp")) {
        Path twin = SHARED.resolve(folder).resolve(name);
        try {
          if (Files.exists(twin)) {
            compare(Models.read(file), Models.read(twin), random);
            compared++;
          }
        } catch (AssertionError e) {
          differing.add(name + ": " + e.getMessage());
        }
      }
    }
    assertThat(differing).isEmpty();
    assertThat(compared).isGreaterThan(files.size() * 9 / 10);
  }

  /** The variables as a .nl file sorts them, given the one whose equation becomes its objective. */
  private static List<Variable> inNlOrder(Model model, int eliminated) {
    Set<Integer> inRows = new HashSet<>();
    Set<Integer> inObjective = new HashSet<>();
    for (Constraint row : model.constraints()) {
      boolean defines = IntStream.of(row.body().variables()).anyMatch(index -> index == eliminated);
      nonlinearVariablesOf(row.body()).forEach((defines ? inObjective : inRows)::add);
    }
    return IntStream.range(0, model.variables().size())
        .filter(index -> index != eliminated)
        .boxed()
        .sorted(
            Comparator.comparing((Integer index) -> !inRows.contains(index))
                .thenComparing(index -> !inObjective.contains(index))
                .thenComparing(index -> model.variables().get(index).integer())
                .thenComparing(
                    index ->
                        !inRows.contains(index)
                            && !inObjective.contains(index)
                            && isGeneral(model.variables().get(index))))
        .map(model.variables()::get)
        .toList();
  }

  private static boolean isGeneral(Variable variable) {
    return variable.integer() && !variable.upper().equals(Rational.ONE);
  }

  private static Stream<Integer> nonlinearVariablesOf(Expr expr) {
    if (expr.op() == Op.SUM || expr.op() == Op.NEGATE) {
      return expr.operands().stream().flatMap(CorporaTest::nonlinearVariablesOf);
    }
    return expr.isAffine() ? Stream.empty() : IntStream.of(expr.variables()).boxed();
  }

  private static void compare(Model model, Model twin, Random random) {
    int goal = model.objective().function().index();
    boolean eliminated = twin.variables().size() < model.variables().size();
    List<Constraint> rows = model.constraints();
    List<Variable> paired = inNlOrder(model, eliminated ? goal : -1);
    assertThat(paired).hasSameSizeAs(twin.variables());
    for (int k = 0; k < paired.size(); k++) {
      Variable own = paired.get(k);
      assertThat(new Variable(twin.name(k), own.lower(), own.upper(), own.integer()))
          .isEqualTo(twin.variables().get(k));
    }
    assertThat(twin.objective().maximise()).isEqualTo(model.objective().maximise());
    for (int sample = 0; sample < 3; sample++) {
      Map<String, Double> point = new HashMap<>();
      for (Variable variable : model.variables()) {
        double low =
            Math.max(
                variable.lower().doubleValue(), Math.min(0, variable.upper().doubleValue() - 1));
        point.put(
            variable.name(),
            low + random.nextDouble() * Math.min(1, variable.upper().doubleValue() - low));
      }
      IntToDoubleFunction theirs = k -> point.get(paired.get(k).name());
      IntToDoubleFunction ours = k -> point.get(model.name(k));
      point.put(model.name(goal), value(twin.objective().function(), theirs));
      // With the objective's variable at the twin's objective, its equation must hold.
      double[] expected =
          DoubleStream.concat(
                  excesses(twin.constraints(), theirs),
                  eliminated ? DoubleStream.of(0) : DoubleStream.empty())
              .sorted()
              .toArray();
      double[] found = excesses(rows, ours).sorted().toArray();
      assertThat(found).hasSameSizeAs(expected);
      double noise = 1e-9 * (1 + Math.abs(point.get(model.name(goal))));
      for (int k = 0; k < found.length; k++) {
        assertThat(found[k]).isCloseTo(expected[k], within(noise + 1e-9 * Math.abs(expected[k])));
      }
    }
  }

  private static DoubleStream excesses(List<Constraint> rows, IntToDoubleFunction point) {
    return rows.stream()
        .mapToDouble(
            row -> {
              double body = value(row.body(), point);
              return Math.max(row.lower().doubleValue() - body, body - row.upper().doubleValue());
            });
  }

  private static double value(Expr expr, IntToDoubleFunction point) {
    double[] of = expr.operands().stream().mapToDouble(operand -> value(operand, point)).toArray();
    return switch (expr.op()) {
      case CONSTANT -> expr.value().doubleValue();
      case VARIABLE -> point.applyAsDouble(expr.index());
      case SUM -> DoubleStream.of(of).sum();
      case PRODUCT -> DoubleStream.of(of).reduce(1, (a, b) -> a * b);
      case NEGATE -> -of[0];
      case DIVIDE -> of[0] / of[1];
      case POWER -> Math.pow(of[0], of[1]);
      case EXP -> Math.exp(of[0]);
      case LOG -> Math.log(of[0]);
      case SQRT -> Math.sqrt(of[0]);
      case ABS -> Math.abs(of[0]);
      default -> throw new IllegalArgumentException("no twin has " + expr.op());
    };
  }
}
