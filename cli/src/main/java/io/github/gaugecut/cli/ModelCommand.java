package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What every command has: a model, and a choice of text or JSON. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ModelCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description =
          "A .mod, .nl or .osil file, inline text such as 'x^2 + y^2 <= 1', or - for standard input.")
  private String source;

  @Option(names = "--json", description = "Print one JSON object in place of text.")
  private boolean json;

  /** Runs the command and prints its result. */
  abstract Exit run();

  @Override
  public final Integer call() {
    return run().code();
  }

  final Model readModel() {
    if (source.equals("-")) {
      return Models.read("standard input", System.in);
    }
    try {
      Path file = Path.of(source);
      boolean looksInline =
          source.matches("(?s).*([<>=≤≥⩽⩾;^]|m(in|ax)\\w* ).*")
              && !source.matches("(?is).*\\.(mod|nl|osil|gz)");
      return Files.exists(file) || !looksInline ? Models.read(file) : Models.parse(source);
    } catch (InvalidPathException e) {
      return Models.parse(source);
    }
  }

  static @Nullable Vector point(String option, @Nullable String text, Model model) {
    try {
      return text == null ? null : Models.parsePoint(text, model);
    } catch (InputException e) {
      throw e.at(option);
    }
  }

  static Rational tolerance(String text) {
    try {
      return Rational.parse(text);
    } catch (InputException e) {
      throw e.at("--tolerance");
    }
  }

  final boolean wantsJson() {
    return json;
  }

  final Json json() {
    return new Json(spec.commandLine().getOut());
  }

  final Text text() {
    return new Text(spec.commandLine().getOut());
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
