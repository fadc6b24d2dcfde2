package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Turns a failure into a message and an exit code. It is a class because a lambda for one of
 * picocli's interfaces keeps picocli out of the JVM's archive of classes.
 */
final class Complaints
    implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
  private final PrintWriter err;

  Complaints(PrintWriter err) {
    this.err = err;
  }

  @Override
  public int handleParseException(ParameterException problem, String[] arguments) {
    err.println(Text.complaint(String.valueOf(problem.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Exit.BAD_INPUT.code();
  }

  @Override
  public int handleExecutionException(Exception problem, CommandLine line, ParseResult parsed) {
    return report(problem, err);
  }

  static int report(Exception problem, PrintWriter err) {
    if (problem instanceof InputException) {
      err.println(Text.complaint(String.valueOf(problem.getMessage())));
      return Exit.BAD_INPUT.code();
    }
    err.println(
        Text.complaint("internal error, so nothing is concluded: " + problem)
            + "\nPlease report it, with the trace that GAUGECUT_TRACE=1 prints.");
    if (System.getenv("GAUGECUT_TRACE") != null) {
      problem.printStackTrace(err);
    }
    return Exit.UNDECIDED.code();
  }
}
