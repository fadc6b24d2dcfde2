package io.github.gaugecut.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CutListsTest {
  private static List<String> rows(String text) {
    return CutLists.parse(text).rows().stream()
        .map(row -> row.name() + row.coefficients() + row.rhs())
        .toList();
  }

  @Test
  void readsAPlainList() {
    assertThat(
            rows(
                "# note\na: 3 x - y <= 1.5\n-2*x + 1 >= 11/6 - y;\nb: x[1] = 2\n1 <= 2e1x <= 3\nmax: x <= inf\nst: 1/2 y ≤ −1"))
        .containsExactly(
            "a{x=3, y=-1}1.5",
            "row2{y=-1, x=2}-5/6",
            "b:upper{x[1]=1}2",
            "b:lower{x[1]=-1}-2",
            "row4:upper{x=20}3",
            "row4:lower{x=-20}-1",
            "st{y=0.5}-1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\Problem name: p\n\nMinimize\nOBJROW: x\nSubject To\nc:  - x -2 y\n + z <= -0\nd: x >= 1\nBounds\n 0 <= x <= 2\nIntegers\nx\nEnd\n",
        "\\* Source\n model *\\\n\nmin \nobj:\n+1 x\n\ns.t.\n\nc:\n-1 x\n-2 y\n+1 z\n<= 0\n\nd:\n+1 x\n>= 1\n\nbounds\n   -inf <= x <= +inf\ngeneral\n  x\nend\n",
        "\\ Model\nMaximize\n  x + [ x ^ 2 ] / 2\nSubject To\n c: - x - 2 y + z =< 0 d: x > 1\nLazy Constraints\nBounds\n x free\nGenerals\n x\nEnd"
      })
  void readsEachWritersDialect(String text) {
    assertThat(rows(text)).containsExactly("c{x=-1, y=-2, z=1}0", "d{x=-1}-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: x <= 1~b: x + <= 2 | :2: expected a number",
        "a: x^2 <= 1 | quadratic",
        "a: x y <= 1 | found 'y'",
        "min~x~st~a: x <= 1 | 'End' is missing",
        "a: x <= 1,5 | :1:",
        "a: x <= 1 2 | end of the row"
      })
  void refusesWithTheLine(String text, String message) {
    assertThatThrownBy(() -> rows(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void writtenCutsReadBackExactly(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("cuts.lp");
    CutLists.write(
        file,
        List.of(
            new Cut(
                "a b",
                Vector.of(Map.of(0, Rational.of(-0.1), 1, Rational.of(1e-30))),
                Rational.of(11, 6))),
        v -> "x[" + v + "]");
    assertThat(rows(Files.readString(file))).containsExactly("a_b{x(0)=-0.6, x(1)=6e-30}11");
  }

  @Test
  void aFailedWriteLeavesTheOldFileWhole(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("cuts.lp"), "old");
    try (OutputFile output = new OutputFile(file)) {
      output.append("half");
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("cuts.lp");
    assertThatThrownBy(() -> OutputFile.write(folder.resolve("no/such"), ""))
        .hasMessageContaining("cannot write");
  }
}
