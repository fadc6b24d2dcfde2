package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.io.Spelling;
import io.github.gaugecut.symbolic.Symja;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The entry point. */
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "solve",
          "verify",
          "check",
          "analyze",
          "gauge",
          "compare",
          "print",
          "completion",
          "warm-up");

  private Main() {}

  /** The program without a command, which only answers to --help and --version. */
  private static final class Program extends Command {
    Program() {
      super(
          "gaugecut",
          "Solves convex mixed-integer programs by cutting planes, and proves every cut.",
          "gaugecut solve examples/esh2016.mod",
          "gaugecut verify examples/plant.lp examples/plant.sol",
          "gaugecut help verify",
          "gaugecut STUB -AMPL time_limit=60    (as AMPL, Pyomo and JuMP call it)");
    }

    @Override
    Exit execute() {
      throw new CommandLine.ParameterException(spec.commandLine(), "Missing required subcommand");
    }
  }

  /** From the jar's manifest. */
  static String version() {
    return "gaugecut "
        + Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  public static void main(String[] arguments) throws InterruptedException {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8)));
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    // Whatever a library prints must not end up among the results.
    System.setOut(System.err);
    // No option needs these, and picocli would load their classes at every start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty(Symja.WITHOUT_INTEGRALS, "true");
    AtomicInteger code = new AtomicInteger(Exit.UNDECIDED.code());
    Thread worker =
        new Thread(null, () -> code.set(run(out, err, arguments)), "gaugecut", 128L << 20);
    worker.start();
    worker.join();
    System.exit(code.get());
  }

  /** Runs a command and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    long started = System.nanoTime();
    List<String> words = List.of(arguments);
    if (words.isEmpty() || words.get(0).equals("help")) {
      return help(
          out,
          err,
          words.stream().skip(1).filter(word -> !word.matches("help|--help|-h")).toList());
    }
    if (!AmplProtocol.isMeant(words)) {
      return execute(out, err, () -> new SolveCommand(started), arguments);
    }
    try {
      AmplProtocol call = new AmplProtocol(words, System.getenv("gaugecut_options"));
      call.replies().forEach(out::println);
      out.flush();
      if (!call.hasStub()) {
        return Exit.DONE.code();
      }
      SolFile answer = new SolFile(call);
      SolveCommand solve = new SolveCommand(started).tell(answer::write);
      solve.useReader(call::readModel);
      int code = execute(out, err, () -> solve, call.asSolve());
      // The callers take any exit code but 0 for a crash.
      return answer.isWritten() && code != Exit.BAD_INPUT.code() ? Exit.DONE.code() : code;
    } catch (InputException e) {
      return Complaints.report(e, err);
    }
  }

  /** Prints the help of the command that comes first, or without one the program's. */
  private static int help(PrintWriter out, PrintWriter err, List<String> topics) {
    if (topics.isEmpty()) {
      return run(out, err, "--help");
    }
    String topic = topics.get(0);
    String hint = Spelling.hint(topic, COMMANDS);
    return isCommand(topic)
        ? run(out, err, topic, "--help")
        : Complaints.report(
            new InputException(
                "there is no command "
                    + Quoting.text(topic)
                    + (hint.isEmpty() ? "; 'gaugecut help' lists them" : hint)),
            err);
  }

  static boolean isCommand(String word) {
    return COMMANDS.contains(word);
  }

  private static Command command(String name, Supplier<SolveCommand> solve) {
    return switch (name) {
      case "solve" -> solve.get();
      case "verify" -> new VerifyCommand();
      case "check" -> new CheckCommand();
      case "analyze" -> new AnalyzeCommand();
      case "gauge" -> new GaugeCommand();
      case "compare" -> new CompareCommand();
      case "print" -> new PrintCommand();
      case "completion" -> new CompletionCommand();
      case "warm-up" -> new WarmUp();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int execute(
      PrintWriter out, PrintWriter err, Supplier<SolveCommand> solve, String... arguments) {
    CommandLine line = new Program().line();
    // Setting up a command takes time, so only the one that is asked for is set up.
    boolean known =
        arguments.length > 0 && isCommand(arguments[0]) && !arguments[0].equals("completion");
    for (String name : known ? List.of(arguments[0]) : COMMANDS) {
      line.addSubcommand(command(name, solve).line());
    }
    line.setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUnmatchedOptionsArePositionalParams(
            known && Arrays.stream(arguments).anyMatch(word -> isInlineModel(word)));
    Complaints complaints = new Complaints(err);
    line.setParameterExceptionHandler(complaints).setExecutionExceptionHandler(complaints);
    int code;
    try {
      code = line.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError e) {
      err.println(
          "gaugecut: the input is too large for the memory that Java was given; raise it with JAVA_OPTS=-Xmx4g");
      code = Exit.BAD_INPUT.code();
    }
    if (out.checkError()) {
      err.println("gaugecut: cannot write to standard output");
      return Exit.BAD_INPUT.code();
    }
    return code;
  }

  /** Such as -x <= 1, which is no option. */
  private static boolean isInlineModel(String word) {
    return word.startsWith("-") && !word.startsWith("--") && word.matches("(?s)-..*[=≤≥].*");
  }
}
