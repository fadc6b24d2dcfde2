package io.github.gaugecut.cli;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.cli.report.Page;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints labelled lines for a person to read. Each call makes one line, whatever its text holds.
 */
final class Text {
  /**
   * It writes numbers as the root locale does, and is the one for which Java loads no locale data.
   */
  static final Locale NUMBERS = Locale.US;

  private static final int LONGEST = 400;
  private static final int MOST_ENTRIES = 12;

  /** Where the lines go. */
  private final @Nullable PrintWriter out;

  private final @Nullable Page page;

  Text(PrintWriter out) {
    this.out = out;
    this.page = null;
  }

  /** The same lines, on the page of a report. */
  Text(Page page) {
    this.out = null;
    this.page = page;
  }

  /**
   * A message for standard error. Its later lines are marked, since they may show a file's text.
   */
  static String complaint(String message) {
    return Arrays.stream(message.split("\n", -1))
        .map(Quoting::visible)
        .collect(Collectors.joining("\n  | ", "gaugecut: ", ""));
  }

  private void print(List<String> onTerminal, Consumer<Page> onPage) {
    if (out != null) {
      onTerminal.stream().map(Quoting::visible).forEach(out::println);
    } else if (page != null) {
      onPage.accept(page);
    }
  }

  void line(String text) {
    print(List.of(text), to -> to.line(text));
  }

  /** A line with its label in the margin. */
  void row(String label, String text) {
    print(List.of(labelled(label, text)), to -> to.row(label, text));
  }

  /** A row of several lines, which keep their indentation. */
  void block(String label, List<String> lines) {
    print(
        IntStream.range(0, lines.size())
            .mapToObj(k -> labelled(k == 0 ? label : "", lines.get(k)))
            .toList(),
        to -> to.block(label, lines));
  }

  private static String labelled(String label, String text) {
    return String.format(NUMBERS, "  %-17s %s", label, text);
  }

  void heading(String text) {
    print(List.of("", text), to -> to.heading(text));
  }

  /** Shows the lines so far, before slow work. */
  void flush() {
    if (out != null) {
      out.flush();
    }
  }

  /** What follows is detail, which a report puts after its pictures. */
  void endSummary() {
    if (page != null) {
      page.endSummary();
    }
  }

  /** Cells in columns, under the head that comes first. */
  void table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(cells -> Arrays.setAll(widths, k -> Math.max(widths[k], cells.get(k).length())));
    print(
        Stream.concat(Stream.of(""), rows.stream().map(cells -> inColumns(cells, widths))).toList(),
        to -> to.table(rows));
  }

  private static String inColumns(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(k -> cells.get(k) + " ".repeat(widths[k] - cells.get(k).length()))
        .collect(Collectors.joining("  ", "  ", ""))
        .stripTrailing();
  }

  static String shortened(String text) {
    return text.length() <= LONGEST
        ? text
        : text.substring(0, LONGEST) + " ... (--json has it all)";
  }

  /** An integer that a double holds is given whole, since a neighbour may not be feasible. */
  static String number(double value, int digits) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return Rational.of(value).round(whole ? 15 : digits, RoundingMode.HALF_EVEN).toString();
  }

  /** A short number as it is, a simple fraction as a fraction, and any other rounded. */
  static String number(Rational value) {
    return brief(value).toString();
  }

  private static Rational brief(Rational value) {
    return value.toString().length() <= 12 ? value : value.round(9, RoundingMode.HALF_EVEN);
  }

  /** The names as text shows them: in quotes, unless they are plain. */
  static IntFunction<String> quoted(IntFunction<String> names) {
    return variable -> Quoting.name(names.apply(variable));
  }

  static String formula(Expr expr, IntFunction<String> names) {
    return shortened(expr.toString(quoted(names)));
  }

  static String interval(Rational low, Rational high, int digits) {
    return "["
        + low.round(digits, RoundingMode.FLOOR)
        + ", "
        + high.round(digits, RoundingMode.CEILING)
        + "]";
  }

  /** A point, rounded. */
  static String point(Vector point, IntFunction<String> names) {
    return entries(point, v -> Quoting.name(names.apply(v)) + " = " + number(point.get(v)));
  }

  /** A point with every digit, as a witness needs. */
  static String exactPoint(Vector point, IntFunction<String> names) {
    return entries(point, v -> Quoting.name(names.apply(v)) + " = " + point.get(v));
  }

  private static String entries(Vector point, IntFunction<String> entry) {
    String shown =
        Arrays.stream(point.variables())
            .limit(MOST_ENTRIES)
            .mapToObj(entry)
            .collect(Collectors.joining(", "));
    return point.size() <= MOST_ENTRIES
        ? shown
        : shown + ", and " + (point.size() - MOST_ENTRIES) + " more (--json has them all)";
  }

  /** A cut with a largest coefficient of 1, rounded where its numbers are long. */
  static String cut(Cut cut, IntFunction<String> names) {
    Cut normal = cut.normalised();
    Vector a =
        Vector.of(normal.coefficients().variables(), v -> brief(normal.coefficients().get(v)));
    return shortened(new Cut("", a, brief(normal.rhs())).toString(quoted(names)));
  }

  /** The three verdicts and the gap, on one line. */
  static String verdicts(CutVerdict verdict) {
    return "valid "
        + verdict.valid()
        + ", supporting "
        + verdict.supporting()
        + verdict.gaugeSubgradient().map(answer -> ", gauge subgradient " + answer).orElse("")
        + ", gap in "
        + interval(verdict.gapLow(), verdict.gapHigh(), 7);
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
