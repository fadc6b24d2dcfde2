package io.github.gaugecut.model.certificate;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A parsed JSON value whose accessors say what is missing or of the wrong kind. */
final class Json {
  private final String name;
  private final Object value;

  private Json(String name, Object value) {
    this.name = name;
    this.value = value;
  }

  private record Fields(Map<String, Json> map) {}

  private record Items(List<Json> list) {}

  /** Reads the value at the parser's current token. Numbers are kept as their text. */
  static Json read(String name, JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Json> fields = new LinkedHashMap<>();
      for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
        parser.nextToken();
        if (fields.put(field, read(field, parser)) != null) {
          throw new InputException("'" + field + "' is given twice");
        }
      }
      return new Json(name, new Fields(fields));
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Json> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(name, parser));
      }
      return new Json(name, new Items(items));
    }
    return new Json(name, parser.getText());
  }

  Map<String, Json> fields() {
    if (value instanceof Fields fields) {
      return fields.map();
    }
    throw new InputException("'" + name + "' must be an object");
  }

  List<Json> items() {
    if (value instanceof Items items) {
      return items.list();
    }
    throw new InputException("'" + name + "' must be an array");
  }

  boolean isText() {
    return value instanceof String;
  }

  String text() {
    if (value instanceof String text) {
      return text;
    }
    throw new InputException("'" + name + "' must be a string");
  }

  Rational number() {
    Rational number = Rational.parse(text());
    if (!number.isFinite()) {
      throw new InputException("'" + name + "' must be finite");
    }
    return number;
  }

  Json get(String field) {
    return find(field).orElseThrow(() -> new InputException("'" + field + "' is missing"));
  }

  Optional<Json> find(String field) {
    return Optional.ofNullable(fields().get(field));
  }

  /** An optional string field, empty if absent. */
  String text(String field) {
    return find(field).map(Json::text).orElse("");
  }

  /** An optional array of strings, empty if absent. */
  List<String> strings(String field) {
    return find(field)
        .map(array -> array.items().stream().map(Json::text).toList())
        .orElse(List.of());
  }
}
