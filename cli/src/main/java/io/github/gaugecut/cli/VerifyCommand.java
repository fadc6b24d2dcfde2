package io.github.gaugecut.cli;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Claims;
import io.github.gaugecut.numeric.Verifier;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class VerifyCommand extends ModelCommand {
  private @Nullable String solution;
  private String feasibility = "1e-6";
  private boolean onlyFeasibility;
  private double gap = 1e-4;
  private double timeLimit = Double.POSITIVE_INFINITY;
  private @Nullable Path certificate;
  private int jobs = 1;
  private boolean quiet;

  VerifyCommand() {
    super(
        "verify",
        "Judge another solver's answer: is its point feasible, and is it optimal?",
        "gaugecut verify examples/plant.lp examples/plant.sol",
        "gaugecut verify model.nl model.sol --only-feasibility",
        "gaugecut verify runs/ --time-limit 60 --report runs.html");
    optionalParameter(
        "SOLUTION",
        value -> solution = value,
        "An AMPL .sol, a solution file of SCIP, Gurobi or HiGHS, OSrL, lines of 'name value', or - for standard input. Either argument may be a folder, and one folder may hold both.");
    option(
        "--feasibility T",
        String.class,
        value -> feasibility = value,
        "By how much a bound, an integer or a constraint may be missed (default 1e-6).");
    flag(
        "--only-feasibility",
        value -> onlyFeasibility = value,
        "Judge the point alone, with no search.");
    option(
        "--gap G",
        double.class,
        value -> gap = value,
        "The relative gap that counts as optimal (default 1e-4).");
    option(
        "--time-limit S",
        double.class,
        value -> timeLimit = value,
        "Search for at most so many seconds for each answer.");
    option(
        "--certificate FILE",
        Path.class,
        value -> certificate = value,
        "Write the proof of the optimum's enclosure, which 'check' replays. With a folder, a directory for them.");
    option(
        "--jobs N",
        int.class,
        value -> jobs = value,
        "Judge so many answers of a folder side by side (default 1).");
    flag("--quiet", value -> quiet = value, "Print no progress for a folder.");
  }

  @Override
  Exit run() {
    // Bad options are refused once, and not for each answer.
    Verifier verifier = verifier();
    if (jobs < 1) {
      throw new InputException("the number of jobs must be at least 1");
    }
    if (onlyFeasibility && certificate != null) {
      throw new InputException(
          "--certificate holds the proof of a bound, which --only-feasibility leaves out");
    }
    String answers = Objects.requireNonNullElse(solution, source());
    if (new File(answers).isDirectory()) {
      return verifyMany(Pairs.solutionsIn(Path.of(answers)));
    }
    if (solution == null) {
      throw new InputException("give the solution's file after the model, or a folder with both");
    }
    if (new File(source()).isDirectory()) {
      return verifyMany(List.of(Path.of(answers)));
    }
    if (source().equals("-") && answers.equals("-")) {
      throw new InputException(
          "only one of the model and the solution can come from standard input");
    }
    Model model = readModel();
    Claim claim =
        answers.equals("-")
            ? Claims.read("standard input", System.in, model)
            : Claims.read(Path.of(answers), model);
    Optional.ofNullable(certificate).ifPresent(verifier::certificate);
    VerificationOutput output = VerificationOutput.of(verifier, model, claim);
    show(output::write, output::print, output::draw);
    return output.exit();
  }

  private Verifier verifier() {
    Verifier verifier =
        new Verifier().gap(gap).timeLimit(timeLimit).onlyFeasibility(onlyFeasibility);
    try {
      return verifier.feasibility(Rational.parse(feasibility));
    } catch (InputException e) {
      throw e.at("--feasibility");
    }
  }

  private Exit verifyMany(List<Path> solutions) {
    if (certificate != null && !Files.isDirectory(certificate)) {
      throw new InputException("with a folder, --certificate must name a directory");
    }
    Model only = new File(source()).isDirectory() ? null : readModel();
    FolderAudit audit =
        new FolderAudit(
            solutions,
            file -> only == null ? Pairs.modelOf(file, Path.of(source())).toString() : source(),
            (name, file) -> {
              Model model = only == null ? Pairs.read(Path.of(name)) : only;
              Verifier verifier = verifier();
              Optional.ofNullable(certificate)
                  .ifPresent(
                      folder ->
                          verifier.certificate(folder.resolve(file.getFileName() + ".jsonl")));
              return VerificationOutput.of(verifier, model, Claims.read(file, model));
            },
            jobs,
            quiet ? null : err());
    show(audit::write, audit::print, sections -> {});
    return audit.exit();
  }
}
