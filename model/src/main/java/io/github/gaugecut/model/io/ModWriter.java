package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Variable;
import java.util.List;
import java.util.StringJoiner;

/** Writes a model as scalar AMPL. */
final class ModWriter {
  private ModWriter() {}

  static String write(Model model) {
    Names names = new Names(List.of("Infinity", "if"));
    List<String> variables =
        model.variables().stream().map(v -> names.fresh(identifier(v.name()))).toList();
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < variables.size(); k++) {
      Variable variable = model.variables().get(k);
      StringJoiner attributes = new StringJoiner(", ", " ", "").setEmptyValue("");
      if (variable.integer()) {
        attributes.add("integer");
      }
      if (variable.lower().isFinite()) {
        attributes.add(">= " + variable.lower());
      }
      if (variable.upper().isFinite()) {
        attributes.add("<= " + variable.upper());
      }
      text.append("var ").append(variables.get(k)).append(attributes).append(";\n");
    }
    Objective objective = model.objective();
    text.append(objective.maximise() ? "maximize " : "minimize ")
        .append(names.fresh(identifier(objective.name())));
    text.append(": ").append(objective.function().toString(variables::get)).append(";\n");
    for (Constraint constraint : model.constraints()) {
      text.append("subject to ").append(names.fresh(identifier(constraint.name())));
      text.append(": ").append(constraint.toString(variables::get)).append(";\n");
    }
    return text.toString();
  }

  /** The name with an underscore for each character that AMPL and LP files do not allow. */
  static String identifier(String name) {
    String cleaned = name.replaceAll("[^\\p{L}\\d_]", "_");
    return cleaned.isEmpty() || Character.isDigit(cleaned.charAt(0)) ? "_" + cleaned : cleaned;
  }
}
