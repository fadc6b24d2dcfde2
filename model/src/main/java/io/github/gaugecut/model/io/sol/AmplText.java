package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Lines;
import io.github.gaugecut.model.io.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text form of AMPL's {@code .sol}: a message, options, counts, dual and primal values,
 * and the line {@code objno}. The suffixes after that say nothing about the point.
 */
final class AmplText {
  private static final Pattern OPTIONS = Pattern.compile("(?m)^[ \t]*Options[ \t]*$");

  /** Without options, the numbers follow the empty line that ends the message. */
  private static final Pattern NUMBERS =
      Pattern.compile("(?m)^\n(?=[-+]?[\\d.]+([eE][-+]?\\d+)?$|objno \\d)");

  private final Lines lines;

  private AmplText(Lines lines) {
    this.lines = lines;
  }

  static boolean isMeant(String text) {
    return OPTIONS.matcher(text).find() || NUMBERS.matcher(text).find();
  }

  static Claim read(Source source, Model model) {
    String text = source.text();
    Matcher start = OPTIONS.matcher(text);
    boolean hasOptions = start.find();
    if (!hasOptions && !start.usePattern(NUMBERS).find(0)) {
      throw new IllegalArgumentException("not an AMPL solution");
    }
    String message = text.substring(0, start.start());
    // The lines before keep their numbers.
    String rest =
        text.substring(0, start.end()).replaceAll("[^\n]", "") + text.substring(start.end());
    AmplText reader = new AmplText(new Lines(source.name(), rest, '\0'));
    AmplAnswer answer;
    try {
      answer = hasOptions ? reader.counted(message) : reader.uncounted(message, model);
    } catch (InputException e) {
      throw e.at(reader.lines.place());
    }
    try {
      return answer.claim(source, model);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private AmplAnswer counted(String message) {
    int options = count();
    boolean hasTolerance = false;
    // If the second option is 3, two of those announced stand for a tolerance after the counts.
    for (int k = 0; k < (hasTolerance ? Math.subtractExact(options, 2) : options); k++) {
      hasTolerance |= next().equals("3") && k == 1;
    }
    count();
    int duals = count();
    int variables = count();
    int primals = count();
    if (hasTolerance) {
      next();
    }
    numbers(duals);
    return new AmplAnswer(message, variables, numbers(primals), code(lines.advance()));
  }

  /** The dual values may come first, or not at all. */
  private AmplAnswer uncounted(String message, Model model) {
    List<@Nullable Rational> all = new ArrayList<>();
    boolean more = lines.advance();
    for (; more && !lines.line().startsWith("objno"); more = lines.advance()) {
      all.add(number(lines.line().strip()));
    }
    int variables = Values.stated(model);
    int duals = all.isEmpty() ? 0 : Math.subtractExact(all.size(), variables);
    if (duals != 0 && duals != model.constraints().size()) {
      throw new InputException(
          "there are %s numbers, but the model has %s variables and %s constraints"
              .formatted(all.size(), variables, model.constraints().size()));
    }
    return new AmplAnswer(message, variables, all.subList(duals, all.size()), code(more));
  }

  private int code(boolean hasLine) {
    Matcher line =
        Pattern.compile("objno\\s+-?\\d+(?:\\s+(-?\\d{1,9}))?").matcher(lines.line().strip());
    if (hasLine && !line.matches()) {
      throw new InputException(
          "expected 'objno' after the values but found " + Quoting.text(lines.line()));
    }
    return hasLine && line.group(1) != null ? Math.max(-1, Integer.parseInt(line.group(1))) : -1;
  }

  private String next() {
    if (!lines.advance()) {
      throw new InputException("the file ends here; it may have been cut off");
    }
    return lines.line().strip();
  }

  private int count() {
    String word = next();
    if (!word.matches("\\d{1,9}")) {
      throw new InputException("expected a count but found " + Quoting.text(word));
    }
    return Integer.parseInt(word);
  }

  private List<@Nullable Rational> numbers(int count) {
    List<@Nullable Rational> numbers = new ArrayList<>();
    while (numbers.size() < count) {
      numbers.add(number(next()));
    }
    return numbers;
  }

  private static @Nullable Rational number(String word) {
    return Values.objective(word).orElse(null);
  }
}
