package io.github.gaugecut.model.io.lp;

import io.github.gaugecut.model.Bounded;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tokens of an LP file or a plain list. A backslash starts a comment that ends with its line;
 * so does {@code #}, except in an LP file, where names may hold it.
 */
final class LpLexer {
  /** In the order of the groups of {@link #TOKEN}. */
  enum Kind {
    RELATION,
    NUMBER,
    SYMBOL,
    NAME,
    END
  }

  /** A relation is spelt {@code <=}, {@code >=} or {@code =}, however the file spells it. */
  record Token(Kind kind, String text, int line, int column) {
    boolean is(String word) {
      return text.equalsIgnoreCase(word);
    }

    boolean isSign() {
      return is("+") || is("-");
    }

    boolean isInfinity() {
      return is("inf") || is("infinity");
    }
  }

  private static final Token PASSED = new Token(Kind.END, "", 0, 0);
  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+";
  private static final Pattern TOKEN =
      Pattern.compile(
          "(<=|=<|>=|=>|==|[<>=])|("
              + NUMBER
              + "(?:\\s*+/\\s*+"
              + NUMBER
              + ")?)|(->|[-+*:;,^\\[\\]])"
              + "|([^\\s<>=+*:;^\\[\\]-]++(?:\\[[^\\[\\]^*<>=]*+\\][^\\s<>=+*:;^\\[\\]-]*+)*+)");

  /** A title in {@code \* *\} may span lines, since without a relation it can hide no row. */
  private static final Pattern TITLE = Pattern.compile("\\s*+\\\\\\*[^\\\\<>=]*\\*\\\\");

  private static final Pattern ROW_AFTER_COMMENT =
      Pattern.compile("\\\\\\*.*?\\*\\\\[^\\\\#]*[<>=]");
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)\\s*(min|max)(imi[sz]e|imum)?(\\s++(?!:)[^<>=]*+)?");

  private final String file;
  private final int mostTerms;
  private final List<Token> tokens = new ArrayList<>();
  private final Iterator<String> lines;
  private int lineCount;
  private boolean lpFile;
  private int position;

  /** The text is refused if it is plain from its size that it has more than so many terms. */
  LpLexer(String file, String text, int mostTerms) {
    this.mostTerms = mostTerms;
    this.file = file;
    if (text.chars().filter(c -> c == '+' || c == '-' || c == '\n').count()
        > Math.multiplyExact(2, mostTerms)) {
      throw new InputException(file + ": too many terms: the limit is " + mostTerms);
    }
    String plain =
        text.chars().allMatch(c -> c < 128) ? text.replace('\u001A', ' ') : withPlainSigns(text);
    Matcher title = TITLE.matcher(plain);
    if (title.lookingAt()) {
      plain = title.group().replaceAll("[^\n]", "") + "\\**\\" + plain.substring(title.end());
    }
    lines = plain.lines().iterator();
    scanTo(0);
  }

  private static String withPlainSigns(String text) {
    return text.replaceAll("[≤⩽≦]", "<=")
        .replaceAll("[≥⩾≧]", ">=")
        .replaceAll("[−–]", "-")
        .replaceAll("[·⋅×∗]", "*")
        .replaceAll("[\\p{Z}\u200B\uFEFF\u001A]", " ");
  }

  /** Lines are scanned as they are needed, so that a large file is never held as tokens. */
  private void scanTo(int index) {
    while (tokens.size() <= index && lines.hasNext()) {
      scan(lines.next(), ++lineCount);
    }
  }

  private void scan(String whole, int number) {
    int end = 0;
    while (end < whole.length()
        && whole.charAt(end) != '\\'
        && (lpFile || whole.charAt(end) != '#')) {
      end++;
    }
    String line = whole.substring(0, end);
    lpFile |= tokens.isEmpty() && OBJECTIVE.matcher(line).matches();
    if (!lpFile && ROW_AFTER_COMMENT.matcher(whole).region(end, whole.length()).lookingAt()) {
      throw error(number, "a comment runs to the end of its line; give the row a line of its own");
    }
    // Every character but a blank starts a token, so the search passes over nothing else.
    for (Matcher token = TOKEN.matcher(line); token.find(); ) {
      int group = 1;
      while (token.start(group) < 0) {
        group++;
      }
      Kind kind = KINDS.get(group - 1);
      tokens.add(new Token(kind, spelling(kind, token.group()), number, token.start()));
      if (tokens.size() > Math.multiplyExact(4, mostTerms)) {
        throw error(number, "too many terms: the limit is " + mostTerms);
      }
    }
  }

  private static String spelling(Kind kind, String word) {
    if (kind == Kind.RELATION) {
      return word.contains("<") ? "<=" : word.contains(">") ? ">=" : "=";
    }
    return kind == Kind.NUMBER && word.contains("/") ? word.replaceAll("\\s", "") : word;
  }

  /** Whether the text starts with an objective. */
  boolean isLpFile() {
    return lpFile;
  }

  /** The token so many places ahead; -1 is the one read last. */
  @Bounded("positions in a text within Limits.BYTES")
  Token peek(int ahead) {
    int index = Math.max(0, position + ahead);
    scanTo(index);
    return index < tokens.size() ? tokens.get(index) : new Token(Kind.END, "", lineCount + 1, 0);
  }

  Token next() {
    Token token = peek(0);
    if (position >= 2) {
      tokens.set(position - 2, PASSED);
    }
    position = Math.min(position + 1, tokens.size());
    return token;
  }

  @Bounded("positions in a text within Limits.BYTES")
  boolean accept(String word) {
    boolean seen = peek(0).is(word);
    position += seen ? 1 : 0;
    return seen;
  }

  boolean seesLabel() {
    return (sees(Kind.NAME) || sees(Kind.NUMBER)) && peek(1).is(":");
  }

  boolean sees(Kind kind) {
    return peek(0).kind() == kind;
  }

  /** Whether the token so many places ahead is the first on its line, or the end. */
  @Bounded("positions in a text within Limits.BYTES")
  boolean startsLine(int ahead) {
    return position + ahead == 0
        || peek(ahead).kind() == Kind.END
        || peek(ahead).line() != peek(ahead - 1).line();
  }

  /** Reads a number or an infinity, without a sign. */
  Rational number() {
    Token token = next();
    try {
      return Rational.parse(token.text());
    } catch (InputException e) {
      throw error(token.line(), String.valueOf(e.getMessage()));
    }
  }

  /** Reads any signs, and returns 1 or -1. */
  Rational sign() {
    boolean negative = false;
    while (peek(0).isSign()) {
      negative ^= next().is("-");
    }
    return negative ? Rational.MINUS_ONE : Rational.ONE;
  }

  /** The file, and the line of the token read last. */
  String place() {
    return file + ":" + peek(-1).line();
  }

  InputException error(int line, String message) {
    return new InputException(file + ":" + line + ": " + message);
  }

  InputException unexpected(String wanted) {
    Token found = peek(0);
    if (found.kind() == Kind.END) {
      return error(peek(-1).line(), "expected " + wanted + " but found the end of the rows");
    }
    return error(
        found.line(),
        switch (found.text()) {
          case "[", "^", "*" ->
              found.is("*") && startsLine(1)
                  ? "a comment ends with its line; start each line of it with \\"
                  : "quadratic rows are not supported: a cut is linear";
          case "->" -> "indicator constraints are not supported";
          default -> "expected " + wanted + " but found '" + found.text() + "'";
        });
  }
}
