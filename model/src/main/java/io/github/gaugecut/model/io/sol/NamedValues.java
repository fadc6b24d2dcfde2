package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Lines;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads lines of {@code name value}. Gurobi's files and plain lists have every variable. SCIP's and
 * MIPLIB's, which their first lines mark, leave zeros out.
 */
final class NamedValues {
  private static final Pattern STATUS = Pattern.compile("(?i)solution status:\\s*(.*)");
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)(?:objective value:|=obj=)\\s*(\\S+)");
  private static final Pattern GUROBI = Pattern.compile("(?i)#\\s*Objective value\\s*=\\s*(\\S+)");
  private static final Pattern COST = Pattern.compile("\\(obj:[^()]*\\)$");

  /** The variables that SCIP adds for an objective that is not linear, and for an indicator. */
  private static final Pattern OF_SCIP =
      Pattern.compile("(nl|nonlin|quad)objvar|objconst(ant|var)|qmatrixvar|indslack_.+");

  private static final Pattern BY_POSITION = Pattern.compile("([xbi])(\\d{1,9})");
  private static final String SEPARATORS = " \t=,;:";

  private final Model model;
  private final Values values;
  private Claim.Kind kind = Claim.Kind.UNSTATED;
  private String status = "";
  private Optional<Rational> objective = Optional.empty();
  private boolean zerosLeftOut;
  private boolean noPoint;
  private boolean begun;

  private NamedValues(Model model) {
    this.model = model;
    values = new Values(model);
  }

  static Claim read(String file, String text, Model model) {
    NamedValues reader = new NamedValues(model);
    Lines lines = new Lines(file, text.replaceAll("[\\p{Zs}\u200B\u001A]", " "), '\0');
    while (lines.advance()) {
      try {
        reader.line(lines.line().strip());
      } catch (InputException e) {
        throw e.at(lines.place());
      }
    }
    try {
      return reader.claim();
    } catch (InputException e) {
      throw e.at(file);
    }
  }

  private void line(String line) {
    Matcher found = STATUS.matcher(line);
    if (found.matches()) {
      requireFirst(kind == Claim.Kind.UNSTATED);
      status = found.group(1);
      kind = status.equals("unknown") ? Claim.Kind.UNSTATED : ClaimReader.kindOf(status);
      zerosLeftOut = true;
    } else if (found.usePattern(OBJECTIVE).matches() || found.usePattern(GUROBI).matches()) {
      zerosLeftOut |= !line.startsWith("#");
      requireFirst(objective.isEmpty());
      objective = Values.objective(found.group(1));
    } else if (line.equalsIgnoreCase("no solution available")) {
      noPoint = true;
    } else if (line.equals("=infeas=")) {
      kind = Claim.Kind.INFEASIBLE;
    } else if (!isComment(line) && !line.matches("[\\s,;]*")) {
      entry(line);
    }
  }

  /** LP and MPS files may start a name with the same sign. */
  private boolean isComment(String line) {
    return line.startsWith("#")
        && values.called(line.split("\\s", 2)[0]).stream()
            .noneMatch(v -> model.name(v).startsWith("#"));
  }

  private static void requireFirst(boolean first) {
    if (!first) {
      throw new InputException("a second solution starts here; give one in each file");
    }
  }

  private void entry(String line) {
    Matcher cost = COST.matcher(line);
    boolean scip = cost.find();
    zerosLeftOut |= scip;
    String pair = trimmed(scip ? line.substring(0, cost.start()) : line.replaceFirst("\\s#.*", ""));
    int cut = SEPARATORS.chars().map(pair::lastIndexOf).max().orElseThrow();
    String name = unquoted(trimmed(pair.substring(0, Math.max(0, cut))));
    String value = unquoted(pair.substring(Math.addExact(cut, 1)));
    boolean head = !begun && value.equalsIgnoreCase("value") && values.called(name).isEmpty();
    begun = true;
    if (head) {
      return;
    }
    boolean more = values.called(name).isEmpty() && name.matches(".*[\\s=,;][-+−]?[\\d.]+");
    if (name.isEmpty() || more || !value.matches("(?i)[-+−]?([\\d.].*|inf.*|nan)")) {
      throw new InputException(
          "expected a name and one number, such as 'x 0.5', but found " + Quoting.text(line));
    }
    Matcher position = BY_POSITION.matcher(name);
    if (scip && model.origin().unnamed() && position.matches()) {
      byPosition(position, Values.number(value));
    } else if (!(scip && values.called(name).isEmpty() && OF_SCIP.matcher(name).matches())) {
      values.put(name, Values.number(value));
    }
  }

  /** Without a .col file SCIP counts from 0, with a letter for the type, and we count from 1. */
  private void byPosition(Matcher name, Rational value) {
    int v = Integer.parseInt(name.group(2));
    if (v >= Values.stated(model)
        || model.variables().get(v).integer() == name.group(1).equals("x")) {
      throw new InputException(
          name.group()
              + " is not SCIP's name for a variable of this .nl file; keep its .col file beside it");
    }
    values.put(v, value);
  }

  private static String trimmed(String text) {
    int end = text.length();
    while (end > 0 && SEPARATORS.indexOf(text.charAt(Math.decrementExact(end))) >= 0) {
      end = Math.decrementExact(end);
    }
    return text.substring(0, end);
  }

  private static String unquoted(String text) {
    return text.replaceFirst("^\"(.*)\"$", "$1");
  }

  private Claim claim() {
    if (noPoint && !values.isEmpty()) {
      throw new InputException("it says that no solution is available, and gives values too");
    }
    boolean hasPoint = !noPoint && (!values.isEmpty() || (zerosLeftOut && objective.isPresent()));
    if (!hasPoint && (kind == Claim.Kind.OPTIMAL || (kind == Claim.Kind.UNSTATED && !noPoint))) {
      throw new InputException("there are no values; expected lines such as 'x 0.5'");
    }
    return new Claim(
        !hasPoint && kind == Claim.Kind.UNSTATED ? Claim.Kind.UNFINISHED : kind,
        hasPoint ? Optional.of(values.point(zerosLeftOut)) : Optional.empty(),
        objective,
        status);
  }
}
