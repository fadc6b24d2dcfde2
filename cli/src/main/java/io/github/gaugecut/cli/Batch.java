package io.github.gaugecut.cli;

import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Status;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves several models side by side, and lists them in order. One failure does not stop the rest.
 */
final class Batch implements AutoCloseable {
  private static final List<String> HEAD =
      List.of(
          "model",
          "status",
          "objective",
          "bound",
          "proved",
          "cuts",
          "seconds",
          "reference",
          "remark");

  /** The outcome for one model: its solution, or else what went wrong. */
  private record Result(@Nullable SolutionOutput output, String error, Exit exit) {
    static final Result UNREAD = new Result(null, Unread.CAUSE, Exit.UNDECIDED);
  }

  private final List<String> sources;
  private final @Nullable PrintWriter progress;
  private final Method method;
  private final ExecutorService pool;
  private final Queue<CompletableFuture<Result>> pending = new ArrayDeque<>();
  private final List<List<String>> rows = new ArrayList<>();
  private final Map<String, Integer> statuses = new TreeMap<>();
  private final Set<Exit> exits = new HashSet<>();

  /** The solving of a model gives nothing if the time runs out while it is read. */
  Batch(
      List<String> sources,
      int jobs,
      @Nullable PrintWriter progress,
      Method method,
      Function<String, Optional<SolutionOutput>> solve) {
    this.sources = sources;
    this.progress = progress;
    this.method = method;
    pool = Executors.newFixedThreadPool(jobs, task -> new Thread(null, task, "solve", 128L << 20));
    sources.forEach(
        source -> pending.add(CompletableFuture.supplyAsync(() -> attempt(source, solve), pool)));
  }

  private static Result attempt(String source, Function<String, Optional<SolutionOutput>> solve) {
    return Failure.guard(
        () ->
            solve
                .apply(source)
                .map(output -> new Result(output, "", output.exit()))
                .orElse(Result.UNREAD),
        failure -> new Result(null, failure.message(), failure.exit()));
  }

  /**
   * Waits for the models that are left. A solution is forgotten once it is visited and has its row.
   */
  private void finish(BiConsumer<String, Result> visitor) {
    while (!pending.isEmpty()) {
      String source = sources.get(rows.size());
      Result result = pending.remove().join();
      SolutionOutput output = result.output();
      List<String> cells =
          new ArrayList<>(
              List.of(source.matches("[\\w./-]+\\.\\w+") ? source : Quoting.text(source)));
      String failure = result.equals(Result.UNREAD) ? Status.LIMIT.toString() : "error";
      cells.addAll(
          output == null
              ? List.of(
                  failure, "", "", "", "", "", "", result.error().lines().findFirst().orElse(""))
              : output.cells());
      rows.add(cells);
      statuses.merge(cells.get(1), 1, Integer::sum);
      exits.add(result.exit());
      if (progress != null) {
        progress.println(
            Quoting.visible(
                rows.size()
                    + "/"
                    + sources.size()
                    + " "
                    + (output == null ? result.error() : source + ": " + cells.get(1))));
      }
      visitor.accept(source, result);
    }
  }

  void write(Json json) {
    json.array(
        "models",
        () ->
            finish(
                (source, result) -> json.element(() -> write(json.text("model", source), result))));
    json.object("summary", () -> statuses.forEach(json::count));
  }

  private void write(Json json, Result result) {
    SolutionOutput output = result.output();
    if (result.equals(Result.UNREAD)) {
      Unread.write(json, method);
    } else if (output == null) {
      json.text("status", "error").text("error", result.error());
    } else {
      output.write(json);
    }
  }

  void print(Text text) {
    finish((source, result) -> {});
    long contradicted =
        rows.stream()
            .filter(cells -> cells.get(HEAD.indexOf("reference")).startsWith("differs"))
            .count();
    text.line(
        statuses.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ", Text.count(rows.size(), "model") + ": ", ""))
            + (contradicted > 0 ? "; the reference contradicts " + contradicted : ""));
    int[] used =
        IntStream.range(0, HEAD.size())
            .filter(k -> rows.stream().anyMatch(cells -> !cells.get(k).isEmpty()))
            .toArray();
    text.table(
        Stream.concat(Stream.of(HEAD), rows.stream())
            .map(cells -> Arrays.stream(used).mapToObj(cells::get).toList())
            .toList());
  }

  /** The gravest of the models' exit codes. */
  Exit exit() {
    return Exit.gravest(exits);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
