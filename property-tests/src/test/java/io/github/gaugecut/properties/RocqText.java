package io.github.gaugecut.properties;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Evaluates a definition in an exported file from its text alone, in doubles. Its functions are
 * total, as Rocq's are, so a condition of a domain counts only if the text has it. True is 1.
 */
final class RocqText {
  private static final Pattern TOKEN = Pattern.compile("[\\w'.]+|/\\\\|<=|>=|<>|\\S");

  /** Rocq's level of each infix operator. */
  private static final Map<String, Integer> LEVELS =
      Map.ofEntries(
          Map.entry("^", 30),
          Map.entry("*", 40),
          Map.entry("/", 40),
          Map.entry("+", 50),
          Map.entry("-", 50),
          Map.entry("<=", 70),
          Map.entry(">=", 70),
          Map.entry("<", 70),
          Map.entry("=", 70),
          Map.entry("<>", 70),
          Map.entry("/\\", 80));

  private final Deque<String> tokens = new ArrayDeque<>();
  private final Map<String, Double> values = new HashMap<>(Map.of("True", 1.0));

  private RocqText() {}

  static double evaluate(String file, String definition, double[] point) {
    Matcher found =
        Pattern.compile("(?s)Definition " + definition + " \\((.*?) : R\\) : \\w+ :=(.*?)\\.\n\n")
            .matcher(file);
    if (!found.find()) {
      throw new AssertionError("there is no definition of " + definition);
    }
    RocqText text = new RocqText();
    List<String> names = List.of(found.group(1).split("\\s+", -1));
    names.forEach(name -> text.values.put(name, point[names.indexOf(name)]));
    TOKEN
        .matcher(found.group(2).replaceAll("\\(\\*.*?\\*\\)", ""))
        .results()
        .map(MatchResult::group)
        .forEach(text.tokens::add);
    double value = text.upTo(100);
    if (!text.tokens.isEmpty()) {
      throw new AssertionError("left over: " + text.tokens);
    }
    return value;
  }

  private double upTo(int level) {
    double left = operand();
    while (!tokens.isEmpty() && LEVELS.getOrDefault(tokens.peek(), 200) <= level) {
      String operator = tokens.pop();
      double right = upTo(LEVELS.getOrDefault(operator, 200) - 1);
      if (operator.equals("<=") && "<=".equals(tokens.peek())) {
        tokens.pop();
        left = truth(right <= upTo(69) && left <= right);
      } else {
        left = apply(operator, left, right);
      }
    }
    return left;
  }

  private static double apply(String operator, double a, double b) {
    return switch (operator) {
      case "^" -> Math.pow(a, b);
      case "*", "/\\" -> a * b;
      case "/" -> b == 0 ? 0 : a / b;
      case "+" -> a + b;
      case "-" -> a - b;
      case "<=" -> truth(a <= b);
      case ">=" -> truth(a >= b);
      case "<" -> truth(a < b);
      case "=" -> truth(a == b);
      case "<>" -> truth(a != b);
      case "Rmax" -> Math.max(a, b);
      case "Rmin" -> Math.min(a, b);
      case "Rpower" -> a > 0 ? Math.pow(a, b) : 1;
      case "power" -> a > 0 ? Math.pow(a, b) : 0;
      default -> throw new AssertionError(operator);
    };
  }

  private double operand() {
    String token = tokens.pop();
    return switch (token) {
      case "(" -> {
        double inner = upTo(100);
        tokens.pop();
        yield inner;
      }
      case "-" -> -upTo(35);
      case "/" -> apply("/", 1, upTo(35));
      case "exp" -> Math.exp(operand());
      case "ln" -> {
        double u = operand();
        yield u > 0 ? Math.log(u) : 0;
      }
      case "sqrt" -> Math.sqrt(Math.max(0, operand()));
      case "Rabs" -> Math.abs(operand());
      case "integer" -> truth(operand() % 1 == 0);
      case "Rmax", "Rmin", "Rpower", "power" -> apply(token, operand(), operand());
      default -> values.computeIfAbsent(token, Double::valueOf);
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
