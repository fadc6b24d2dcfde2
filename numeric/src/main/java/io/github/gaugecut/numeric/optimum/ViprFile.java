package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Names;
import io.github.gaugecut.model.io.OutputFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the syntax of VIPR (Cheung, Gleixner and Steffy, "Verifying Integer Programming Results",
 * 2017). Its sections start with their counts, so the derivations wait in a temporary file.
 */
public final class ViprFile implements AutoCloseable {
  private final OutputFile file;
  private final Path scratch;
  private final Writer derivations;
  private final StringBuilder problem = new StringBuilder();
  private final StringBuilder constraints = new StringBuilder();
  private int count;
  private int given;
  private int bounds;

  public ViprFile(Path path) {
    file = new OutputFile(path);
    try {
      scratch = Files.createTempFile("gaugecut", ".vipr");
      derivations = Files.newBufferedWriter(scratch, StandardCharsets.US_ASCII);
    } catch (IOException e) {
      file.close();
      throw failure(e);
    }
  }

  private static InputException failure(IOException cause) {
    return InputException.cannot(
        "write", "a file in " + System.getProperty("java.io.tmpdir"), cause);
  }

  void declare(List<Variable> variables, Vector objective) {
    Names names = new Names(List.of());
    problem.append("VER 1.0\nVAR ").append(variables.size()).append('\n');
    variables.forEach(
        variable ->
            problem
                .append(names.fresh(variable.name().replaceAll("[^\\w.\\[\\](),]", "_")))
                .append('\n'));
    int[] integers =
        IntStream.range(0, variables.size()).filter(v -> variables.get(v).integer()).toArray();
    problem.append("INT ").append(integers.length).append('\n');
    Arrays.stream(integers).forEach(v -> problem.append(v).append('\n'));
    problem.append("OBJ min\n").append(sparse(objective)).append('\n');
  }

  /** Adds a constraint of the problem, bounds before rows, and returns its index. */
  int give(Vector a, boolean atMost, Rational rhs, boolean isBound) {
    constraints.append(constraint(sparse(a), atMost, rhs)).append('\n');
    bounds += isBound ? 1 : 0;
    given++;
    return count++;
  }

  /** Adds a derived constraint and returns its index. A null left side stands for the objective. */
  int derive(@Nullable Vector a, boolean atMost, Rational rhs, String reason) {
    try {
      derivations.write(
          constraint(a == null ? "OBJ" : sparse(a), atMost, rhs) + " { " + reason + " } -1\n");
    } catch (IOException e) {
      throw failure(e);
    }
    return count++;
  }

  private String constraint(String left, boolean atMost, Rational rhs) {
    return "C" + count + (atMost ? " L " : " G ") + fraction(rhs) + " " + left;
  }

  /** The number of entries, then each index with its value. */
  static String sparse(Vector vector) {
    Vector entries = vector.withoutZeros();
    StringBuilder text = new StringBuilder().append(entries.size());
    for (int k = 0; k < entries.size(); k++) {
      text.append(' ').append(entries.variable(k)).append(' ').append(fraction(entries.value(k)));
    }
    return text.toString();
  }

  private static String fraction(Rational number) {
    return number.isInteger()
        ? number.numerator().toString()
        : number.numerator() + "/" + number.denominator();
  }

  /** Puts the file in place, claiming a lower bound; an infinite one claims infeasibility. */
  void finish(Rational bound) {
    file.append(problem + "CON " + given + " " + bounds + "\n" + constraints);
    file.append(
        (bound.isFinite() ? "RTP range " + fraction(bound) + " inf" : "RTP infeas")
            + "\nSOL 0\nDER "
            + (count - given)
            + "\n");
    try {
      derivations.close();
      try (Stream<String> lines = Files.lines(scratch, StandardCharsets.US_ASCII)) {
        lines.forEach(line -> file.append(line + "\n"));
      }
    } catch (IOException e) {
      throw failure(e);
    }
    file.commit();
  }

  @Override
  public void close() {
    try (file;
        derivations) {
      Files.deleteIfExists(scratch);
    } catch (IOException expected) {
      // The failure that made the scratch file useless has been reported already.
    }
  }
}
