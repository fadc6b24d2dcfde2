package io.github.gaugecut.cli;

import io.github.gaugecut.cli.report.Page;
import io.github.gaugecut.cli.report.Sections;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Format;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.model.io.OutputFile;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What every command has: a model, a choice of text or JSON, and a report. */
abstract class ModelCommand extends Command {
  private String source = "";
  private @Nullable String format;
  private List<Path> data = List.of();
  private boolean json;
  private @Nullable Path report;
  private List<String> slice = List.of();
  private @Nullable Page page;
  private @Nullable Supplier<Model> reader;

  ModelCommand(String name, String description, String... examples) {
    super(name, description, examples);
    parameter(
        "MODEL",
        String.class,
        value -> source = value,
        "A .mod, .nl, .osil, .gms, .mps, .lp or .cbf file, inline text such as 'x^2 + y^2 <= 1', or - for standard input.");
    option(
        "--format F",
        String.class,
        value -> format = value,
        "The model's format, where its name does not tell: mod, nl, osil, gms, mps, lp or cbf.");
    repeated(
        "--data FILE",
        Path.class,
        value -> data = value,
        "A file of data for an AMPL model. Give it again for each further file.");
    flag("--json", value -> json = value, "Print one JSON object in place of text.");
    option(
        "--report FILE.html",
        Path.class,
        value -> report = value,
        "Also write the result as one page with pictures.");
    variables(
        "--slice X,Y",
        value -> slice = value,
        "The two variables that the report's pictures show.");
  }

  /** Runs the command and prints its result. */
  abstract Exit run();

  /** The report's file is opened first, so that a bad path shows before the work is done. */
  @Override
  final Exit execute() {
    if (!slice.isEmpty() && (slice.size() != 2 || slice.get(0).equals(slice.get(1)))) {
      throw new InputException("--slice: expected two variables, as in x,y");
    }
    if (report == null) {
      return run();
    }
    try (OutputFile file = new OutputFile(report)) {
      Page drawn =
          new Page(
              spec.root().commandLine().getParseResult().originalArgs().stream()
                  .map(word -> word.matches("[\\w./=,:-]+") ? word : "'" + word + "'")
                  .collect(Collectors.joining(" ", "gaugecut ", "")));
      page = drawn;
      Exit exit = run();
      file.append(drawn.html(exit.code()));
      file.commit();
      return exit;
    }
  }

  /** Prints the result as JSON or as text. A report gets the text, and then its own sections. */
  final void show(Consumer<Json> asJson, Consumer<Text> asText, Consumer<Sections> pictures) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      try (Json object = new Json(out)) {
        asJson.accept(object);
      }
    } else {
      asText.accept(new Text(out));
      out.flush();
    }
    if (page != null) {
      asText.accept(new Text(page));
      pictures.accept(new Sections(page, slice));
    }
  }

  final String source() {
    return source;
  }

  /** Has the model read by a caller who knows more about it than its name. */
  final void useReader(Supplier<Model> value) {
    reader = value;
  }

  final Model readModel() {
    Model model = reader == null ? read(source, format) : reader.get();
    requireSlice(model);
    return model;
  }

  /**
   * An auxiliary variable of a solve is named after the constraint or the objective that it comes
   * from.
   */
  final void requireSlice(Model... models) {
    for (String name : slice) {
      boolean known =
          Arrays.stream(models)
              .anyMatch(
                  model ->
                      model.variables().stream().anyMatch(variable -> variable.name().equals(name))
                          || name.matches(".*\\.(term|base)(_\\d+)?")
                          || name.equals(model.objective().name()));
      if (!known) {
        throw new InputException("--slice: the model has no variable '" + name + "'");
      }
    }
  }

  /** Reads one of several models. There a name that tells its format prevails over --format. */
  final Model read(String source) {
    return read(source, Format.ofFile(source).isEmpty() ? format : null);
  }

  private Model read(String source, @Nullable String format) {
    if (format != null) {
      Format given =
          Format.named(format.equalsIgnoreCase("ampl") ? "mod" : format)
              .orElseThrow(
                  () ->
                      new InputException("--format: expected mod, nl, osil, gms, mps, lp or cbf"));
      if (!data.isEmpty()) {
        given.requireTakesData(source);
      } else if (source.equals("-")) {
        return given.read("standard input", System.in);
      } else if (new File(source).exists()) {
        return given.read(Path.of(source));
      }
    }
    if (source.equals("-")) {
      return Models.read("standard input", System.in, data);
    }
    try {
      Path file = Path.of(source);
      boolean looksInline =
          source.matches("(?is).*([<>=≤≥⩽⩾;^|]|m(in|ax)\\w*[ (]).*")
              && !source.matches("(?is).*\\.(mod|nl|osil|gms|[mq]ps|lp|cbf|gz)");
      return Files.exists(file) || !looksInline
          ? Models.read(file, data)
          : Models.parse(source, data);
    } catch (InvalidPathException e) {
      return Models.parse(source, data);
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

  final boolean wantsReport() {
    return report != null;
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
