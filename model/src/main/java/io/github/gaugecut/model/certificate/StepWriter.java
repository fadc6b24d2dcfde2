package io.github.gaugecut.model.certificate;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Writes the fields of steps, and learns the names of the variables that they add. */
final class StepWriter {
  private final JsonGenerator json;
  private final List<String> names = new ArrayList<>();

  /** How many names there were before the integral record that is open, or -1. */
  private int lasting = -1;

  StepWriter(JsonGenerator json, Model model) {
    this.json = json;
    model.variables().forEach(variable -> names.add(variable.name()));
  }

  void write(Entry entry) throws IOException {
    Step step = entry.step();
    if (step instanceof CutStep cut) {
      cut(cut, entry.claims());
    } else if (step instanceof OptimumStep part) {
      optimum(part);
    } else if (step instanceof Step.Epigraph epigraph) {
      json.writeStringField("variable", epigraph.variable());
    } else if (step instanceof Step.Inner inner) {
      json.writeStringField("variable", inner.variable());
      json.writeFieldName("function");
      expression(inner.function());
      json.writeNumberField("root", inner.root());
      json.writeStringField("sense", inner.maximised() ? "max" : "min");
    } else if (step instanceof Step.Product product) {
      product(product);
    } else if (step instanceof Step.Bound bound) {
      json.writeStringField("variable", names.get(bound.variable()));
      number("lower", bound.lower());
      number("upper", bound.upper());
      json.writeStringField("by", bound.by());
    } else if (step instanceof Step.Define define) {
      json.writeStringField("variable", define.variable());
      vector("coefficients", define.coefficients());
      number("constant", define.constant());
    } else if (step instanceof Step.Lift lift) {
      lift(lift);
    } else if (step instanceof Step.Convex convex) {
      convex(convex);
    } else if (step instanceof Step.Switch off) {
      json.writeStringField("variable", names.get(off.variable()));
      json.writeNumberField("off", off.off());
      strings("by", off.by());
      number("rhs", off.rhs());
    } else if (step instanceof Step.Integral integral) {
      json.writeStringField("name", integral.cut().name());
      vector("coefficients", integral.cut().coefficients());
      number("rhs", integral.cut().rhs());
      lasting = names.size();
    }
    names.addAll(step.newVariables());
    if (step instanceof OptimumStep.Optimum && lasting >= 0) {
      names.subList(lasting, names.size()).clear();
      lasting = -1;
    }
  }

  private void optimum(OptimumStep step) throws IOException {
    if (step instanceof OptimumStep.Tree tree) {
      number("cutoff", tree.cutoff());
    } else if (step instanceof OptimumStep.Narrow narrow) {
      json.writeFieldName("rows");
      json.writeArray(
          narrow.rows().stream().mapToInt(row -> row).toArray(), 0, narrow.rows().size());
    } else if (step instanceof OptimumStep.Infer infer) {
      multipliers(infer.multipliers());
    } else if (step instanceof OptimumStep.Split split) {
      json.writeStringField("variable", names.get(split.variable()));
      number("below", split.below());
      number("above", split.above());
    } else if (step instanceof OptimumStep.Branch branch) {
      vector("coefficients", branch.coefficients());
      number("below", branch.below());
    } else if (step instanceof OptimumStep.Lemma lemma) {
      lemma(lemma);
    } else if (step instanceof OptimumStep.Leaf leaf) {
      multipliers(leaf.multipliers());
    } else if (step instanceof OptimumStep.Point point) {
      vector("values", point.values());
    } else if (step instanceof OptimumStep.Near near) {
      vector("values", near.values());
      vector("radii", near.radii());
    } else if (step instanceof OptimumStep.Optimum claim) {
      number("lower", claim.lower());
      number("upper", claim.upper());
    }
  }

