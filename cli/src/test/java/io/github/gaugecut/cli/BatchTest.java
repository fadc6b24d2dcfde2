package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  private static final Path DISK = Invocation.ROOT.resolve("examples/disk.mod");
  private static final Path HYPERBOLA = Invocation.ROOT.resolve("examples/hyperbola.mod");

  @TempDir Path folder;

  @Test
  void oneFailureDoesNotStopTheRest() {
    Invocation run =
        Invocation.of(
            "solve", DISK, "missing.nl", HYPERBOLA, "--jobs", 2, "--certificate", folder, "--json");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.json().get("models").findValuesAsText("status"))
        .containsExactly("optimal", "error", "optimal");
    assertThat(Invocation.of("check", HYPERBOLA, folder.resolve("hyperbola.jsonl")).code())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          =opt= hyperbola 2.0001                       | agrees   | 0
          =opt= hyperbola 2.01                         | differs  | 1
          =opt= hyperbola 1.99                         | differs  | 1
          =best= hyperbola 1.99                        | differs  | 1
          =best= hyperbola 2.01                        | improves | 0
          =best= hyperbola 3~=bestdual= hyperbola 2.01 | differs  | 1
          =inf= hyperbola                              | differs  | 1
          =unkn= hyperbola                             | none     | 0
          """)
  void eachRowIsComparedWithItsReference(String lines, String word, int code) throws IOException {
    Path known = Files.writeString(folder.resolve("known.solu"), lines.replace('~', '\n'));
    Invocation run = Invocation.of("solve", DISK, HYPERBOLA, "--reference", known);
    assertThat(run.out())
        .startsWith("2 models: 2 optimal")
        .containsPattern("hyperbola.mod +optimal +2 .* " + word);
    assertThat(run.code()).isEqualTo(code);
  }

  @Test
  void aBadReferenceIsRefusedWithItsLine() throws IOException {
    Invocation run =
        Invocation.of(
            "solve",
            DISK,
            "--reference",
            Files.writeString(folder.resolve("known.solu"), "\n=opt= disk 1,5\n"));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("known.solu:2: '1,5' is not a number");
  }
}
