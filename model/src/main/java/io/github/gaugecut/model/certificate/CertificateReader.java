package io.github.gaugecut.model.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Gzip;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a certificate one record at a time. Text that is no certificate gives an {@link
 * InputException}; a certificate that is cut off, or is for another model, gives a {@link
 * RejectedException}.
 */
public final class CertificateReader implements AutoCloseable {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.DEPTH + 10).build())
          .build();

  private final Path path;
  private final JsonParser parser;
  private final Map<String, Integer> indices = new HashMap<>();
  private @Nullable Rational tolerance;
  private final Model model;
  private int line = 1;
  private long steps;

  public CertificateReader(Path path, Model model) {
    this.path = path;
    this.model = model;
    model.variables().forEach(variable -> indices.put(variable.name(), indices.size()));
    try {
      parser = JSON.createParser(Gzip.unwrap(Files.newInputStream(path)));
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  /** Whether a file starts as JSON does, which no list of cuts can. */
  public static boolean isCertificate(Path path) {
    try (InputStream raw = Files.newInputStream(path);
        InputStream in = Gzip.unwrap(raw)) {
      return new String(in.readNBytes(64), StandardCharsets.US_ASCII)
          .replaceAll("[^!-~]", "")
          .startsWith("{");
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  /** The file and line of the record read last. */
  public String place() {
    return path + ":" + line;
  }

  /** The tolerance under which the certificate makes its claims. */
  public Rational tolerance() {
    if (tolerance == null) {
      tolerance = located(this::header);
    }
    return tolerance;
  }

  /** The next step, or null after the end record. */
  public @Nullable Entry next() {
    tolerance();
    return located(this::entry).orElse(null);
  }

  private interface Reading<T> {
    T read() throws IOException;
  }

  private <T> T located(Reading<T> reading) {
    try {
      return reading.read();
    } catch (JsonEOFException | EOFException e) {
      throw missingEnd();
    } catch (JsonProcessingException e) {
      if (e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
        throw missingEnd();
      }
      throw new InputException(place() + ": malformed JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    } catch (InputException e) {
      throw e.at(place());
    }
  }

  private RejectedException missingEnd() {
    return new RejectedException(
        place() + ": the end record is missing, so the certificate was cut off here");
  }

  private Json record() throws IOException {
    if (parser.nextToken() == null) {
      throw missingEnd();
    }
    line = parser.currentTokenLocation().getLineNr();
    return Json.read("a record", parser);
  }

  private Rational header() throws IOException {
    Json header = record();
    if (!header.text("record").equals("header")) {
      throw new InputException("a certificate starts with its header record");
    }
    if (!header.get("format").text().equals("1")) {
      throw new InputException(
          "format " + header.get("format").text() + " is unknown; use a later gaugecut");
    }
    String hash = model.sha256();
    if (!header.get("model").text().equals(hash)) {
      throw new RejectedException(
          place()
              + ": header: the certificate is for another model: its hash is "
              + header.get("model").text()
              + ", but this model's is "
              + hash);
    }
    return header.get("tolerance").number().abs();
  }

  private Optional<Entry> entry() throws IOException {
    Json record = record();
    if (record.get("record").text().equals("end")) {
      if (!record.get("steps").text().equals(Long.toString(steps))) {
        throw new RejectedException(
            place()
                + ": end record: it counts "
                + record.get("steps").text()
                + " steps, but there are "
                + steps);
      }
      if (parser.nextToken() != null) {
        throw new RejectedException(place() + ": end record: something follows it");
      }
      return Optional.empty();
    }
    Step step = step(record);
    step.newVariables().forEach(name -> indices.putIfAbsent(name, indices.size()));
    steps++;
    Map<String, String> claims = new HashMap<>();
    record
        .find("claims")
        .ifPresent(all -> all.fields().forEach((name, claim) -> claims.put(name, claim.text())));
    return Optional.of(new Entry(step, claims));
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
            .fields()
            .forEach((name, function) -> parts.add(new Step.Lift.Part(name, expression(function))));
        yield new Step.Lift(r.get("of").text(), r.strings("form"), parts, r.get("row").text());
      }
      case "switch" ->
          new Step.Switch(
              variable(r.get("variable").text()),
              List.of("0", "1").indexOf(r.get("off").text()),
              r.strings("by"),
              r.get("rhs").number());
      default -> throw new InputException("unknown record '" + kind + "'");
    };
  }

  private CutStep cut(Json r) {
    Proof proof = r.find("subdivision").map(this::subdivision).orElse(null);
    if (r.find("tangents").isPresent()) {
      proof =
          new Proof.Combination(
              r.get("tangents").items().stream().map(this::tangent).toList(),
              r.strings("cancel").stream().map(this::variable).toList());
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
        t.text("assume").equals("convex"),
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
    return new CutStep.Ray(
        vector(ray.get("centre")),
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
            .filter(o -> o.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () -> new InputException("an expression needs a known operator and its operands"));
    return op == Op.VARIABLE
        ? Expr.variable(variable(items.get(1).text()))
        : Expr.of(op, items.stream().skip(1).map(this::expression).toList());
  }

  private int variable(String name) {
    Integer index = indices.get(name);
    if (index == null) {
      throw new RejectedException(place() + ": there is no variable '" + name + "'");
    }
    return index;
  }

  private Vector vector(Json json) {
    Map<Integer, Rational> entries = new HashMap<>();
    json.fields().forEach((name, value) -> entries.put(variable(name), value.number()));
    return Vector.of(entries);
  }

  @Override
  public void close() {
    try {
      parser.close();
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }
}
