package io.github.gaugecut.model.io.mod;

import io.github.gaugecut.model.Bounded;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Splits {@code .mod} text into tokens, and words errors with a caret under the place. */
final class Lexer {
  enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    END
  }

  /** A text, with the name that messages give it. */
  record Input(String name, String text) {
    @Bounded("positions in a text within Limits.BYTES")
    InputException error(int at, String message) {
      int offset = Math.min(at, text.stripTrailing().length());
      int start = text.lastIndexOf('\n', offset - 1) + 1;
      int end = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
      long line = 1 + text.chars().limit(start).filter(c -> c == '\n').count();
      int from = Math.max(start, offset - 60);
      String shown = text.substring(from, Math.min(end, offset + 40)).replaceAll("\\p{Cntrl}", " ");
      String caret = " ".repeat(offset - from) + "^";
      return new InputException(
          name
              + ":"
              + line
              + ":"
              + (offset - start + 1)
              + ": "
              + message
              + "\n  "
              + shown
              + "\n  "
              + caret);
    }
  }

  /** The text of a string or a quoted name has its quotes, so neither is taken for a keyword. */
  record Token(Kind kind, String text, int offset, Input input) {
    InputException error(String message) {
      return input.error(offset, message);
    }

    /** The text of a string, without its quotes. */
    String string() {
      String quote = text.substring(0, 1);
      return text.substring(1, text.length() - 1)
          .replace(quote + quote, quote)
          .replace("\\\n", "\n");
    }

    Rational number() {
      if (text.endsWith("Infinity")) {
        return text.startsWith("-") ? Rational.MINUS_INFINITY : Rational.INFINITY;
      }
      try {
        return Rational.parse(text);
      } catch (InputException e) {
        throw error(String.valueOf(e.getMessage()));
      }
    }

    /** The name that this token spells. */
    String name() {
      return text.startsWith("`") ? QuotedNames.unquote(text) : text;
    }

    /** Whether the next token follows with no blank between. */
    @Bounded("positions in a text within Limits.BYTES")
    boolean touches(Token next) {
      return next.offset == offset + text.length();
    }

    String quoted() {
      return kind == Kind.END ? "the end of the text" : "'" + text + "'";
    }
  }

  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(?:\\.(?!\\.))?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");
  private static final String[] PAIRS = {
    "<==>", "==>", "<==", "..", "<=", ">=", "==", "**", ":=", "!=", "<>", "<<", "=<", "=>"
  };

  /** Half of all tokens are one of these, and the parser's words are the same objects. */
  private static final String[] ASCII =
      IntStream.range(0, 128).mapToObj(c -> Character.toString(c).intern()).toArray(String[]::new);

  private static final Set<String> RELATIONS = Set.of("<=", ">=", "=", "<", ">", "!=", "<>");
  private static final Set<String> INFINITIES = Set.of("Infinity", "+Infinity", "-Infinity");
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  private final Deque<Token> ahead = new ArrayDeque<>();
  private final Matcher number = NUMBER.matcher("");
  private Input input = new Input("", "");
  private String text = "";
  private int position;
  private boolean data;

  /** Runs a reader on another text, and then goes on with this one. */
  void within(Source source, Runnable reader) {
    Token resume = peek();
    rewind(new Token(Kind.END, "", 0, new Input(source.name(), source.text())));
    reader.run();
    rewind(resume);
  }

  /** In data, signs and dots are parts of words and numbers. */
  void readData(boolean on) {
    if (!ahead.isEmpty()) {
      rewind(ahead.getFirst());
    }
    data = on;
  }

  Token name() {
    if (peek().kind() != Kind.NAME) {
      throw unexpected("a name");
    }
    return next();
  }

  /** The name of a file: a string, or all up to a blank or a semicolon. */
  String fileName() {
    if (peek().kind() == Kind.STRING) {
      return next().string();
    }
    rewind(peek());
    int start = position;
    position = endOfRun(c -> c != ';' && !Character.isWhitespace(c));
    return text.substring(start, position);
  }

  /** Takes a doubled symbol, such as {@code ||}. */
  boolean acceptTwice(String symbol) {
    return sees(symbol)
        && text.startsWith(symbol + symbol, peek().offset())
        && accept(symbol)
        && accept(symbol);
  }

  /** Moves to the first of the words outside brackets, or else to the end of the text. */
  void skipTo(Set<String> words) {
    int depth = 0;
    while (peek().kind() != Kind.END && (depth > 0 || !words.contains(peek().text()))) {
      switch (next().text()) {
        case "(", "[", "{" -> depth++;
        case ")", "]", "}" -> depth--;
        default -> {}
      }
    }
  }

  Token peek() {
    if (ahead.isEmpty()) {
      scan();
    }
    return ahead.getFirst();
  }

  Token next() {
    Token token = peek();
    ahead.removeFirst();
    return token;
  }

  /** Goes back, so that the token is the next one again. */
  void rewind(Token token) {
    ahead.clear();
    position = token.offset();
    input = token.input();
    text = input.text();
    number.reset(text);
  }

  /** Whether the statement ends here, with a semicolon or with the text. */
  boolean seesEnd() {
    return sees(";") || peek().kind() == Kind.END;
  }

  boolean seesRelation() {
    return RELATIONS.contains(peek().text());
  }

  /** Skips a string, if one comes next. */
  void acceptString() {
    if (peek().kind() == Kind.STRING) {
      next();
    }
  }

  boolean sees(String word) {
    return peek().text().equals(word);
  }

  boolean accept(String word) {
    boolean seen = sees(word);
    if (seen) {
      next();
    }
    return seen;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw unexpected("'" + word + "'");
    }
  }

  /** The error for a next token that is not what the grammar wants. */
  InputException unexpected(String wanted) {
    Token found = peek();
    return found.error(
        switch (found.text()) {
          case "complements" -> "complementarity constraints are not supported";
          case "==>", "<==", "<==>" ->
              "logical constraints are not supported, except indicators such as b = 1 ==> x <= 3";
          case "<", ">" -> "strict inequalities are not supported; write " + found.text() + "=";
          case "!=", "<>", "or", "and", "|", "&" -> "logical constraints are not supported";
          case "." -> "suffixes, as in x.lb, are not supported here";
          default -> "expected " + wanted + " but found " + found.quoted();
        });
  }

  @Bounded("positions in a text within Limits.BYTES")
  private void scan() {
    skipBlanks();
    int start = position;
    if (start == text.length()) {
      ahead.add(new Token(Kind.END, "", start, input));
    } else if (data && continuesWord(text.charAt(start))) {
      emitWord(text.substring(start, endOfRun(Lexer::continuesWord)));
    } else if (text.startsWith("s.t.", start)) {
      emit(Kind.NAME, "s.t.", 4);
    } else if (text.charAt(start) == '∞') {
      emit(Kind.NAME, "Infinity", 1);
    } else if (startsName(text.charAt(start))) {
      emitUpTo(Kind.NAME, endOfRun(Lexer::continuesName));
    } else if (text.charAt(start) == '`') {
      emitUpTo(Kind.NAME, endOfQuotedName());
    } else if (text.charAt(start) == '\'' || text.charAt(start) == '"') {
      emitUpTo(Kind.STRING, endOfString());
    } else if (mayStartNumber(text.charAt(start))
        && number.region(start, text.length()).lookingAt()) {
      emit(Kind.NUMBER, number.group().replace('d', 'e').replace('D', 'e'), number.end() - start);
    } else if (SUPERSCRIPTS.indexOf(text.charAt(start)) >= 0) {
      int end = endOfRun(c -> SUPERSCRIPTS.indexOf(c) >= 0);
      StringBuilder exponent = new StringBuilder();
      text.substring(start, end)
          .chars()
          .forEach(c -> exponent.append("0123456789-".charAt(SUPERSCRIPTS.indexOf(c))));
      emit(Kind.SYMBOL, "^", 0);
      emit(Kind.NUMBER, exponent.toString(), end - start);
      skipBlanks();
      if (text.startsWith("^", position) || text.startsWith("**", position)) {
        throw errorHere("a power of a power needs brackets, as in (x²)^3");
      }
    } else {
      String symbol = symbolAt(start);
      emit(Kind.SYMBOL, plain(symbol), symbol.length());
    }
  }

  private static boolean mayStartNumber(char c) {
    return c == '.' || (c >= '0' && c <= '9');
  }

  /** The longest symbol that starts here. */
  private String symbolAt(int start) {
    char first = text.charAt(start);
    for (String pair : PAIRS) {
      if (pair.charAt(0) == first && text.startsWith(pair, start)) {
        return pair;
      }
    }
    return first < ASCII.length ? ASCII[first] : String.valueOf(first);
  }

  private static boolean continuesWord(int c) {
    return continuesName(c) || c == '.' || c == '+' || c == '-' || c == '−';
  }

  private void emitWord(String written) {
    String word = written.replace('−', '-');
    int start = word.startsWith("+") || word.startsWith("-") ? position + 1 : position;
    int end = Math.addExact(position, word.length());
    if (number.region(start, end).matches()) {
      emit(Kind.NUMBER, word.replace('d', 'e').replace('D', 'e'), word.length());
    } else if (word.equals(".") || word.equals("+") || word.equals("-")) {
      emit(Kind.SYMBOL, word, 1);
    } else {
      emit(INFINITIES.contains(word) ? Kind.NUMBER : Kind.NAME, word, word.length());
    }
  }

  /** Whether the text is one name as it stands. */
  static boolean isName(String text) {
    return !text.isEmpty()
        && startsName(text.charAt(0))
        && text.chars().allMatch(Lexer::continuesName);
  }

  /** Unicode counts raised letters as letters, but eˣ is a power and no name. */
  private static boolean startsName(int c) {
    boolean raised =
        (c >= 0x2b0 && c <= 0x2ff) || (c >= 0x1d2c && c <= 0x1d61) || c == 'ⁱ' || c == 'ⁿ';
    return c == '_' || (Character.isLetter(c) && !raised);
  }

  static boolean continuesName(int c) {
    return startsName(c) || Character.isDigit(c) || (c >= '₀' && c <= '₉');
  }

  private int endOfQuotedName() {
    int end = text.indexOf('`', position + 1) + 1;
    if (end == 0 || !QuotedNames.isWellFormed(text.substring(position, end))) {
      throw errorHere("a quoted name ends with ` on its line, and its escapes are \\uXXXX");
    }
    return end;
  }

  /** AMPL doubles a quote within a string, and puts a backslash before a line break. */
  private int endOfString() {
    char quote = text.charAt(position);
    for (int at = position + 1; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (text.startsWith("\\\n", at) || text.startsWith("" + quote + quote, at)) {
        at++;
      } else if (text.charAt(at) == quote) {
        return at + 1;
      }
    }
    throw errorHere("this string is not closed on its line");
  }

  private InputException errorHere(String message) {
    return input.error(position, message);
  }

  @Bounded("positions in a text within Limits.BYTES")
  private void emitUpTo(Kind kind, int end) {
    emit(kind, text.substring(position, end), end - position);
  }

  private static String plain(String symbol) {
    return switch (symbol) {
      case "≤", "⩽", "≦", "=<" -> "<=";
      case "≥", "⩾", "≧", "=>" -> ">=";
      case "−", "–" -> "-";
      case "·", "⋅", "×", "∗" -> "*";
      case "**" -> "^";
      case "==" -> "=";
      default -> symbol;
    };
  }

  private int endOfRun(IntPredicate belongs) {
    int end = position;
    while (end < text.length() && belongs.test(text.charAt(end))) {
      end++;
    }
    return end;
  }

  @Bounded("positions in a text within Limits.BYTES")
  private void emit(Kind kind, String word, int length) {
    ahead.add(new Token(kind, word, position, input));
    position += length;
  }

  private void skipBlanks() {
    while (true) {
      position =
          endOfRun(
              c ->
                  Character.isWhitespace(c)
                      || Character.isSpaceChar(c)
                      || "\u200B\uFEFF\u001A".indexOf(c) >= 0);
      if (text.startsWith("#", position)) {
        position = endOfRun(c -> c != '\n');
      } else if (text.startsWith("/*", position)) {
        int end = text.indexOf("*/", position + 2);
        if (end < 0) {
          throw errorHere("this comment is never closed");
        }
        position = end + 2;
      } else {
        return;
      }
    }
  }
}
