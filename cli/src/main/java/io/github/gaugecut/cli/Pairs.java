package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.Format;
import io.github.gaugecut.model.io.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the solutions in a folder, and the model of each by its name. */
final class Pairs {
  private Pairs() {}

  static List<Path> solutionsIn(Path folder) {
    List<Path> found =
        files(folder).stream()
            .filter(file -> name(file).matches("(?is).+\\.(sol|osrl|json)(\\.gz)?"))
            .toList();
    if (found.isEmpty()) {
      throw new InputException(folder + ": there is no .sol, .osrl or .json file in this folder");
    }
    return found;
  }

  /**
   * The model with the longest name that starts the solution's, as a.nl does a.sol and a.scip.sol.
   * Of two with one name, the .nl file is the one that the solver saw.
   */
  static Path modelOf(Path solution, Path folder) {
    List<Path> fitting =
        files(folder).stream()
            .filter(file -> Format.ofFile(name(file)).isPresent())
            .filter(file -> name(solution).matches("(?s)" + Pattern.quote(stem(file)) + "[._-].*"))
            .toList();
    int longest = fitting.stream().mapToInt(file -> stem(file).length()).max().orElse(0);
    List<Path> best = fitting.stream().filter(file -> stem(file).length() == longest).toList();
    if (best.isEmpty()) {
      throw new InputException(
          solution + ": no model in " + folder + " has a name that starts this one");
    }
    return best.stream()
        .filter(
            file -> best.size() == 1 || Format.ofFile(name(file)).equals(Optional.of(Format.NL)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    solution
                        + ": its model may be "
                        + name(best.get(0))
                        + " or "
                        + name(best.get(1))
                        + "; keep one"));
  }

  /** An AMPL model is read with the .dat file of its name, if there is one. */
  static Model read(Path model) {
    Path data = model.resolveSibling(stem(model) + ".dat");
    boolean ampl = Format.ofFile(name(model)).equals(Optional.of(Format.MOD));
    return Models.read(model, ampl && Files.isRegularFile(data) ? List.of(data) : List.of());
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static String stem(Path model) {
    return Agreement.name(name(model));
  }

  private static List<Path> files(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> !Files.isDirectory(file) && !name(file).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.cannot("list", folder, e);
    }
  }
}
