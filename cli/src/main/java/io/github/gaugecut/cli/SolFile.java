package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Gzip;
import io.github.gaugecut.model.io.OutputFile;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The answer to an {@link AmplProtocol}: a message, the duals, the point, and AMPL's code for the
 * outcome.
 */
final class SolFile {
  /** The kinds of a suffix with a real value: of an objective, and of the problem. */
  private static final List<Integer> SUFFIX_KINDS = List.of(6, 7);

  private final AmplProtocol call;
  private boolean written;

  SolFile(AmplProtocol call) {
    this.call = call;
  }

  boolean isWritten() {
    return written;
  }

  /** Writes the file, if the call wants one. */
  void write(Model solved, Solution solution) {
    Path file = call.answer().orElse(null);
    if (file == null) {
      return;
    }
    List<List<String>> header = header();
    List<String> options = header.get(0);
    // The model has more variables and rows than its file where SOS sets were written out.
    int variables = Integer.parseInt(header.get(1).get(0));
    int constraints = Integer.parseInt(header.get(1).get(1));
    boolean hasObjective = Integer.parseInt(header.get(1).get(2)) > 0;
    int count =
        options.get(0).matches("\\d")
            ? Math.min(options.size() - 1, Integer.parseInt(options.get(0)))
            : 0;
    // The options of the .nl file are handed back. If the second is 3, a tolerance follows them.
    boolean withTolerance = count >= 2 && options.get(2).equals("3") && options.size() > count + 1;
    List<String> lines = new ArrayList<>(List.of(message(solution), "", "Options"));
    lines.add(Integer.toString(withTolerance ? count + 2 : count));
    lines.addAll(options.subList(1, count + 1));
    Vector point = solution.point().orElse(Vector.EMPTY).restrict(index -> index < variables);
    List<Double> duals =
        solution.duals().size() == constraints ? List.copyOf(solution.duals().values()) : List.of();
    Stream.of(constraints, duals.size(), variables, point.size())
        .forEach(size -> lines.add(size.toString()));
    if (withTolerance) {
      lines.add(options.get(count + 1));
    }
    duals.forEach(dual -> lines.add(decimal(dual)));
    for (int k = 0; k < point.size(); k++) {
      lines.add(decimal(point.value(k).doubleValue()));
    }
    int objective = Math.max(0, call.objective().orElse(1) - 1);
    lines.add("objno " + objective + " " + code(solution));
    if (solution.status() == Status.LIMIT && Double.isFinite(solution.bound()) && hasObjective) {
      for (int kind : SUFFIX_KINDS) {
        lines.add("suffix " + kind + " 1 " + ("bestbound".length() + 1) + " 0 0");
        lines.add("bestbound");
        lines.add((kind == SUFFIX_KINDS.get(0) ? objective : 0) + " " + decimal(solution.bound()));
      }
    }
    OutputFile.write(file, String.join("\n", lines) + "\n");
    written = true;
  }

  private static String decimal(double value) {
    return Rational.of(value).toString();
  }

  /** The fields of the first two lines of the .nl file, which has been read, after its letter. */
  private List<List<String>> header() {
    try (InputStream raw = Files.newInputStream(call.model());
        InputStream in = Gzip.unwrap(raw)) {
      return new String(in.readNBytes(1 << 16), StandardCharsets.US_ASCII)
          .replaceAll("[^ -~\t\r\n]", "")
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .limit(2)
          .map(line -> List.of(line.replaceFirst("^[gb]\\s*", "").split("\\s+", -1)))
          .toList();
    } catch (IOException e) {
      throw InputException.cannot("read", call.model(), e);
    }
  }

  private static boolean timeRanOut(Solution solution) {
    return solution.status() == Status.LIMIT && solution.cause().contains("time limit");
  }

  private static String message(Solution solution) {
    List<String> parts = new ArrayList<>();
    if (timeRanOut(solution)) {
      // These are the words of AMPL's own drivers, and JuMP tells a time limit by them.
      parts.add(
          solution.point().isPresent()
              ? "time limit, feasible solution"
              : "time limit, no solution");
    } else {
      parts.add(solution.status() + (solution.cause().isEmpty() ? "" : ", " + solution.cause()));
    }
    solution.objective().ifPresent(value -> parts.add("objective " + Text.number(value, 10)));
    if (solution.status() == Status.LIMIT) {
      parts.add(
          Double.isFinite(solution.bound())
              ? "bound " + Text.number(solution.bound(), 10)
              : "no bound");
    }
    long proved = solution.cuts().stream().filter(cut -> cut.valid() == Validity.PROVED).count();
    parts.add(proved + " of " + Text.count(solution.cuts().size(), "cut") + " proved valid");
    solution
        .proved()
        .ifPresent(
            bounds ->
                parts.add(
                    bounds.isInfeasible()
                        ? "proved infeasible"
                        : "optimum proved in "
                            + Text.interval(bounds.lower(), bounds.upper(), 10)));
    return Quoting.visible(Main.version() + ": " + String.join("; ", parts));
  }

  /**
   * AMPL's solve_result_num. From 500 on, Pyomo raises an error that hides the message. So a model
   * beyond the method's reach counts as a limit, which Pyomo shows in a warning.
   */
  private static int code(Solution solution) {
    boolean hasPoint = solution.point().isPresent();
    return switch (solution.status()) {
      case OPTIMAL -> 0;
      case UNPROVED -> hasPoint ? 100 : 492;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      case LIMIT -> (hasPoint ? 400 : 470) + (timeRanOut(solution) ? 2 : 0);
      case NOT_CONVEX -> hasPoint ? 440 : 490;
      case INVALID_CUT -> hasPoint ? 441 : 491;
    };
  }
}
