package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads HiGHS's solution styles 0 (raw), 1 (pretty) and 4 (sparse), as far as the primal values.
 */
final class Highs {
  private final Lines lines;
  private final Model model;
  private final Values values;

  private Highs(Lines lines, Model model) {
    this.lines = lines;
    this.model = model;
    values = new Values(model);
  }

  static Claim read(String file, String text, Model model) {
    Highs reader = new Highs(new Lines(file, text, '\0'), model);
    try {
      return reader.next().equals("Columns") ? reader.pretty() : reader.raw();
    } catch (InputException e) {
      throw e.at(reader.lines.place());
    }
  }

  private String next() {
    if (!lines.advance()) {
      throw new InputException("the file ends here; it may have been cut off");
    }
    return lines.line().strip();
  }

  private Matcher expect(String pattern, String example) {
    Matcher line = Pattern.compile(pattern).matcher(next().replaceAll("\\s+", " "));
    if (!line.matches()) {
      throw new InputException(
          "expected a line such as '" + example + "' but found " + Quoting.text(lines.line()));
    }
    return line;
  }

  private Claim raw() {
    String status = next();
    expect("# Primal solution values", "# Primal solution values");
    if (expect("None|Feasible|Infeasible", "Feasible").group().equals("None")) {
      return new Claim(ClaimReader.kindOf(status), Optional.empty(), Optional.empty(), status);
    }
    Optional<Rational> objective =
        Values.objective(expect("Objective (\\S+)", "Objective 1.5").group(1));
    Matcher columns = expect("# Columns (-?)(\\d{1,9})", "# Columns 3");
    int count = Integer.parseInt(columns.group(2));
    boolean sparse = !columns.group(1).isEmpty() || count == 0;
    for (int k = 0; k < count; k++) {
      Matcher entry =
          sparse ? expect("(.+) (\\S+) \\d+", "x 0.5 0") : expect("(.+) (\\S+)", "x 0.5");
      values.put(entry.group(1), Values.number(entry.group(2)));
    }
    if (lines.advance() && !lines.line().strip().startsWith("#")) {
      throw new InputException("there are more columns than the " + count + " that were announced");
    }
    return new Claim(
        ClaimReader.kindOf(status), Optional.of(values.point(sparse)), objective, status);
  }

  /** A row has its index, a status if there is a basis, two bounds, the values, and the name. */
  private Claim pretty() {
    expect(
        "Index Status Lower Upper Primal Dual( Type)? Name",
        "Index Status Lower Upper Primal Dual Name");
    int count = 0;
    for (; !next().equals("Rows"); count = Math.incrementExact(count)) {
      List<String> words = new ArrayList<>(lines.words());
      String name = words.remove(Math.decrementExact(words.size()));
      words.removeIf(word -> word.matches("[A-Z][A-Za-z-]+"));
      if (words.size() < 3 || words.size() > 5) {
        throw new InputException(
            "expected a row of the table but found " + Quoting.text(lines.line()));
      }
      if (words.size() > 3) {
        values.put(name, Values.number(words.get(3)));
      }
    }
    Values.requireCount(count, model);
    String line = next();
    while (!line.startsWith("Model status:")) {
      line = next();
    }
    String status = line.substring("Model status:".length()).strip();
    String objective = expect("Objective value: (\\S+)", "Objective value: 1.5").group(1);
    return new Claim(
        ClaimReader.kindOf(status),
        values.isEmpty() ? Optional.empty() : Optional.of(values.point(false)),
        values.isEmpty() ? Optional.empty() : Values.objective(objective),
        status);
  }
}
