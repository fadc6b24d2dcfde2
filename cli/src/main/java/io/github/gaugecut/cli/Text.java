package io.github.gaugecut.cli;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Prints labelled lines for a person to read. */
final class Text {
  private static final int LONGEST = 400;
  private static final int MOST_ENTRIES = 12;

  private final PrintWriter out;

  Text(PrintWriter out) {
    this.out = out;
  }

  /** The text with control characters made harmless, so that a name cannot steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}&&[^\\n]]", "?");
  }

  void line(String text) {
    out.println(printable(text));
  }

  /** A line with its label in the margin. */
  void row(String label, String text) {
    line(String.format(Locale.ROOT, "  %-17s %s", label, text.replace('\n', ' ')));
  }

  void heading(String text) {
    line("");
    line(text.replace('\n', ' '));
  }

  static String shortened(String text) {
    return text.length() <= LONGEST
        ? text
        : text.substring(0, LONGEST) + " ... (--json has it all)";
  }

  static String number(double value, int digits) {
    return Rational.of(value).round(digits, RoundingMode.HALF_EVEN).toString();
  }

  /** A short number as it is, a simple fraction as a fraction, and any other rounded. */
  static String number(Rational value) {
    String exact = value.toString();
    return exact.length() <= 12 ? exact : value.round(9, RoundingMode.HALF_EVEN).toString();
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
    return entries(point, v -> names.apply(v) + " = " + number(point.get(v)));
  }

  /** A point with every digit, as a witness needs. */
  static String exactPoint(Vector point, IntFunction<String> names) {
    return entries(point, v -> names.apply(v) + " = " + point.get(v));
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
        Vector.of(
            normal.coefficients().variables(),
            v -> Rational.parse(number(normal.coefficients().get(v))));
    return shortened(new Cut("", a, Rational.parse(number(normal.rhs()))).toString(names));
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
