package io.github.gaugecut.model.certificate;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns records into steps, and learns the names of the variables that they add. */
final class StepReader {
  private final Map<String, Integer> indices = new HashMap<>();

  private @Nullable Json centreText;
  private Vector centre = Vector.EMPTY;

  private final int format;

  /** The variables that are added for an integral record, while it is open. */
  private @Nullable List<String> passing;

  StepReader(Model model, int format) {
    this.format = format;
    model.variables().forEach(variable -> indices.put(variable.name(), indices.size()));
  }

  Step read(Json record) {
    Step step = step(record);
    step.newVariables().forEach(name -> indices.putIfAbsent(name, indices.size()));
    if (step instanceof Step.Integral) {
      passing = new ArrayList<>();
    } else if (passing != null && step instanceof OptimumStep.Optimum) {
      passing.forEach(indices::remove);
      passing = null;
      centreText = null;
    } else if (passing != null) {
      passing.addAll(step.newVariables());
    }
    return step;
  }

  private Step step(Json r) {
    String kind = r.get("record").text();
    return switch (kind) {
      case "cut" -> cut(r);
      case "epigraph" -> new Step.Epigraph(r.get("variable").text());
      case "bound" ->
          new Step.Bound(
              variable(r.get("variable").text()),
              Rational.parse(r.get("lower").text()),
              Rational.parse(r.get("upper").text()),
              r.get("by").text());
      case "define" ->
          new Step.Define(
              r.get("variable").text(), vector(r.get("coefficients")), r.get("constant").number());
      case "lift" -> {
        List<Step.Lift.Part> parts = new ArrayList<>();
        r.get("parts")
            .forEach((name, function) -> parts.add(new Step.Lift.Part(name, expression(function))));
        yield new Step.Lift(r.get("of").text(), r.strings("form"), parts, r.get("row").text());
      }
      case "switch" ->
          new Step.Switch(
              variable(r.get("variable").text()),
              Integer.parseInt(r.get("off").oneOf("0", "1")),
              r.strings("by"),
              r.get("rhs").number());
      case "tree" -> new OptimumStep.Tree(Rational.parse(r.get("cutoff").text()));
      case "narrow" -> new OptimumStep.Narrow(r.strings("rows").stream().map(this::row).toList());
      case "infer" -> new OptimumStep.Infer(multipliers(r));
      case "split" ->
          new OptimumStep.Split(
              variable(r.get("variable").text()), r.get("below").number(), r.get("above").number());
      case "leaf" -> new OptimumStep.Leaf(multipliers(r));
      case "point" -> new OptimumStep.Point(vector(r.get("values")));
      case "optimum" ->
          new OptimumStep.Optimum(
              Rational.parse(r.get("lower").text()), Rational.parse(r.get("upper").text()));
      default -> sinceFormat2(kind, r);
    };
  }

  private Step sinceFormat2(String kind, Json r) {
    return switch (format < 2 ? "" : kind) {
      case "convex" ->
          new Step.Convex(
              r.get("of").text(),
              r.strings("form"),
              r.get("by").items().stream().map(StepReader::inference).toList());
      case "integral" ->
          new Step.Integral(
              new Cut(r.get("name").text(), vector(r.get("coefficients")), r.get("rhs").number()));
      case "inner" ->
          new Step.Inner(
              r.get("variable").text(),
              expression(r.get("function")),
              position(r.get("root").text()),
              r.get("sense").oneOf("min", "max").equals("max"));
      case "product" -> {
        List<Step.Product.Named> parts = new ArrayList<>();
        r.get("parts")
            .forEach(
                (name, part) ->
                    parts.add(
                        new Step.Product.Named(
                            name,
                            expression(part.get("function")),
                            position(part.get("factor").text()))));
        yield new Step.Product(r.get("of").text(), parts, r.get("row").text());
      }
      case "near" -> new OptimumStep.Near(vector(r.get("values")), vector(r.get("radii")));
      case "branch" ->
          new OptimumStep.Branch(vector(r.get("coefficients")), r.get("below").number());
      case "lemma" ->
          new OptimumStep.Lemma(
              vector(r.get("coefficients")),
              r.get("rhs").number(),
              r.get("proof").items().stream().map(this::inLemma).toList());
      default ->
          throw Fault.UNKNOWN_WORD.because(
              "format " + format + " has no record " + Quoting.text(kind));
    };
  }

  private OptimumStep inLemma(Json record) {
    record.get("record").oneOf("narrow", "infer", "split", "branch", "leaf");
    return (OptimumStep) step(record);
  }

