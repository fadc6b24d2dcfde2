package io.github.gaugecut.model.io.sol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Reads Gurobi's JSON solution: its status, its objective, and {@code Vars}, which leaves zeros
 * out.
 */
final class GurobiJson {
  private final JsonParser json;
  private final Values values;
  private final Map<String, String> info = new HashMap<>();
  private boolean hasPoint;

  private GurobiJson(JsonParser json, Model model) {
    this.json = json;
    values = new Values(model);
  }

  static Claim read(String file, String text, Model model) {
    try (JsonParser json = new JsonFactory().createParser(text)) {
      try {
        return new GurobiJson(json, model).document();
      } catch (JsonProcessingException e) {
        throw new InputException(
            file
                + ":"
                + json.currentLocation().getLineNr()
                + ": malformed JSON: "
                + e.getOriginalMessage(),
            e);
      } catch (InputException e) {
        throw e.at(file + ":" + json.currentLocation().getLineNr());
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  private Claim document() throws IOException {
    json.nextToken();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String field = json.currentName();
      json.nextToken();
      switch (field) {
        case "SolutionInfo" -> info.putAll(object());
        case "Vars" -> variables();
        default -> json.skipChildren();
      }
    }
    String status = info.get("Status");
    if (status == null || json.nextToken() != null) {
      throw new InputException(
          "expected Gurobi's JSON solution: one object, with a Status in its SolutionInfo");
    }
    Claim.Kind kind =
        switch (Values.number(status).toString()) {
          case "2" -> Claim.Kind.OPTIMAL;
          case "3" -> Claim.Kind.INFEASIBLE;
          case "5" -> Claim.Kind.UNBOUNDED;
          default -> Claim.Kind.UNFINISHED;
        };
    if (kind == Claim.Kind.OPTIMAL && !hasPoint) {
      throw new InputException("the solution is called optimal, but has no Vars");
    }
    return new Claim(
        kind,
        hasPoint ? Optional.of(values.point(true)) : Optional.empty(),
        hasPoint ? Values.objective(info.getOrDefault("ObjVal", "nan")) : Optional.empty(),
        "Gurobi's status " + status);
  }

  private void variables() throws IOException {
    hasPoint = true;
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw new InputException("Vars must be an array");
    }
    while (json.nextToken() != JsonToken.END_ARRAY) {
      Map<String, String> entry = object();
      String name = entry.get("VarName");
      String value = entry.get("X");
      if (name == null || value == null || entry.containsKey("VTag")) {
        throw new InputException(
            "each of Vars needs a VarName and an X, and no VTag, since with tags Gurobi leaves variables out");
      }
      values.put(name, Values.number(value));
    }
  }

  /** The text of each field. That of an array or an object is its first bracket. */
  private Map<String, String> object() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new InputException(
          "expected an object but found " + Quoting.text(String.valueOf(json.getText())));
    }
    Map<String, String> fields = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String field = json.currentName();
      json.nextToken();
      fields.put(field, json.getText());
      json.skipChildren();
    }
    return fields;
  }
}
