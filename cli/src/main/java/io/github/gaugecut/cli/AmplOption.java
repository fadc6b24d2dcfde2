package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The keywords of a call from a modelling system. Most are options of {@code solve}. */
enum AmplOption {
  ASSUME_CONVEX(true, "1: accept the listed assumptions of convexity"),
  CENTER(false, "An interior point, such as x=0,y=1/2"),
  CERTIFICATE(false, "Write a certificate to this file"),
  GAP(false, "The relative gap at which to stop (default 1e-4); also mipgap"),
  METHOD(false, "esh (the default), kelley, gauge, oa or projection"),
  OBJNO(false, "The objective to optimise: 1 for the first, or 0 for none"),
  OUTLEV(false, "0: the same as quiet"),
  PROVE(true, "1: report no optimum without its proof"),
  QUIET(true, "1: print no progress"),
  REPORT(false, "Write a report to this HTML file"),
  SLICE(false, "The two variables that the report's pictures show"),
  TEXTBOOK(true, "1: run the paper's algorithm, with no acceleration"),
  THREADS(false, "The number of threads (default 2)"),
  TIME_LIMIT(false, "Stop after so many seconds (default Inf); also timelimit and timelim"),
  TOLERANCE(false, "The tolerance of the verdicts (default 1e-7)"),
  VERSION(true, "Print the version"),
  VIPR(false, "Export the certificate's tree to this VIPR file"),
  WANTSOL(false, "An odd number: write the .sol file, also without -AMPL");

  private static final Map<String, AmplOption> SYNONYMS =
      Map.of("timelimit", TIME_LIMIT, "timelim", TIME_LIMIT, "mipgap", GAP);

  /** A switch takes 0 or 1, and alone it means 1. */
  final boolean isSwitch;

  private final String description;

  AmplOption(boolean isSwitch, String description) {
    this.isSwitch = isSwitch;
    this.description = description;
  }

  static AmplOption named(String word) {
    String key = word.toLowerCase(Locale.ROOT).replace('-', '_');
    return Arrays.stream(values())
        .filter(option -> option.toString().equals(key) || option == SYNONYMS.get(key))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "unknown option '%s'; there are %s"
                        .formatted(
                            Quoting.visible(word),
                            Arrays.stream(values())
                                .map(AmplOption::toString)
                                .collect(Collectors.joining(", ")))));
  }

  /** What {@code -=} prints. */
  static List<String> descriptions() {
    return Arrays.stream(values())
        .map(option -> "%-15s%s".formatted(option, option.description))
        .toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