  private static Inference inference(Json json) {
    if (json.isText()) {
      return new Inference(json.text(), List.of());
    }
    List<Json> items = json.items();
    return new Inference(
        items.isEmpty() ? "" : items.get(0).text(),
        items.stream().skip(1).map(Json::number).toList());
  }

  private CutStep cut(Json r) {
    Proof proof = r.find("subdivision").map(this::subdivision).orElse(null);
    if (proof == null && r.find("tangents").isPresent()) {
      List<Proof.Tangent> tangents = r.get("tangents").items().stream().map(this::tangent).toList();
      proof =
          format >= 2 && r.find("radii").isPresent()
              ? new Proof.Balance(
                  tangents,
                  r.get("plays").vector(StepReader::position),
                  vector(r.get("radii")),
                  r.get("energy").number(),
                  position(r.get("longest").text()),
                  r.get("flats").items().stream().map(this::vector).toList())
              : new Proof.Combination(
                  tangents, r.strings("cancel").stream().map(this::variable).toList());
    }
    return new CutStep(
        new Cut(r.get("name").text(), vector(r.get("coefficients")), r.get("rhs").number()),
        r.get("set").text(),
        proof,
        r.find("point").map(this::vector).orElse(null),
        r.find("ray").map(this::ray).orElse(null),
        new CutStep.Origin(r.text("method"), r.text("note")));
  }

  private Proof.Tangent tangent(Json t) {
    return new Proof.Tangent(
        t.get("of").text(),
        t.strings("form"),
        vector(t.get("at")),
        t.get("multiplier").number(),
        t.find("assume").map(what -> what.oneOf("convex")).isPresent(),
        t.find("outside").map(this::vector).orElse(null));
  }

  private Proof subdivision(Json subdivision) {
    List<Proof.Node> nodes = new ArrayList<>();
    for (Json node : subdivision.get("nodes").items()) {
      if (node.isText()) {
        nodes.add(new Proof.Leaf(node.number()));
      } else if (node.items().size() == 2) {
        nodes.add(
            new Proof.Split(variable(node.items().get(0).text()), node.items().get(1).number()));
      } else {
        throw new InputException("a split needs a variable and a number");
      }
    }
    return new Proof.Subdivision(subdivision.get("of").text(), nodes);
  }

  private CutStep.Ray ray(Json ray) {
    // Many cuts in a row have one centre, which is then read once.
    if (centreText == null || !centreText.standsFor(ray.get("centre"))) {
      centre = vector(ray.get("centre"));
      centreText = ray.get("centre");
    }
    return new CutStep.Ray(
        centre,
        vector(ray.get("through")),
        ray.get("inside").number(),
        ray.find("outside").map(Json::number).orElse(null));
  }

  private Expr expression(Json json) {
    if (json.isText()) {
      return Expr.constant(json.number());
    }
    List<Json> items = json.items();
    String name = items.size() < 2 ? "" : items.get(0).text();
    Op op =
        Arrays.stream(Op.values())
            .filter(o -> o.name().toLowerCase(Locale.ROOT).equals(name))
            .findFirst()
            .orElseThrow(
                () -> new InputException("an expression needs a known operator and its operands"));
    return op == Op.VARIABLE && items.size() == 2
        ? Expr.variable(variable(items.get(1).text()))
        : Expr.of(op, items.stream().skip(1).map(this::expression).toList());
  }

  private int variable(String name) {
    Integer index = indices.get(name);
    if (index == null) {
      throw Fault.UNKNOWN_NAME.because("there is no variable " + Quoting.name(name));
    }
    return index;
  }

  private Vector vector(Json json) {
    return json.vector(this::variable);
  }

  private OptimumStep.Multipliers multipliers(Json r) {
    return new OptimumStep.Multipliers(
        r.get("multipliers").vector(this::row),
        r.find("objective").filter(flag -> flag.oneOf("true", "false").equals("true")).isPresent(),
        r.strings("exact").stream().map(this::variable).toList());
  }

  private static int position(String text) {
    if (!text.matches("0|[1-9][0-9]{0,8}")) {
      throw new InputException(Quoting.text(text) + " is not a position in a list");
    }
    return Integer.parseInt(text);
  }

  private int row(String number) {
    try {
      int row = Integer.parseInt(number);
      if (row < 0 && format < 2) {
        throw Fault.UNKNOWN_WORD.because("format " + format + " has no row " + row);
      }
      return row;
    } catch (NumberFormatException e) {
      throw new InputException(Quoting.text(number) + " is not the number of a row", e);
    }
  }
}
