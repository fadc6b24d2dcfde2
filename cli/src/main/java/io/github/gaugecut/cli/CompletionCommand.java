package io.github.gaugecut.cli;

import picocli.AutoComplete;
import picocli.CommandLine;

final class CompletionCommand extends Command {

  CompletionCommand() {
    super(
        "completion",
        "Print a script that completes gaugecut's commands in bash and zsh.",
        "source <(gaugecut completion)");
  }

  @Override
  Exit execute() {
    CommandLine root = spec.root().commandLine();
    root.getOut().println(AutoComplete.bash("gaugecut", root));
    return Exit.DONE;
  }
}
