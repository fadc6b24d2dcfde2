package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes terms and conditions as the data of Statements.v. Rocq checks it against the notation. */
record Syntax(Atoms atoms) {
  /** Rocq counts its variables from 1. */
  private static String index(int number) {
    return Integer.toString(number + 1);
  }

  private static String apply(String constructor, String... arguments) {
    return "(" + constructor + " " + String.join(" ", arguments) + ")";
  }

  String of(Term term) {
    if (term instanceof Term.Variable variable) {
      return apply("Var", index(variable.index()));
    } else if (term instanceof Term.Literal literal) {
      BigDecimal value = literal.value();
      String digits =
          value.signum() < 0 ? "(" + value.unscaledValue() + ")" : value.unscaledValue().toString();
      return value.scale() == 0
          ? apply("Int", digits)
          : apply("Dec", digits, BigInteger.TEN.pow(value.scale()).toString());
    } else if (term instanceof Term.Negation negation) {
      return apply("Opp", of(negation.operand()));
    } else if (term instanceof Term.Power power) {
      return apply("Pow", of(power.base()), Integer.toString(power.exponent()));
    } else if (term instanceof Term.Raise raise) {
      return apply("Raise", atom(raise), of(raise.base()), of(Term.of(raise.exponent())));
    } else if (term instanceof Term.RealPower power) {
      return of(power.meaning());
    } else if (term instanceof Term.Call call) {
      return apply("Call", atom(call), name(call.function()), of(call.operand()));
    }
    Term.Binary binary = (Term.Binary) term;
    String operands = of(binary.left()) + " " + of(binary.right());
    return switch (binary.operator()) {
      case ADD, SUB, MUL -> apply(name(binary.operator()), operands);
      case MAX, MIN -> {
        Term difference = new Term.Binary(Term.Operator.SUB, binary.left(), binary.right());
        yield apply(
            name(binary.operator()), atom(new Term.Call(Function.ABS, difference)), operands);
      }
    };
  }

  /** The reciprocal of a number is no atom, and any index serves. */
  private String atom(Term call) {
    Polynomial atom = atoms.expand(call);
    return index(atom.isConstant() ? 0 : atom.lead().first());
  }

  /** AT_MOST is AtMost. */
  private static String name(Enum<?> constant) {
    return Arrays.stream(constant.name().split("_"))
        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }

  String of(Condition condition) {
    if (condition instanceof Condition.Comparison c) {
      return apply(name(c.relation()), of(c.left()), of(c.right()));
    } else if (condition instanceof Condition.Between c) {
      String body = of(c.body());
      return apply("And", apply("AtMost", of(c.low()), body), apply("AtMost", body, of(c.high())));
    } else if (condition instanceof Condition.NonZero c) {
      return apply("NonZero", of(c.term()));
    } else if (condition instanceof Condition.Integral c) {
      return apply("Integer", index(c.variable()));
    } else if (condition instanceof Condition.Named c) {
      return of(c.condition());
    } else if (condition instanceof Condition.All c) {
      List<String> parts = c.parts().stream().map(this::of).toList();
      return parts.isEmpty()
          ? "Always"
          : parts.subList(0, parts.size() - 1).stream()
                  .map(part -> "(And " + part + "\n")
                  .collect(Collectors.joining())
              + parts.get(parts.size() - 1)
              + ")".repeat(parts.size() - 1);
    }
    return "Never";
  }

  /** The name of a variable among the data, where the user's names have no part. */
  static String variable(int number) {
    return "v" + index(number);
  }

  /** The point at which each of these variables has the value of its {@link #variable}. */
  static String point(List<Integer> variables) {
    return apply("lookup", values(variables, 0));
  }

  private static String values(List<Integer> variables, int depth) {
    if (variables.isEmpty()) {
      return "Leaf";
    }
    Map<Integer, List<Integer>> byBit =
        variables.stream()
            .collect(
                Collectors.groupingBy(v -> (v + 1) >> depth == 1 ? -1 : ((v + 1) >> depth) & 1));
    return apply(
        "Node",
        values(byBit.getOrDefault(0, List.of()), depth + 1),
        byBit.getOrDefault(-1, List.of()).stream().map(Syntax::variable).findAny().orElse("0"),
        values(byBit.getOrDefault(1, List.of()), depth + 1));
  }
}
