package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Replay;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.certificate.CertificateWriter;
import io.github.gaugecut.model.io.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Cuts replayed in a second: ESH's cuts on one constraint, read from a file, with all three
 * verdicts.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx512m", "-XX:+UseSerialGC"})
@Warmup(iterations = 6, time = 2)
@Measurement(iterations = 15, time = 2)
public class ReplayBenchmark {
  private static final int CUTS = 10_000;

  @Param({"2", "10"})
  public int variables;

  @Param({"x^2", "exp(x)"})
  public String term;

  private Model model;
  private Path certificate;

  @Setup
  public void write() throws IOException {
    String bounds =
        IntStream.range(0, variables)
            .mapToObj(k -> "var v" + k + " >= -9, <= 9; ")
            .collect(Collectors.joining());
    String gain =
        IntStream.range(0, variables)
            .mapToObj(k -> (k + 1) + "*v" + k)
            .collect(Collectors.joining(" + "));
    String sum =
        IntStream.range(0, variables)
            .mapToObj(k -> term.replaceAll("\\bx\\b", "v" + k))
            .collect(Collectors.joining(" + "));
    model = Models.parse(bounds + "maximize " + gain + "; " + sum + " <= 12");
    List<CutVerdict> cuts = new Solver().textbook(true).timeLimit(20).solve(model).cuts();
    certificate = Files.createTempFile("gaugecut", ".jsonl");
    try (CertificateWriter writer =
        new CertificateWriter(certificate, model, CutAuditor.DEFAULT_TOLERANCE)) {
      IntStream.range(0, CUTS).forEach(k -> writer.write(cuts.get(k % cuts.size()).entry()));
      writer.finish();
    }
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(certificate);
  }

  @Benchmark
  @OperationsPerInvocation(CUTS)
  public void replay(Blackhole sink) {
    Replay.run(
        model,
        certificate,
        CutAuditor.DEFAULT_TOLERANCE,
        (verdict, names) -> sink.consume(verdict));
  }
}
