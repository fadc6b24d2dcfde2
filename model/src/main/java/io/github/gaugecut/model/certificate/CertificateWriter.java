package io.github.gaugecut.model.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.OutputFile;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a certificate. The file appears when {@link #finish} adds the end record, which any thread
 * may call, so an interrupted run can still leave a file that checks.
 */
public final class CertificateWriter implements AutoCloseable {
  /** The version of the format that this class writes. */
  public static final int FORMAT = 1;

  private final OutputFile file;
  private final List<String> names = new ArrayList<>();
  private final StringWriter line = new StringWriter();
  private final JsonGenerator json;
  private long steps;
  private boolean done;

  public CertificateWriter(Path path, Model model, Rational tolerance) {
    model.variables().forEach(variable -> names.add(variable.name()));
    try {
      json = new JsonFactory().createGenerator(line).setRootValueSeparator(null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    file = new OutputFile(path);
    record(
        "header",
        () -> {
          json.writeNumberField("format", FORMAT);
          json.writeStringField("model", model.sha256());
          number("tolerance", tolerance);
        });
  }

  /** Adds a step, unless the certificate is finished. */
  public synchronized void write(Entry entry) {
    if (done) {
      return;
    }
    Step step = entry.step();
    if (step instanceof CutStep cut) {
      record("cut", () -> cut(cut, entry.claims()));
    } else if (step instanceof Step.Epigraph epigraph) {
      record("epigraph", () -> json.writeStringField("variable", epigraph.variable()));
    } else if (step instanceof Step.Bound bound) {
      record(
          "bound",
          () -> {
            json.writeStringField("variable", names.get(bound.variable()));
            number("lower", bound.lower());
            number("upper", bound.upper());
            json.writeStringField("by", bound.by());
          });
    } else if (step instanceof Step.Define define) {
      record(
          "define",
          () -> {
            json.writeStringField("variable", define.variable());
            vector("coefficients", define.coefficients());
            number("constant", define.constant());
          });
    } else if (step instanceof Step.Lift lift) {
      record("lift", () -> lift(lift));
    } else if (step instanceof Step.Switch off) {
      record(
          "switch",
          () -> {
            json.writeStringField("variable", names.get(off.variable()));
            json.writeNumberField("off", off.off());
            strings("by", off.by());
            number("rhs", off.rhs());
          });
    }
    names.addAll(step.newVariables());
    steps++;
  }

  /** Adds the end record and puts the file in place. Later calls do nothing. */
  public synchronized void finish() {
    if (!done) {
      done = true;
      record("end", () -> json.writeNumberField("steps", steps));
      file.commit();
    }
  }

  /** Discards the certificate unless it was finished. */
  @Override
  public synchronized void close() {
    done = true;
    file.close();
  }

  private interface Fields {
    void write() throws IOException;
  }

  private void record(String kind, Fields fields) {
    try {
      json.writeStartObject();
      json.writeStringField("record", kind);
      fields.write();
      json.writeEndObject();
      json.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    file.append(line.append('\n').toString());
    line.getBuffer().setLength(0);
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
      combination(combination);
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

  private void combination(Proof.Combination combination) throws IOException {
    json.writeArrayFieldStart("tangents");
    for (Proof.Tangent tangent : combination.tangents()) {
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
    strings("cancel", combination.cancel().stream().map(names::get).toList());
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
    if (vector != null) {
      json.writeObjectFieldStart(field);
      for (int k = 0; k < vector.size(); k++) {
        number(names.get(vector.variable(k)), vector.value(k));
      }
      json.writeEndObject();
    }
  }
}
