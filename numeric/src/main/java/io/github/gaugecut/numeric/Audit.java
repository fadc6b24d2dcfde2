package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CertificateWriter;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.CutLists;
import io.github.gaugecut.model.io.lp.Columns;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.reformulate.Presolve;
import io.github.gaugecut.symbolic.convexity.ConvexitySearch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The verdicts on a sequence of rows from a file, in order. */
public final class Audit {
  /** SHOT's and MindtPy's names for the variable that stands for the objective. */
  private static final List<String> OBJECTIVES =
      List.of("shot_dual_objvar", "MindtPy_utils_objective_value(1)");

  /** Their rows that hold the objective to the best value or bound found. These are no cuts. */
  private static final Pattern CUTOFFS =
      Pattern.compile("CUTOFF_C|c_[lu]_MindtPy_utils_cuts_dual_bound_");

  /**
   * One row.
   *
   * @param verdict empty if the row has variables that the model lacks; its verdicts are unknown
   *     then
   * @param reason why there is no verdict
   */
  public record Finding(CutLists.Row row, Optional<CutVerdict> verdict, String reason) {}

  private final CutAuditor auditor;
  private final List<Finding> findings;
  private final int skipped;

  private Audit(CutAuditor auditor, List<Finding> findings, int skipped) {
    this.auditor = auditor;
    this.findings = findings;
    this.skipped = skipped;
  }

  /**
   * Judges rows. The result does not depend on the number of threads.
   *
   * @param selection matches a part of the name of each row to judge. If it is null, every row is
   *     judged but a solver's cutoff and, in an LP file, the rows that restate the model's own.
   * @throws InputException if a name in the rows could stand for either of two variables
   */
  public static Audit of(
      Model model,
      CutLists.Rows rows,
      @Nullable Pattern selection,
      Rational tolerance,
      @Nullable Vector centre,
      int threads) {
    return of(model, rows, selection, tolerance, centre, threads, CutAuditor::judge);
  }

  /**
   * The same, with each cut {@linkplain CutAuditor#judgeOnIntegerPoints judged on the integer
   * points}.
   */
  public static Audit onIntegerPoints(
      Model model,
      CutLists.Rows rows,
      @Nullable Pattern selection,
      Rational tolerance,
      @Nullable Vector centre,
      int threads) {
    return of(model, rows, selection, tolerance, centre, threads, CutAuditor::judgeOnIntegerPoints);
  }

  private static Audit of(
      Model model,
      CutLists.Rows rows,
      @Nullable Pattern selection,
      Rational tolerance,
      @Nullable Vector centre,
      int threads,
      BiFunction<CutAuditor, Cut, CutVerdict> judge) {
    Columns.requireSameNames(model, rows);
    Predicate<CutLists.Row> isCut = row -> !CUTOFFS.matcher(row.name()).matches();
    Set<String> foreign = new HashSet<>();
    rows.rows().stream().filter(isCut).forEach(row -> foreign.addAll(row.coefficients().keySet()));
    foreign.removeAll(Columns.match(model.variables(), rows).keySet());
    CutAuditor auditor = new CutAuditor(model, tolerance, centre, stepsFor(model, rows, foreign));
    Map<String, Integer> indices = Columns.match(auditor.checker().program().variables(), rows);
    Set<List<Object>> own = new HashSet<>();
    for (Inequality row :
        selection == null && rows.lpFile()
            ? auditor.checker().program().inequalities()
            : List.<Inequality>of()) {
      if (row.function().isAffine() && row.constraint() != null) {
        Terms terms = Terms.of(row.function());
        own.add(halfSpace(new Cut("", terms.linear(), terms.constant().negate())));
      }
    }
    List<CutLists.Row> chosen =
        rows.rows().stream()
            .filter(isCut)
            .filter(
                row ->
                    selection == null
                        ? cut(row, indices).filter(cut -> own.contains(halfSpace(cut))).isEmpty()
                        : selection.matcher(row.name()).find())
            .toList();
    List<Callable<Finding>> tasks = new ArrayList<>();
    chosen.forEach(
        row ->
            tasks.add(
                () ->
                    cut(row, indices)
                        .map(cut -> new Finding(row, Optional.of(judge.apply(auditor, cut)), ""))
                        .orElseGet(() -> foreign(row, indices))));
    return new Audit(auditor, inParallel(tasks, threads), rows.rows().size() - chosen.size());
  }

