package io.github.gaugecut.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Vector;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes the one JSON object of a command, field by field. Numbers that carry a claim are strings.
 */
final class Json implements AutoCloseable {
  private interface Write {
    void run() throws IOException;
  }

  private final PrintWriter out;
  private final JsonGenerator generator;

  Json(PrintWriter out) {
    this.out = out;
    try {
      generator =
          new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      // Beyond ASCII lie further control characters, and those that reorder a line.
      generator.setHighestNonEscapedChar('~');
      generator.writeStartObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Json write(Write write) {
    try {
      write.run();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A string field: the value's text, or null. */
  Json text(String field, @Nullable Object value) {
    return write(() -> generator.writeStringField(field, value == null ? null : value.toString()));
  }

  Json count(String field, long value) {
    return write(() -> generator.writeNumberField(field, value));
  }

  Json measure(String field, double value) {
    return write(() -> generator.writeNumberField(field, Math.rint(value * 1e4) / 1e4));
  }

  Json flag(String field, boolean value) {
    return write(() -> generator.writeBooleanField(field, value));
  }

  Json texts(String field, List<?> values) {
    return write(
        () -> {
          generator.writeFieldName(field);
          generator.writeArray(
              values.stream().map(Object::toString).toArray(String[]::new), 0, values.size());
        });
  }

  Json object(String field, Runnable fields) {
    write(() -> generator.writeFieldName(field));
    return element(fields);
  }

  /** An array whose elements the body writes with {@link #element}. */
  Json array(String field, Runnable body) {
    write(() -> generator.writeArrayFieldStart(field));
    body.run();
    return write(generator::writeEndArray);
  }

  Json element(Runnable fields) {
    write(generator::writeStartObject);
    fields.run();
    return write(generator::writeEndObject);
  }

  Json vector(String field, @Nullable Vector vector, IntFunction<String> names) {
    return vector == null ? text(field, null) : object(field, () -> entries(vector, names));
  }

  Json points(String field, List<Vector> points, IntFunction<String> names) {
    return array(field, () -> points.forEach(point -> element(() -> entries(point, names))));
  }

  private void entries(Vector vector, IntFunction<String> names) {
    for (int k = 0; k < vector.size(); k++) {
      text(names.apply(vector.variable(k)), vector.value(k));
    }
  }

  Json formulas(String field, Map<Integer, Expr> formulas, IntFunction<String> names) {
    return object(
        field,
        () ->
            formulas.forEach(
                (variable, formula) -> text(names.apply(variable), formula.toString(names))));
  }

  /** The fields of a cut. */
  void cut(CutVerdict verdict, Model model, IntFunction<String> names) {
    text("name", verdict.cut().name())
        .text("set", verdict.set())
        .text("setKind", verdict.setKind());
    vector("coefficients", verdict.cut().coefficients(), names).text("rhs", verdict.cut().rhs());
    text("valid", verdict.valid())
        .text("supporting", verdict.supporting())
        .text("gaugeSubgradient", verdict.gaugeSubgradient().orElse(null));
    texts("gap", List.of(verdict.gapLow(), verdict.gapHigh()));
    if (verdict.withinTightenedBounds()) {
      flag("withinTightenedBounds", true);
      object(
          "tightenedBounds",
          () ->
              verdict
                  .tightenedBounds()
                  .forEach(v -> texts(v.name(), List.of(v.lower(), v.upper()))));
    }
    verdict
        .witness()
        .ifPresent(
            witness ->
                vector("witness", witness, names)
                    .flag("fractional", Tally.isFractional(witness, model)));
    if (verdict.witnessRadius().signum() > 0) {
      text("witnessRadius", verdict.witnessRadius());
    }
    verdict
        .corrected()
        .ifPresent(
            cut ->
                text(
                    verdict.valid() == Validity.PROVED ? "tightenedRhs" : "repairedRhs",
                    cut.rhs()));
    if (!verdict.assumptions().isEmpty()) {
      texts("assumptions", verdict.assumptions());
    }
    unlessEmpty("reason", verdict.reason())
        .unlessEmpty("method", verdict.method())
        .unlessEmpty("note", verdict.note());
  }

  Json unlessEmpty(String field, String text) {
    return text.isEmpty() ? this : text(field, text);
  }

  /** Closes whatever is still open, so that the output is whole even after an error. */
  @Override
  public void close() {
    write(generator::close);
    out.println();
    out.flush();
  }
}
