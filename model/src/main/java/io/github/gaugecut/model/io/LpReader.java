package io.github.gaugecut.model.io;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the constraints of a CPLEX LP file, or a plain list, which is that section alone. */
final class LpReader {
  private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*+(?:(?<relation><=|=<|>=|=>|==|[<>=](?!>))|(?<number>"
              + NUMBER
              + "(?:\\s*+/\\s*+"
              + NUMBER
              + ")?)|(?<sign>->|[-+*:;,^\\[\\]])"
              + "|(?<name>[^\\s<>=+*:;^\\[\\]-]++(?:\\[[^\\]\\s]*+\\])*+))");
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)\\s*(min|max)(imi[sz]e|imum)?(\\s+(?![:<>=]).*)?");
  private static final Pattern CONSTRAINTS =
      Pattern.compile(
          "(?i)\\s*(?:subject\\s+to|such\\s+that|s\\.t\\.|st\\.?(?!\\s*:)|lazy\\s+constraints|user\\s+cuts)(?:\\s*:)?(\\s.*)?");
  private static final Pattern OTHER_SECTION =
      Pattern.compile(
          "(?i)\\s*(bounds?|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semi(s|-continuous)?|sos|pwlobj|general\\s+constraints|end)\\s*");

  private enum Kind {
    RELATION,
    NUMBER,
    SIGN,
    NAME,
    END
  }

  private static final List<Kind> KINDS = List.of(Kind.values());

  private record Token(Kind kind, String text, int line) {}

  /** A linear function. Its constant may be infinite, to stand for a side that is absent. */
  private record Side(Map<String, Rational> terms, Rational constant) {}

  private final String file;
  private final List<Token> tokens = new ArrayList<>();
  private final List<CutLists.Row> rows = new ArrayList<>();
  private boolean lpFile;
  private int position;
  private int count;

  private LpReader(String file) {
    this.file = file;
  }

  static CutLists.Rows read(Source source) {
    LpReader reader = new LpReader(source.name());
    reader.scan(source.text());
    while (reader.peek(0).kind() != Kind.END) {
      reader.row();
    }
    return new CutLists.Rows(reader.rows, reader.lpFile);
  }

