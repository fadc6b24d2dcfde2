package io.github.gaugecut.cli;

import io.github.gaugecut.cli.report.History;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.ReferenceValues;
import io.github.gaugecut.numeric.CutAuditor;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Progress;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.Vipr;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Schedule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class SolveCommand extends ModelCommand {
  private Method method = Method.ESH;
  private boolean textbook;
  private @Nullable String centre;
  private double timeLimit = Double.POSITIVE_INFINITY;
  private double gap = 1e-4;
  private String tolerance = CutAuditor.DEFAULT_TOLERANCE.toString();
  private int threads = 1;
  private boolean assumeConvex;
  private @Nullable Path certificate;
  private boolean prove;
  private @Nullable Path vipr;
  private boolean quiet;
  private List<String> others = List.of();
  private @Nullable Path reference;
  private int jobs = 1;

  /**
   * Setting up the command line takes a good part of a second, which a single model's limit counts.
   */
  private final long started;

  private @Nullable BiConsumer<Model, Solution> listener;

  /** Takes the {@link System#nanoTime} at which the program began. */
  SolveCommand(long started) {
    super(
        "solve",
        "Solve a model by cutting planes, and check every cut.",
        "gaugecut solve examples/esh2016.mod --certificate esh2016.jsonl",
        "gaugecut solve examples/disk.mod --textbook --method kelley",
        "gaugecut solve 'minimize x + y; x*y >= 1; x >= 0; y >= 0'",
        "gaugecut solve examples/esh2016.mod --prove --report esh2016.html",
        "gaugecut solve examples/*.mod --jobs 2 --reference examples/known.solu");
    option(
        "--method METHOD",
        Method.class,
        value -> method = value,
        "esh (the default), kelley, gauge (Kelley's method on the gauge), oa (outer approximation) or projection.");
    flag(
        "--textbook",
        value -> textbook = value,
        "Run the paper's algorithm, with no acceleration.");
    option(
        "--center --centre POINT",
        String.class,
        value -> centre = value,
        "An interior point, such as x=0,y=1/2.");
    option(
        "--time-limit S", double.class, value -> timeLimit = value, "Stop after so many seconds.");
    option(
        "--gap G",
        double.class,
        value -> gap = value,
        "The relative gap at which to stop (default 1e-4).");
    option(
        "--tolerance T",
        String.class,
        value -> tolerance = value,
        "The tolerance of the verdicts (default 1e-7).");
    option(
        "--threads N",
        int.class,
        value -> threads = value,
        "Search the tree on so many threads (default 1, with which every run is the same).");
    flag(
        "--assume-convex",
        value -> assumeConvex = value,
        "Accept the listed assumptions of convexity.");
    option(
        "--certificate FILE",
        Path.class,
        value -> certificate = value,
        "Write a certificate that 'check' replays; gzipped if FILE ends in .gz. With several models, a directory for them.");
    flag("--prove", value -> prove = value, "Report an optimum only if its proof is complete.");
    option(
        "--vipr FILE",
        Path.class,
        value -> vipr = value,
        "Export the certificate's tree in the VIPR format.");
    flag("--quiet", value -> quiet = value, "Print no progress.");
    otherParameters(
        "MODEL", value -> others = value, "Further models. Each then gets a row of a table.");
    option(
        "--reference FILE",
        Path.class,
        value -> reference = value,
        "Compare with the known optima in a .solu file.");
    option(
        "--jobs N",
        int.class,
        value -> jobs = value,
        "Solve so many models side by side (default 1).");
    this.started = started;
  }

  /**
   * Tells the listener of the solution of a single model, once it is printed. The model is then
   * read to its end, whatever the time.
   */
  SolveCommand tell(BiConsumer<Model, Solution> value) {
    listener = value;
    return this;
  }

  @Override
  Exit run() {
    if (threads < 1 || jobs < 1) {
      throw new InputException(
          "the number of " + (threads < 1 ? "threads" : "jobs") + " must be at least 1");
    }

    // Bad options are refused once, and not for each model.
    new Solver().gap(gap).timeLimit(timeLimit).tolerance(tolerance(tolerance));
    Optional<ReferenceValues> known = Optional.ofNullable(reference).map(ReferenceValues::read);
    return others.isEmpty() ? solveOne(known) : solveMany(known);
  }

  private Solver solver(Model model) {
    Solver solver =
        new Solver()
            .method(method)
            .textbook(textbook)
            .gap(gap)
            .tolerance(tolerance(tolerance))
            .assumeConvex(assumeConvex)
            .prove(prove)
            .threads(threads);
    Optional.ofNullable(point("--center", centre, model)).ifPresent(solver::centre);
    return solver;
  }

  private Exit solveOne(Optional<ReferenceValues> known) {
    if (vipr != null && certificate == null) {
      throw new InputException("--vipr exports a certificate; give --certificate too");
    }
    Deadline deadline = new Deadline(System::nanoTime, started, timeLimit);
    Model model = listener == null ? readBy(deadline, this::readModel) : readModel();
    if (model == null) {
      return showUnread();
    }
    Solver solver = solver(model);
    Optional.ofNullable(certificate).ifPresent(solver::certificate);
    History history = new History();
    Consumer<Progress> log = quiet ? progress -> {} : new ProgressLog(err(), model, textbook);
    solver.progress(wantsReport() ? log.andThen(history) : log);
    Solution solution =
        listener == null
            ? solver.solveIfRead(model, deadline).orElse(null)
            : solver.solve(model, deadline);
    if (solution == null) {
      return showUnread();
    }
    SolutionOutput output =
        new SolutionOutput(
            model,
            solution,
            method,
            known.map(values -> Agreement.of(values, source(), model, solution, gap)));
    show(
        output::write,
        text -> output.print(text, certificate),
        sections -> {
          sections.solution(solution, history, new Schedule(deadline));
          sections.methods(model, () -> solver(model), deadline);
        });
    if (vipr != null && certificate != null) {
      Vipr.export(model, certificate, vipr);
    }
    if (listener != null) {
      listener.accept(model, solution);
    }
    return output.exit();
  }

  private static @Nullable Model readBy(Deadline deadline, Supplier<@Nullable Model> reader) {
    return new Schedule(deadline).lastForReading().attempt(reader);
  }

  private Exit showUnread() {
    show(json -> Unread.write(json, method), Unread::print, sections -> {});
    return Exit.UNDECIDED;
  }

  private Exit solveMany(Optional<ReferenceValues> known) {
    List<String> sources = Stream.concat(Stream.of(source()), others.stream()).toList();
    if (vipr != null) {
      throw new InputException("--vipr is for one model");
    }
    if (certificate != null
        && (!Files.isDirectory(certificate)
            || sources.stream().map(Agreement::name).distinct().count() < sources.size())) {
      throw new InputException(
          "with several models, --certificate must name a directory, and the models' files need different names");
    }
    try (Batch batch =
        new Batch(
            sources, jobs, quiet ? null : err(), method, source -> solveInBatch(source, known))) {
      show(batch::write, batch::print, sections -> {});
      return batch.exit();
    }
  }

  private Optional<SolutionOutput> solveInBatch(String source, Optional<ReferenceValues> known) {
    Deadline deadline = Deadline.after(timeLimit);
    Model model = readBy(deadline, () -> read(source));
    if (model == null) {
      return Optional.empty();
    }
    Solver solver = solver(model);
    Optional.ofNullable(certificate)
        .ifPresent(folder -> solver.certificate(folder.resolve(Agreement.name(source) + ".jsonl")));
    return solver
        .solveIfRead(model, deadline)
        .map(
            solution ->
                new SolutionOutput(
                    model,
                    solution,
                    method,
                    known.map(values -> Agreement.of(values, source, model, solution, gap))));
  }
}