  private void lemma(OptimumStep.Lemma lemma) throws IOException {
    vector("coefficients", lemma.coefficients());
    number("rhs", lemma.rhs());
    json.writeArrayFieldStart("proof");
    for (OptimumStep step : lemma.proof()) {
      json.writeStartObject();
      json.writeStringField("record", step.kind());
      optimum(step);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void multipliers(OptimumStep.Multipliers multipliers) throws IOException {
    json.writeBooleanField("objective", multipliers.withObjective());
    vector("multipliers", multipliers.weights(), Integer::toString);
    strings("exact", multipliers.exact().stream().map(names::get).toList());
  }

  private void cut(CutStep step, Map<String, String> claims) throws IOException {
    json.writeStringField("name", step.cut().name());
    json.writeStringField("set", step.set());
    vector("coefficients", step.cut().coefficients());
    number("rhs", step.cut().rhs());
    json.writeObjectFieldStart("claims");
    for (Map.Entry<String, String> claim : new TreeMap<>(claims).entrySet()) {
      json.writeStringField(claim.getKey(), claim.getValue());
    }
    json.writeEndObject();
    text("method", step.origin().method());
    text("note", step.origin().note());
    if (step.proof() instanceof Proof.Combination combination) {
      tangents(combination);
      strings("cancel", combination.cancel().stream().map(names::get).toList());
    } else if (step.proof() instanceof Proof.Balance balance) {
      tangents(balance);
      vector("plays", balance.plays(), Integer::toString);
      vector("radii", balance.radii());
      number("energy", balance.energy());
      json.writeNumberField("longest", balance.longest());
      json.writeArrayFieldStart("flats");
      for (Vector flat : balance.flats()) {
        entries(flat, names::get);
      }
      json.writeEndArray();
    } else if (step.proof() instanceof Proof.Subdivision subdivision) {
      subdivision(subdivision);
    }
    vector("point", step.point());
    CutStep.Ray ray = step.ray();
    if (ray != null) {
      json.writeObjectFieldStart("ray");
      vector("centre", ray.centre());
      vector("through", ray.through());
      number("inside", ray.inside());
      number("outside", ray.outside());
      json.writeEndObject();
    }
  }

  private void tangents(Proof proof) throws IOException {
    json.writeArrayFieldStart("tangents");
    for (Proof.Tangent tangent : proof.tangents()) {
      json.writeStartObject();
      json.writeStringField("of", tangent.of());
      strings("form", tangent.form());
      vector("at", tangent.at());
      number("multiplier", tangent.multiplier());
      text("assume", tangent.assumeConvex() ? "convex" : "");
      vector("outside", tangent.outside());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void subdivision(Proof.Subdivision subdivision) throws IOException {
    json.writeObjectFieldStart("subdivision");
    json.writeStringField("of", subdivision.of());
    json.writeArrayFieldStart("nodes");
    for (Proof.Node node : subdivision.nodes()) {
      if (node instanceof Proof.Split split) {
        json.writeArray(new String[] {names.get(split.variable()), split.at().toString()}, 0, 2);
      } else if (node instanceof Proof.Leaf leaf) {
        json.writeString(leaf.multiplier().toString());
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void convex(Step.Convex convex) throws IOException {
    json.writeStringField("of", convex.of());
    strings("form", convex.form());
    json.writeArrayFieldStart("by");
    for (Inference inference : convex.by()) {
      if (inference.numbers().isEmpty()) {
        json.writeString(inference.rule());
      } else {
        json.writeStartArray();
        json.writeString(inference.rule());
        for (Rational number : inference.numbers()) {
          json.writeString(number.toString());
        }
        json.writeEndArray();
      }
    }
    json.writeEndArray();
  }

  private void lift(Step.Lift lift) throws IOException {
    json.writeStringField("of", lift.of());
    strings("form", lift.form());
    json.writeObjectFieldStart("parts");
    for (Step.Lift.Part part : lift.parts()) {
      json.writeFieldName(part.variable());
      expression(part.function());
    }
    json.writeEndObject();
    json.writeStringField("row", lift.row());
  }

  private void product(Step.Product product) throws IOException {
    json.writeStringField("of", product.of());
    json.writeObjectFieldStart("parts");
    for (Step.Product.Named part : product.parts()) {
      json.writeObjectFieldStart(part.variable());
      json.writeFieldName("function");
      expression(part.function());
      json.writeNumberField("factor", part.factor());
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeStringField("row", product.row());
  }

  /** A constant is a string; anything else is an array of the operator and its operands. */
  private void expression(Expr expr) throws IOException {
    if (expr.isConstant()) {
      json.writeString(expr.value().toString());
      return;
    }
    json.writeStartArray();
    json.writeString(expr.op().name().toLowerCase(Locale.ROOT));
    if (expr.op() == Op.VARIABLE) {
      json.writeString(names.get(expr.index()));
    }
    for (Expr operand : expr.operands()) {
      expression(operand);
    }
    json.writeEndArray();
  }

  private void text(String field, String text) throws IOException {
    if (!text.isEmpty()) {
      json.writeStringField(field, text);
    }
  }

  private void strings(String field, List<String> strings) throws IOException {
    if (!strings.isEmpty()) {
      json.writeFieldName(field);
      json.writeArray(strings.toArray(String[]::new), 0, strings.size());
    }
  }

  private void number(String field, @Nullable Rational number) throws IOException {
    if (number != null) {
      json.writeStringField(field, number.toString());
    }
  }

  private void vector(String field, @Nullable Vector vector) throws IOException {
    vector(field, vector, names::get);
  }

  private void vector(String field, @Nullable Vector vector, IntFunction<String> keys)
      throws IOException {
    if (vector != null) {
      json.writeFieldName(field);
      entries(vector, keys);
    }
  }

  private void entries(Vector vector, IntFunction<String> keys) throws IOException {
    json.writeStartObject();
    for (int k = 0; k < vector.size(); k++) {
      number(keys.apply(vector.variable(k)), vector.value(k));
    }
    json.writeEndObject();
  }
}
