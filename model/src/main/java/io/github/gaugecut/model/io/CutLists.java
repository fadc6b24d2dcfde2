package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * Reads and writes linear rows: CPLEX LP files, and plain lists of {@code name: 3 x - y <= 1.5}.
 */
public final class CutLists {
  /**
   * One inequality {@code coefficients . x <= rhs}, by the names of its variables. A row with
   * {@code >=} is negated, and an equality or a range gives two, called {@code name:upper} and
   * {@code name:lower}.
   */
  public record Row(String name, Map<String, Rational> coefficients, Rational rhs) {}

  /** The rows of a file, in order, and whether it was an LP file. */
  public record Rows(List<Row> rows, boolean lpFile) {}

  private CutLists() {}

  /** Reads a file, which may be gzipped. Its contents decide the format. */
  public static Rows read(Path file) {
    return LpReader.read(Source.read(file));
  }

  /** Reads text in either format. */
  public static Rows parse(String text) {
    return LpReader.read(new Source("inline text", text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Writes cuts as an LP file. A cut with a fraction that has no decimal is multiplied through, so
   * that every number is exact.
   */
  public static void write(Path file, List<Cut> cuts, IntFunction<String> names) {
    StringBuilder text = new StringBuilder("Minimize\n obj:\nSubject To\n");
    SortedSet<Integer> used = new TreeSet<>();
    Names rowNames = new Names(List.of("obj"));
    for (Cut cut : cuts) {
      Vector a = cut.coefficients();
      Rational scale = Rational.ONE;
      for (int k = 0; k <= a.size(); k++) {
        Rational scaled = (k < a.size() ? a.value(k) : cut.rhs()).times(scale);
        scale =
            scaled.toString().contains("/")
                ? scale.times(Rational.of(scaled.denominator(), BigInteger.ONE))
                : scale;
      }
      text.append(' ').append(rowNames.fresh(lpName(cut.name()))).append(':');
      for (int k = 0; k < a.size(); k++) {
        text.append(k > 0 && k % 4 == 0 ? "\n   " : "")
            .append(a.value(k).signum() < 0 ? " - " : " + ");
        text.append(a.value(k).abs().times(scale))
            .append(' ')
            .append(lpName(names.apply(a.variable(k))));
        used.add(a.variable(k));
      }
      text.append(a.size() == 0 ? " 0" : "")
          .append(" <= ")
          .append(cut.rhs().times(scale))
          .append('\n');
    }
    text.append("Bounds\n");
    used.forEach(
        variable -> text.append(' ').append(lpName(names.apply(variable))).append(" free\n"));
    OutputFile.write(file, text.append("End\n").toString());
  }

  /**
   * A name as LP files spell it: brackets become parentheses, as Pyomo's do, and signs underscores.
   */
  public static String lpName(String name) {
    String cleaned = name.replace('[', '(').replace(']', ')').replaceAll("[^\\p{L}\\d_().]", "_");
    return cleaned.matches("[\\p{L}_].*") ? cleaned : "_" + cleaned;
  }
}
