package io.github.gaugecut.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * A command, which tells picocli of its options. Annotations would do the same, but reading them
 * takes a tenth of a small run.
 */
abstract class Command implements Callable<Integer> {
  /** Where the value of an option or a parameter goes, if it is given. */
  private record Binding<T>(ArgSpec argument, Consumer<T> target) {
    void deliver() {
      T value = argument.getValue();
      if (value != null) {
        target.accept(value);
      }
    }
  }

  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final List<Binding<?>> bindings = new ArrayList<>();

  Command(String name, String description, String... examples) {
    spec.name(name).version(Main.version());
    spec.usageMessage()
        .description(description)
        .sortOptions(false)
        .footerHeading("%nExamples:%n")
        .footer("  " + String.join("%n  ", examples))
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(
            UsageMessageSpec.keyValuesMap(
                "0:all is proved or within tolerance",
                "1:something is refuted",
                "2:bad input or usage",
                "3:undecided"));
  }

  /** The command, with the options that every one has after its own. */
  final CommandLine line() {
    spec.add(
        OptionSpec.builder("-h", "--help")
            .description("Show this help message and exit.")
            .usageHelp(true)
            .build());
    spec.add(
        OptionSpec.builder("-V", "--version")
            .description("Print version information and exit.")
            .versionHelp(true)
            .build());
    return new CommandLine(spec);
  }

  /** Does the work, once the options have their values. */
  abstract Exit execute();

  @Override
  public final Integer call() {
    for (Binding<?> binding : bindings) {
      binding.deliver();
    }
    return execute().code();
  }

  final void flag(String name, Consumer<Boolean> target, String description) {
    bind(OptionSpec.builder(name).type(Boolean.class).description(description).build(), target);
  }

  /** The usage is the names and then the value's label, as in {@code --center --centre POINT}. */
  final <T> void option(String usage, Class<T> type, Consumer<T> target, String description) {
    bind(named(usage, description).type(type).arity("1").build(), target);
  }

  /** An option that may be given more than once. */
  final <T> void repeated(
      String usage, Class<T> type, Consumer<List<T>> target, String description) {
    bind(named(usage, description).type(List.class).auxiliaryTypes(type).build(), target);
  }

  /** An option whose value lists variables. A comma within a subscript does not end a name. */
  final void variables(String usage, Consumer<List<String>> target, String description) {
    bind(
        named(usage, description)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .splitRegex(",(?![^\\[]*\\])")
            .splitRegexSynopsisLabel(",")
            .hideParamSyntax(true)
            .build(),
        target);
  }

  /** The next word that is no option. */
  final <T> void parameter(String label, Class<T> type, Consumer<T> target, String description) {
    bind(next(label, "", description).type(type).arity("1").required(true).build(), target);
  }

  final void optionalParameter(String label, Consumer<String> target, String description) {
    bind(next(label, "", description).type(String.class).arity("0..1").build(), target);
  }

  final void otherParameters(String label, Consumer<List<String>> target, String description) {
    bind(
        next(label, "..*", description)
            .arity("0..1")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .build(),
        target);
  }

  private PositionalParamSpec.Builder next(String label, String range, String description) {
    return PositionalParamSpec.builder()
        .index(spec.positionalParameters().size() + range)
        .paramLabel(label)
        .description(description);
  }

  private static OptionSpec.Builder named(String usage, String description) {
    int last = usage.lastIndexOf(' ');
    return OptionSpec.builder(usage.substring(0, last).split(" "))
        .paramLabel(usage.substring(last + 1))
        .description(description);
  }

  private <T> void bind(ArgSpec argument, Consumer<T> target) {
    spec.add(argument);
    bindings.add(new Binding<>(argument, target));
  }
}
