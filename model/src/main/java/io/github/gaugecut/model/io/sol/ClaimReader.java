package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.Source;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells the format of a solver's answer from its start. */
public final class ClaimReader {
  private static final Pattern HIGHS = Pattern.compile("Model status\\s*\n|Columns\\s+Index\\s");
  private static final Pattern OTHER_STYLES =
      Pattern.compile("(c )?Problem: |\\d+ \\d+ : Number of columns and rows");

  private ClaimReader() {}

  public static Claim read(Source source, Model model) {
    if (AmplBinary.isMeant(source.bytes())) {
      return AmplBinary.read(source, model);
    }
    String text = source.text();
    String start = text.stripLeading();
    if (start.startsWith("<")) {
      return Osrl.read(source.name(), start, model);
    }
    if (start.startsWith("{")) {
      return GurobiJson.read(source.name(), text, model);
    }
    if (HIGHS.matcher(start).lookingAt()) {
      return Highs.read(source.name(), text, model);
    }
    if (OTHER_STYLES.matcher(start).lookingAt()) {
      throw new InputException(
          source.name()
              + ": GLPK's styles and HiGHS's old one are not read; in HiGHS, set write_solution_style = 0");
    }
    return AmplText.isMeant(text)
        ? AmplText.read(source, model)
        : NamedValues.read(source.name(), text, model);
  }

  /** What a status in words claims. Anything that is not plain claims nothing. */
  static Claim.Kind kindOf(String status) {
    String words = status.toLowerCase(Locale.ROOT);
    if (words.matches(
        "(?s).*(infeasible or|or infeasible|\\bdual infeasible|\\bnot\\b|sub-?optimal|non-?optimal).*")) {
      return Claim.Kind.UNFINISHED;
    }
    if (words.contains("infeasible")) {
      return Claim.Kind.INFEASIBLE;
    }
    if (words.contains("unbounded")) {
      return Claim.Kind.UNBOUNDED;
    }
    return words.contains("optimal") || words.contains("gap limit")
        ? Claim.Kind.OPTIMAL
        : Claim.Kind.UNFINISHED;
  }
}