  private void scan(String text) {
    if (text.chars().filter(c -> c == '+' || c == '-' || c == '\n').count() > 2L * Limits.TERMS) {
      throw new InputException(file + ": too many terms: the limit is " + Limits.TERMS);
    }
    String plain =
        text.replace("≤", "<=")
            .replace("≥", ">=")
            .replace('−', '-')
            .replace('–', '-')
            .replace('·', '*')
            .replace('×', '*')
            .replaceAll("[\\p{Z}\u200B\uFEFF\u001A]", " ");
    Matcher blocks = Pattern.compile("(?s)\\\\\\*.*?(\\*\\\\|\\z)").matcher(plain);
    List<String> lines =
        blocks
            .replaceAll(
                block ->
                    block.group().endsWith("*\\")
                        ? block.group().replaceAll("[^\n]", "")
                        : Matcher.quoteReplacement(block.group()))
            .lines()
            .toList();
    boolean inConstraints = true;
    boolean ended = false;
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k).replaceFirst(lpFile ? "\\\\.*" : "(\\\\|#).*", "");
      Matcher constraints = CONSTRAINTS.matcher(line);
      if (tokens.isEmpty()
          && !lpFile
          && OBJECTIVE.matcher(line).matches()
          && !line.matches(".*[<>=].*")) {
        lpFile = true;
        inConstraints = false;
      } else if (constraints.matches()) {
        inConstraints = true;
        tokenise(Objects.requireNonNullElse(constraints.group(1), ""), k + 1);
      } else if (OTHER_SECTION.matcher(line).matches()) {
        inConstraints = false;
        ended |= line.strip().equalsIgnoreCase("end");
      } else if (inConstraints) {
        tokenise(line, k + 1);
      }
    }
    tokens.add(new Token(Kind.END, "", Math.max(1, lines.size())));
    if (lpFile && !ended) {
      throw error(
          tokens.get(tokens.size() - 1), "'End' is missing; the file may have been cut off");
    }
  }

  private void tokenise(String line, int number) {
    Matcher matcher = TOKEN.matcher(line);
    for (int at = 0; matcher.region(at, line.length()).lookingAt(); at = matcher.end()) {
      // The groups of the pattern are in the order of the kinds.
      int group = 1;
      while (matcher.start(group) < 0) {
        group++;
      }
      String word = matcher.group(group);
      tokens.add(
          new Token(
              KINDS.get(group - 1),
              word.contains("/") ? word.replaceAll("\\s", "") : word,
              number));
      if (tokens.size() > 4 * Limits.TERMS) {
        throw error(tokens.get(tokens.size() - 1), "too many terms: the limit is " + Limits.TERMS);
      }
    }
  }

  private Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  private boolean accept(String text) {
    boolean seen = peek(0).text().equals(text);
    position += seen ? 1 : 0;
    return seen;
  }

  private InputException error(Token at, String message) {
    return new InputException(file + ":" + at.line() + ": " + message);
  }

  private InputException unexpected(String wanted) {
    Token found = peek(0);
    return error(
        found,
        switch (found.text()) {
          case "[", "^", "*" -> "quadratic rows are not supported: a cut is linear";
          case "->" -> "indicator constraints are not supported";
          default ->
              "expected "
                  + wanted
                  + " but found "
                  + (found.kind() == Kind.END ? "the end of the rows" : "'" + found.text() + "'");
        });
  }

  private void row() {
    count++;
    String name = "row" + count;
    if (peek(1).text().equals(":")) {
      name = peek(0).text();
      position += 2;
    }
    List<Side> sides = new ArrayList<>(List.of(side(false)));
    String relation = peek(0).text();
    if (peek(0).kind() != Kind.RELATION) {
      throw unexpected("'<=', '>=' or '='");
    }
    while (sides.size() < 3 && accept(relation)) {
      sides.add(side(sides.size() == 2 || !sides.get(0).terms().isEmpty()));
    }
    if (relation.contains(">")) {
      Collections.reverse(sides);
    }
    if (sides.size() == 3) {
      add(name + ":upper", sides.get(1), sides.get(2));
      add(name + ":lower", sides.get(0), sides.get(1));
    } else if (relation.matches("=+")) {
      add(name + ":upper", sides.get(0), sides.get(1));
      add(name + ":lower", sides.get(1), sides.get(0));
    } else {
      add(name, sides.get(0), sides.get(1));
    }
    accept(";");
  }

  private void add(String name, Side less, Side more) {
    if (less.constant().equals(Rational.INFINITY)
        || more.constant().equals(Rational.MINUS_INFINITY)) {
      throw error(peek(-1), "row " + name + " has an infinite side that nothing meets");
    }
    Map<String, Rational> terms = new LinkedHashMap<>(less.terms());
    more.terms()
        .forEach(
            (variable, coefficient) -> terms.merge(variable, coefficient.negate(), Rational::plus));
    terms.values().removeIf(coefficient -> coefficient.signum() == 0);
    if (less.constant().isFinite() && more.constant().isFinite()) {
      rows.add(new CutLists.Row(name, terms, more.constant().minus(less.constant())));
    }
  }

  /**
   * A row's last side ends with its line. In an LP file it is a number, and a row may follow it.
   */
  private Side side(boolean last) {
    Map<String, Rational> terms = new LinkedHashMap<>();
    Rational constant = Rational.ZERO;
    int line = peek(0).line();
    do {
      Rational value = Rational.ONE;
      while (peek(0).text().matches("[+-]")) {
        value = tokens.get(position++).text().equals("-") ? value.negate() : value;
      }
      Token first = peek(0);
      boolean number = first.kind() == Kind.NUMBER || first.text().matches("(?i)inf(inity)?");
      if (number) {
        value = value.times(number(tokens.get(position++)));
      }
      boolean mayContinue = !last || (!lpFile && peek(0).line() == line);
      if (number && mayContinue) {
        accept("*");
      }
      if (peek(0).kind() == Kind.NAME
          && (mayContinue || !number)
          && !peek(1).text().equals(":")
          && value.isFinite()) {
        terms.merge(tokens.get(position++).text(), value, Rational::plus);
      } else if (number && (constant.isFinite() || value.isFinite())) {
        constant = constant.plus(value);
      } else if (!number && !last && terms.isEmpty() && peek(0).kind() == Kind.RELATION) {
        break;
      } else {
        throw unexpected("a number or a variable");
      }
    } while (peek(0).text().matches("[+-]") && (!last || (!lpFile && peek(0).line() == line)));
    if (last
        && !lpFile
        && peek(0).line() == line
        && peek(0).kind() != Kind.END
        && !peek(0).text().equals(";")) {
      throw unexpected("the end of the row");
    }
    return new Side(terms, constant);
  }

  private Rational number(Token token) {
    try {
      return Rational.parse(token.text());
    } catch (InputException e) {
      throw error(token, String.valueOf(e.getMessage()));
    }
  }
}
