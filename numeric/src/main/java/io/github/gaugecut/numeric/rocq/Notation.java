package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Writes terms and conditions in Rocq's notation for real numbers: what a reader has to read. */
record Notation(IntFunction<String> names) {
  // Rocq's levels. A lower one binds more tightly.
  private static final int ATOM = 0;
  private static final int CALL = 10;
  private static final int POWER = 30;
  private static final int SIGN = 35;
  private static final int PRODUCT = 40;
  private static final int SUM = 50;

  private record Text(String text, int level) {
    String within(int allowed) {
      return level <= allowed ? text : "(" + text + ")";
    }

    /** A sign stands in brackets unless it comes first. */
    String after(int allowed) {
      return within(text.startsWith("-") ? ATOM : allowed);
    }
  }

  String of(Term term) {
    return text(term).text();
  }

  private Text text(Term term) {
    if (term instanceof Term.Variable variable) {
      return new Text(names.apply(variable.index()), ATOM);
    } else if (term instanceof Term.Literal literal) {
      return new Text(literal.value().toPlainString(), literal.value().signum() < 0 ? SIGN : ATOM);
    } else if (term instanceof Term.Negation negation) {
      return new Text("- " + text(negation.operand()).within(POWER), SIGN);
    } else if (term instanceof Term.Power power) {
      return new Text(text(power.base()).within(ATOM) + " ^ " + power.exponent(), POWER);
    } else if (term instanceof Term.Raise raise) {
      return call("power", raise.base(), Term.of(raise.exponent()));
    } else if (term instanceof Term.RealPower power) {
      return call("Rpower", power.base(), power.exponent());
    } else if (term instanceof Term.Call call) {
      return switch (call.function()) {
        case SAME -> text(call.operand());
        case INV -> new Text("/ " + text(call.operand()).within(POWER), SIGN);
        case SQRT -> call("sqrt", call.operand());
        case ABS -> call("Rabs", call.operand());
        case EXP -> call("exp", call.operand());
        case LN -> call("ln", call.operand());
        case POWER -> throw new AssertionError("a power has an exponent");
      };
    }
    Term.Binary binary = (Term.Binary) term;
    return switch (binary.operator()) {
      case ADD -> infix(binary.left(), " + ", binary.right(), SUM);
      case SUB -> infix(binary.left(), " - ", binary.right(), SUM);
      case MUL ->
          binary.right() instanceof Term.Call divisor && divisor.function() == Function.INV
              ? infix(binary.left(), " / ", divisor.operand(), PRODUCT)
              : infix(binary.left(), " * ", binary.right(), PRODUCT);
      case MAX -> call("Rmax", binary.left(), binary.right());
      case MIN -> call("Rmin", binary.left(), binary.right());
    };
  }

  private Text infix(Term left, String symbol, Term right, int level) {
    return new Text(text(left).within(level) + symbol + text(right).after(level - 1), level);
  }

  private Text call(String function, Term... operands) {
    return new Text(
        Arrays.stream(operands)
            .map(operand -> " " + text(operand).within(ATOM))
            .collect(Collectors.joining("", function, "")),
        CALL);
  }

  String of(Condition condition) {
    if (condition instanceof Condition.Comparison c) {
      String symbol =
          switch (c.relation()) {
            case AT_MOST -> " <= ";
            case AT_LEAST -> " >= ";
            case BELOW -> " < ";
            case EQUAL -> " = ";
          };
      return of(c.left()) + symbol + of(c.right());
    } else if (condition instanceof Condition.Between c) {
      return of(c.low()) + " <= " + of(c.body()) + " <= " + of(c.high());
    } else if (condition instanceof Condition.NonZero c) {
      return of(c.term()) + " <> 0";
    } else if (condition instanceof Condition.Integral c) {
      return "integer " + names.apply(c.variable());
    } else if (condition instanceof Condition.Named c) {
      return Identifiers.comment(c.remark()) + " " + of(c.condition());
    } else if (condition instanceof Condition.All c) {
      return c.parts().isEmpty()
          ? "True"
          : c.parts().stream()
              .map(part -> part instanceof Condition.All ? "(" + of(part) + ")" : of(part))
              .collect(Collectors.joining(" /\\\n  "));
    }
    return "False";
  }
}
