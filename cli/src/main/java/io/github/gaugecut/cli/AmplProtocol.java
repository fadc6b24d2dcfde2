package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.io.Models;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call as AMPL, Pyomo and JuMP make it, and as any solver built on AMPL's library takes it:
 * {@code gaugecut [flags] STUB [-AMPL] [key=value ...]} (D. M. Gay, "Hooking Your Solver to AMPL").
 */
final class AmplProtocol {
  private static final List<String> USAGE =
      List.of(
          "usage: gaugecut [flags] STUB [-AMPL] [key=value ...]",
          "",
          "  -=       describe the keys",
          "  -?       show this text; --help shows the other commands",
          "  -e       echo no assignments, which is so anyway",
          "  -o FILE  write the solution to FILE",
          "  -s       write STUB.sol, as -AMPL does",
          "  -v       show the version",
          "  --       end the flags");

  /** Within quotes, a quote is doubled. */
  private static final String QUOTED = "\"(?:[^\"]++|\"\")*+\"|'(?:[^']++|'')*+'";

  private final Map<AmplOption, String> settings = new LinkedHashMap<>();
  private final List<String> replies = new ArrayList<>();
  private String model = "";
  private @Nullable String output;
  private boolean wantsAnswer;

  /** Whether the arguments are such a call, and not a command. */
  static boolean isMeant(List<String> arguments) {
    if (arguments.isEmpty()) {
      return false;
    }
    String first = arguments.get(0);
    return arguments.stream().anyMatch(word -> word.startsWith("-AMPL"))
        || (!Main.isCommand(first)
            && (first.matches("-[=?esv-]|-o.*|version") || new File(modelOf(first)).isFile()));
  }

  /** Settings on the command line override those in the environment's {@code gaugecut_options}. */
  AmplProtocol(List<String> arguments, @Nullable String environment) {
    List<String> words = withoutFlags(arguments);
    if (words.equals(List.of("version")) && !wantsAnswer) {
      replies.add(Main.version());
    }
    if (!replies.isEmpty()) {
      return;
    }
    if (words.isEmpty()) {
      throw new InputException("the name of a .nl file is missing; see 'gaugecut -?'");
    }
    model = modelOf(words.get(0));
    setting()
        .matcher(Objects.requireNonNullElse(environment, ""))
        .results()
        .forEach(
            match ->
                set(
                    match.group(match.group(1) == null ? 0 : 1),
                    Objects.requireNonNullElse(match.group(2), "")));
    for (String word : words.subList(1, words.size())) {
      String[] parts = word.split("=", 2);
      set(parts[0].strip(), parts.length == 2 ? parts[1].strip() : "");
    }
    if (isOn(settings.getOrDefault(AmplOption.VERSION, "0"))) {
      replies.add(Main.version());
    }
    wantsAnswer |= whole(AmplOption.WANTSOL).orElse(0) % 2 == 1;
  }

  private List<String> withoutFlags(List<String> arguments) {
    Deque<String> left = new ArrayDeque<>(arguments);
    List<String> words = new ArrayList<>();
    while (!left.isEmpty()) {
      String word = left.remove();
      switch (word.startsWith("-AMPL") ? "-s" : word.startsWith("-o") ? "-o" : word) {
        case "-=" -> replies.addAll(AmplOption.descriptions());
        case "-?" -> replies.addAll(USAGE);
        case "-v" -> replies.add(Main.version());
        case "-s" -> wantsAnswer = true;
        case "-e" -> {}
        case "-o" -> {
          if (word.equals("-o") && left.isEmpty()) {
            throw new InputException("-o needs the name of a file");
          }
          output = word.equals("-o") ? left.remove() : word.substring(2);
          wantsAnswer = true;
        }
        case "--" -> Optional.ofNullable(left.poll()).ifPresent(words::add);
        default -> {
          if (word.startsWith("-")) {
            throw new InputException("unknown flag " + Quoting.text(word) + "; see 'gaugecut -?'");
          }
          words.add(word);
        }
      }
    }
    return words;
  }

  private static String modelOf(String stub) {
    return stub.matches("(?is).*\\.nl") ? stub : stub + ".nl";
  }

  private void set(String key, String written) {
    AmplOption option = AmplOption.named(key);
    String value = written;
    if (written.matches(QUOTED)) {
      String quote = written.substring(0, 1);
      value = written.substring(1, written.length() - 1).replace(quote + quote, quote);
    }
    if (written.equals("?")) {
      replies.add(option + "=" + settings.getOrDefault(option, "(the default)"));
    } else if (option.isSwitch && !value.matches("(?i)|[01]|true|false|yes|no")) {
      throw new InputException(
          "the option " + option + " must be 0 or 1, not " + Quoting.text(value));
    } else if (option == AmplOption.OUTLEV) {
      settings.put(AmplOption.QUIET, value.equals("0") ? "1" : "0");
    } else if (option == AmplOption.TIME_LIMIT && value.matches("(?i)\\+?inf(inity)?")) {
      settings.remove(option);
    } else {
      settings.put(option, value);
    }
  }

  private static boolean isOn(String value) {
    return !value.matches("(?i)0|false|no");
  }

  private OptionalInt whole(AmplOption option) {
    String value = settings.get(option);
    if (value != null && !value.matches("\\d{1,9}")) {
      throw new InputException(
          "the option " + option + " must be a whole number, not " + Quoting.text(value));
    }
    return value == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(value));
  }

  /** The lines that answer {@code -v}, {@code -=} and the like. */
  List<String> replies() {
    return replies;
  }

  /** Whether there is a model to solve. */
  boolean hasStub() {
    return !model.isEmpty();
  }

  Path model() {
    return Path.of(model);
  }

  /** The objective's number, from 1, if one is chosen. */
  OptionalInt objective() {
    return whole(AmplOption.OBJNO);
  }

  Model readModel() {
    return Models.readNl(model(), objective());
  }

  /** Where the solution goes, if it is wanted in a file. */
  Optional<Path> answer() {
    String beside = model.replaceFirst("(?i)\\.nl$", ".sol");
    return Optional.of(Path.of(Objects.requireNonNullElse(output, beside)))
        .filter(file -> wantsAnswer);
  }

  /** The same request, as the arguments of the command line. */
  String[] asSolve() {
    List<String> arguments = new ArrayList<>(List.of("solve"));
    List<AmplOption> own = List.of(AmplOption.OBJNO, AmplOption.VERSION, AmplOption.WANTSOL);
    settings.forEach(
        (option, value) -> {
          String flag = "--" + option.toString().replace('_', '-');
          if (!own.contains(option) && (!option.isSwitch || isOn(value))) {
            arguments.add(option.isSwitch ? flag : flag + "=" + value);
          }
        });
    return Stream.concat(arguments.stream(), Stream.of("--", model)).toArray(String[]::new);
  }

  /** A key, and its value after an equals sign or a space. A switch needs none. */
  private static Pattern setting() {
    return Pattern.compile(
        Arrays.stream(AmplOption.values())
                .filter(option -> option.isSwitch)
                .map(AmplOption::toString)
                .collect(Collectors.joining("|", "(?i)\\b(?:", ")"))
            + "(?!\\S|\\s*=|\\s+[01]\\b)|([^\\s=]+)(?:(?:\\s*=\\s*|\\s+)("
            + QUOTED
            + "|\\S+))?");
  }
}