  /**
   * The steps that give a meaning to variables which the model lacks: SHOT's, or our own engine's.
   */
  private static List<Step> stepsFor(Model model, CutLists.Rows rows, Set<String> foreign) {
    // Where MindtPy has split the objective, its first variable stands for one term only.
    boolean split = foreign.contains("MindtPy_utils_objective_value(2)");
    if (foreign.isEmpty() || OBJECTIVES.stream().anyMatch(foreign::contains)) {
      return OBJECTIVES.stream()
          .filter(name -> foreign.contains(name) && !split)
          .limit(1)
          .<Step>map(Step.Epigraph::new)
          .toList();
    }
    for (boolean splitSums : new boolean[] {false, true}) {
      try (Ledger ledger =
          new Ledger(new Checker(model, Rational.ZERO, ConvexitySearch::attempt), null)) {
        Presolve.of(ledger, splitSums, Deadline.after(Double.POSITIVE_INFINITY));
        String objective = model.objective().name();
        if (ledger.program().outer() != null && foreign.contains(objective)) {
          // The engine bounds a function inside the objective, and these cuts are about all of it.
          return List.of(new Step.Epigraph(objective));
        }
        Set<String> known = Columns.match(ledger.program().variables(), rows).keySet();
        if (splitSums ? foreign.stream().anyMatch(known::contains) : known.containsAll(foreign)) {
          return ledger.changes();
        }
      }
    }
    return List.of();
  }

  private static List<Object> halfSpace(Cut cut) {
    Cut normal = cut.normalised();
    return List.of(normal.coefficients(), normal.rhs());
  }

  private static Optional<Cut> cut(CutLists.Row row, Map<String, Integer> indices) {
    Map<Integer, Rational> coefficients = new HashMap<>();
    row.coefficients()
        .forEach(
            (name, value) ->
                coefficients.merge(indices.getOrDefault(name, -1), value, Rational::plus));
    return coefficients.containsKey(-1)
        ? Optional.empty()
        : Optional.of(new Cut(row.name(), Vector.of(coefficients), row.rhs()));
  }

  private static Finding foreign(CutLists.Row row, Map<String, Integer> indices) {
    String names =
        row.coefficients().keySet().stream()
            .filter(name -> !indices.containsKey(name))
            .limit(3)
            .collect(Collectors.joining(", "));
    return new Finding(
        row,
        Optional.empty(),
        "the model has no variable "
            + names
            + ". If the solver reformulated the model, turn that off: for SHOT, set Model.Reformulation.Constraint.PartitionNonlinearTerms = 2 and the other options in docs/other-solvers.md; for MindtPy, partition_obj_nonlinear_terms=False");
  }

  private static List<Finding> inParallel(List<Callable<Finding>> tasks, int threads) {
    if (threads < 1) {
      throw new InputException("the number of threads must be at least 1");
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, task -> new Thread(null, task, "audit", 64L << 20));
    try {
      List<Finding> findings = new ArrayList<>();
      for (Future<Finding> result : pool.invokeAll(tasks)) {
        findings.add(result.get());
      }
      return findings;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the audit was interrupted");
    } finally {
      pool.shutdownNow();
    }
  }

  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  /** The number of rows that were not judged, because they were not selected or are no cuts. */
  public int skipped() {
    return skipped;
  }

  /** The name of a variable in the verdicts. */
  public String name(int variable) {
    return auditor.checker().program().name(variable);
  }

  /** The model with the variables that the rows have beside its own. */
  @Internal
  public Program program() {
    return auditor.checker().program();
  }

  private Stream<CutVerdict> verdicts() {
    return findings.stream().flatMap(finding -> finding.verdict().stream());
  }

  /** For each cut that is the same half-space as an earlier one, the name of the first such. */
  public Map<String, String> duplicates() {
    Map<List<Object>, String> first = new HashMap<>();
    Map<String, String> duplicates = new LinkedHashMap<>();
    verdicts()
        .map(CutVerdict::cut)
        .forEach(
            cut -> {
              String earlier = first.putIfAbsent(halfSpace(cut), cut.name());
              if (earlier != null) {
                duplicates.put(cut.name(), earlier);
              }
            });
    return duplicates;
  }

  /**
   * Saves the witnesses, so that {@link io.github.gaugecut.checks.Replay} can repeat the verdicts
   * without any search.
   */
  public void writeCertificate(Path file) {
    Checker checker = auditor.checker();
    try (CertificateWriter writer =
        new CertificateWriter(file, checker.program().model(), checker.tolerance())) {
      auditor.steps().forEach(step -> writer.write(new Entry(step, Map.of())));
      verdicts().forEach(verdict -> auditor.write(verdict, writer));
      writer.finish();
    }
  }

  /** Saves the cuts as an LP file, repaired or tightened. A cut with no valid form is left out. */
  public void writeCuts(Path file) {
    CutLists.write(
        file,
        verdicts()
            .flatMap(
                verdict ->
                    verdict
                        .corrected()
                        .or(
                            () ->
                                verdict.valid() == Validity.PROVED
                                    ? Optional.of(verdict.cut())
                                    : Optional.empty())
                        .stream())
            .toList(),
        this::name);
  }
}
