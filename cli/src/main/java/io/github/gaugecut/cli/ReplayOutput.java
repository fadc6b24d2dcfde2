package io.github.gaugecut.cli;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Replay;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Replays a certificate and prints the verdicts as they come. */
final class ReplayOutput {
  private final Model model;
  private final Path certificate;
  private final Rational tolerance;
  private final boolean assumeConvex;
  private final PrintWriter err;
  private final Tally tally;
  private final Map<String, Long> steps = new TreeMap<>();
  private String rejection = "";

  ReplayOutput(
      Model model, Path certificate, Rational tolerance, boolean assumeConvex, PrintWriter err) {
    this.model = model;
    this.certificate = certificate;
    this.tolerance = tolerance;
    this.assumeConvex = assumeConvex;
    this.err = err;
    this.tally = new Tally(model, false);
  }

  private void replay(BiConsumer<CutVerdict, IntFunction<String>> onCut) {
    try {
      Replay.run(
          model,
          certificate,
          tolerance,
          new Replay.Listener() {
            @Override
            public void cut(CutVerdict verdict, IntFunction<String> names) {
              tally.add(verdict, names);
              onCut.accept(verdict, names);
            }

            @Override
            public void step(String kind) {
              steps.merge(kind, 1L, Long::sum);
            }
          });
    } catch (RejectedException e) {
      rejection = String.valueOf(e.getMessage());
      err.println("gaugecut: the certificate is rejected: " + Text.printable(rejection));
    }
  }

  private Exit exit() {
    return rejection.isEmpty() ? tally.exit(assumeConvex) : Exit.REFUTED;
  }

  Exit toJson(Supplier<Json> open) {
    try (Json json = open.get()) {
      json.array(
          "cuts",
          () -> replay((verdict, names) -> json.element(() -> json.cut(verdict, model, names))));
      json.flag("accepted", rejection.isEmpty())
          .unlessEmpty("rejected", rejection)
          .texts("assumptions", tally.assumptions());
      json.object("steps", () -> steps.forEach(json::count))
          .object("summary", () -> tally.writeSummary(json));
    }
    return exit();
  }

  Exit toText(Text text) {
    replay((verdict, names) -> {});
    text.line(rejection.isEmpty() ? "the certificate checks" : "rejected: " + rejection);
    steps.forEach((kind, count) -> text.row("proved", Text.count(count, kind + " step")));
    tally.assumptions().forEach(assumption -> text.row("assumed", assumption));
    tally.printCounts(text);
    tally.printDetails(text);
    return exit();
  }
}
