package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.gaugecut.cli.report.History;
import io.github.gaugecut.cli.report.Page;
import io.github.gaugecut.cli.report.Sections;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Schedule;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverdueTest {
  /** Solves with a time limit that ran out a minute ago. */
  private static Invocation overdue(String model, Path certificate) {
    StringWriter out = new StringWriter();
    int code =
        new SolveCommand(System.nanoTime() - 61_000_000_000L)
            .line()
            .setOut(new PrintWriter(out))
            .execute(model, "--time-limit=1", "--json", "--quiet", "--certificate=" + certificate);
    return new Invocation(code, out.toString(), "");
  }

  @Test
  void theReadingOfALargeModelEndsAtTheLimit(@TempDir Path folder) {
    Invocation run =
        overdue(
            IntStream.range(0, 5000)
                .mapToObj(k -> "(x - " + k + ")^2 <= y")
                .collect(Collectors.joining("; ", "minimize y; ", "")),
            folder.resolve("certificate"));
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.json().get("status").textValue()).isEqualTo("limit");
    assertThat(run.json().get("cause").textValue()).contains("while the model was being read");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSmallModelGetsItsCertificateAllTheSame(@TempDir Path folder) {
    String model = "minimize x; x^2 <= 1";
    assertThat(overdue(model, folder.resolve("certificate")).code()).isEqualTo(3);
    assertThat(Invocation.of("check", model, folder.resolve("certificate")).code()).isZero();
  }

  @Test
  void aReportSaysWhatItLeftOut() {
    String sum =
        IntStream.range(0, 40).mapToObj(k -> "x" + k + "^2").collect(Collectors.joining(" + "));
    History history = new History();
    Solution solution =
        new Solver().progress(history).solve(Models.parse("minimize x0 + x1; " + sum + " <= 1"));
    Page page = new Page("gaugecut");
    new Sections(page, List.of()).solution(solution, history, new Schedule(Deadline.after(-60)));
    assertThat(page.html(0))
        .contains("<h2>The set and its cuts</h2>\n<p class=\"note\">Left out", "<h2>Bounds</h2>");
  }

  @Test
  void inABatchItIsALimitAndNoError() {
    StringWriter out = new StringWriter();
    try (Batch batch = new Batch(List.of("a"), 1, null, Method.ESH, source -> Optional.empty());
        Json json = new Json(new PrintWriter(out))) {
      batch.write(json);
      assertThat(batch.exit()).isEqualTo(Exit.UNDECIDED);
    }
    JsonNode answer = new Invocation(0, out.toString(), "").json();
    assertThat(answer.at("/models/0/status").textValue()).isEqualTo("limit");
    assertThat(answer.at("/summary/limit").intValue()).isEqualTo(1);
  }
}
