package io.github.gaugecut.model.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.io.Gzip;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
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
  private final StepReader stepReader;
  private @Nullable Rational tolerance;
  private final Model model;
  private int line = 1;
  private long steps;

  public CertificateReader(Path path, Model model) {
    this.path = path;
    this.model = model;
    stepReader = new StepReader(model);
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
    Step step;
    try {
      step = stepReader.read(record);
    } catch (RejectedException e) {
      throw e.at(place());
    }
    steps++;
    Map<String, String> claims = new HashMap<>();
    record
        .find("claims")
        .ifPresent(all -> all.forEach((name, claim) -> claims.put(name, claim.text())));
    return Optional.of(new Entry(step, claims));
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
