package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.model.Quoting;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Verifies several answers side by side, and lists them in order. One failure does not stop the
 * rest.
 */
final class FolderAudit {
  private static final List<String> HEAD =
      List.of(
          "solution", "claim", "feasible", "verdict", "objective", "proved", "seconds", "remark");

  /** The outcome for one answer, or else what went wrong. */
  private record Result(
      Path solution, String model, @Nullable VerificationOutput output, String error, Exit exit) {
    String word() {
      return output == null ? "error" : output.answer().toString();
    }
  }

  private final List<Result> results = new ArrayList<>();

  FolderAudit(
      List<Path> solutions,
      Function<Path, String> modelOf,
      BiFunction<String, Path, VerificationOutput> verify,
      int jobs,
      @Nullable PrintWriter progress) {
    ExecutorService pool =
        Executors.newFixedThreadPool(jobs, task -> new Thread(null, task, "verify", 128L << 20));
    try {
      List<CompletableFuture<Result>> pending =
          solutions.stream()
              .map(
                  file -> CompletableFuture.supplyAsync(() -> attempt(file, modelOf, verify), pool))
              .toList();
      for (CompletableFuture<Result> next : pending) {
        Result result = next.join();
        results.add(result);
        if (progress != null) {
          progress.println(
              Quoting.visible(
                  results.size()
                      + "/"
                      + solutions.size()
                      + " "
                      + result.solution()
                      + ": "
                      + result.word()));
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static Result attempt(
      Path file,
      Function<Path, String> modelOf,
      BiFunction<String, Path, VerificationOutput> verify) {
    return Failure.guard(
        () -> {
          String model = modelOf.apply(file);
          VerificationOutput output = verify.apply(model, file);
          return new Result(file, model, output, "", output.exit());
        },
        failure -> new Result(file, "", null, failure.message(), failure.exit()));
  }

  private Map<String, Long> counts() {
    return results.stream()
        .collect(Collectors.groupingBy(Result::word, TreeMap::new, Collectors.counting()));
  }

  void write(Json json) {
    json.array(
        "solutions", () -> results.forEach(result -> json.element(() -> write(json, result))));
    json.object("summary", () -> counts().forEach(json::count));
  }

  private static void write(Json json, Result result) {
    json.text("solution", result.solution())
        .unlessEmpty("model", result.model())
        .text("result", result.word());
    json.unlessEmpty("error", result.error());
    Optional.ofNullable(result.output()).ifPresent(output -> output.write(json));
  }

  void print(Text text) {
    text.line(
        counts().entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", ", Text.count(results.size(), "answer") + ": ", "")));
    List<List<String>> rows = new ArrayList<>(List.of(HEAD));
    for (Result result : results) {
      VerificationOutput output = result.output();
      List<String> cells = new ArrayList<>(List.of(Quoting.visible(Pairs.name(result.solution()))));
      cells.addAll(
          output == null
              ? List.of("", "", "error", "", "", "", result.error().lines().findFirst().orElse(""))
              : output.cells());
      rows.add(cells);
    }
    text.table(rows);
    text.endSummary();
    for (Result result : results) {
      VerificationOutput output = result.output();
      if (output != null && output.answer() == Answer.REFUTED) {
        text.heading(Pairs.name(result.solution()) + ": " + output.headline());
        output.printRows(text);
      }
    }
  }

  Exit exit() {
    return Exit.gravest(results.stream().map(Result::exit).toList());
  }
}
