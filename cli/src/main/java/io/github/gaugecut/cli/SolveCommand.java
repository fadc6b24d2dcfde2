package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.CutAuditor;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.master.Natives;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Solve a model by cutting planes, and check every cut.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gaugecut solve examples/esh2016.mod --certificate esh2016.jsonl",
      "  gaugecut solve examples/disk.mod --textbook --method kelley",
      "  gaugecut solve 'minimize x + y; x*y >= 1; x >= 0; y >= 0'"
    })
final class SolveCommand extends ModelCommand {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "esh (the default), kelley, or gauge: Kelley's method on the gauge.")
  private Method method = Method.ESH;

  @Option(names = "--textbook", description = "Run the paper's algorithm, with no acceleration.")
  private boolean textbook;

  @Option(
      names = {"--center", "--centre"},
      paramLabel = "POINT",
      description = "An interior point, such as x=0,y=1/2.")
  private @Nullable String centre;

  @Option(names = "--time-limit", paramLabel = "S", description = "Stop after so many seconds.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "The relative gap at which to stop (default 1e-4).")
  private double gap = 1e-4;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The tolerance of the verdicts (default 1e-7).")
  private String tolerance = CutAuditor.DEFAULT_TOLERANCE.toString();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "With 2 or more (the default), the master's libraries load while the model is read. The solve itself uses one thread.")
  private int threads = 2;

  @Option(names = "--assume-convex", description = "Accept the listed assumptions of convexity.")
  private boolean assumeConvex;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write a certificate that 'check' replays; gzipped if FILE ends in .gz.")
  private @Nullable Path certificate;

  @Option(names = "--quiet", description = "Print no progress.")
  private boolean quiet;

  @Override
  Exit run() {
    long start = System.nanoTime();
    if (threads < 1) {
      throw new InputException("the number of threads must be at least 1");
    }
    if (threads > 1) {
      Natives.loadInBackground();
    }
    Model model = readModel();
    Solver solver =
        new Solver()
            .method(method)
            .textbook(textbook)
            .gap(gap)
            .tolerance(tolerance(tolerance))
            .assumeConvex(assumeConvex);
    solver.timeLimit(
        timeLimit < 0 ? timeLimit : Math.max(0, timeLimit - (System.nanoTime() - start) / 1e9));
    Optional.ofNullable(point("--center", centre, model)).ifPresent(solver::centre);
    Optional.ofNullable(certificate).ifPresent(solver::certificate);
    if (!quiet) {
      solver.progress(new ProgressLog(err(), model, textbook));
    }
    Solution solution = solver.solve(model);
    if (wantsJson()) {
      printJson(model, solution);
    } else {
      new SolutionText(text(), model, solution).print(method, certificate);
    }
    return switch (solution.status()) {
      case OPTIMAL, INFEASIBLE, UNBOUNDED -> Exit.DONE;
      case NOT_CONVEX, INVALID_CUT -> Exit.REFUTED;
      case LIMIT, UNPROVED -> Exit.UNDECIDED;
    };
  }

  private void printJson(Model model, Solution solution) {
    try (Json json = json()) {
      json.text("status", solution.status())
          .unlessEmpty("cause", solution.cause())
          .text("method", method);
      json.text(
              "objective",
              solution.objective().isPresent()
                  ? Rational.of(solution.objective().getAsDouble())
                  : null)
          .text("bound", Rational.of(solution.bound()));
      json.vector("solution", solution.point().orElse(null), solution::name)
          .count("iterations", solution.iterations());
      json.texts("assumptions", solution.assumptions());
      json.texts("trusted", SolutionText.trusted(solution));
      if (!solution.counterexample().isEmpty()) {
        json.points("witness", solution.counterexample(), solution::name);
      }
      json.object("steps", () -> solution.steps().forEach(json::count));
      json.array(
          "cuts",
          () ->
              solution
                  .cuts()
                  .forEach(cut -> json.element(() -> json.cut(cut, model, solution::name))));
      json.object(
          "seconds",
          () ->
              json.measure("solve", solution.solveSeconds())
                  .measure("check", solution.checkSeconds()));
    }
  }
}
