package io.github.gaugecut.cli;

import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.io.Models;

final class PrintCommand extends ModelCommand {

  PrintCommand() {
    super(
        "print",
        "Show the model as it was read, in .mod syntax that reads back as the same model.",
        "gaugecut print examples/esh2016.mod",
        "gaugecut print model.nl > model.mod");
  }

  @Override
  Exit run() {
    Model model = readModel();
    String printed = Models.print(model);
    show(
        json ->
            json.text("model", printed)
                .text("sha256", model.sha256())
                .count("variables", model.variables().size())
                .count("integers", model.variables().stream().filter(Variable::integer).count())
                .count("constraints", model.constraints().size()),
        text -> printed.lines().forEach(text::line),
        sections -> {});
    return Exit.DONE;
  }
}
