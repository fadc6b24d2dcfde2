package io.github.gaugecut.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlReaderTest {
  private static final String HEADER =
      "3 0 1 0\n 3 1 1 0 0\n 1 0\n 0 0\n 1 0 0\n 0 0 1 1\n 1 1 0 0 0\n 1 1\n 0 0\n 0 0 0 0 0\n";
  private static final String TEXT =
      "g"
          + HEADER
          + "C0\no5 #^\nv0\nn2\nO0 1\nn0\nr\n1 0.1\nb\n3\n0 0 1\n2 -1\nJ0 1\n1 -2\nG0 1\n2 3\n";
  private static final Model MODEL =
      Models.parse(
          "var x1; var x2 binary; var x3 integer >= -1; maximize 3*x3; c1: x1^2 + -2*x2 <= 0.1");

  @TempDir Path folder;

  private Model read(String text) throws IOException {
    return Models.read(Files.writeString(folder.resolve("m.nl"), text));
  }

  @Test
  void readsText() throws IOException {
    assertThat(read(TEXT)).isEqualTo(MODEL);
  }

  @Test
  void theSuffixesSosnoAndRefDeclareOrderedSets() throws IOException {
    String bounded = TEXT.replace("b\n3\n0 0 1\n2 -1", "b\n0 0 7\n0 0 1\n0 0 9");
    Model model = read(bounded + "S0 3 sosno\n0 -4\n1 -4\n2 -4\nS4 2 ref\n0 2.5\n1 7\n");
    assertThat(Models.print(model))
        .contains("x3 - 9*sos4_1 <= 0", "x1 - 7*(sos4_1 + sos4_2) <= 0", "sos4_1 + sos4_2 <= 1");
    assertThat(read(TEXT + "S0 1 sosno\n0 0\nS4 1 ref\n0 2.5\n")).isEqualTo(MODEL);
  }

  @Test
  void oneOfSeveralObjectivesMayBeChosen() throws IOException {
    String two = TEXT.replace(" 3 1 1 0 0", " 3 1 2 0 0") + "O1 0\nv0\n";
    assertThatThrownBy(() -> read(two)).hasMessageContaining("several objectives");
    Path file = folder.resolve("m.nl");
    assertThat(Models.readNl(file, OptionalInt.of(1))).isEqualTo(MODEL);
    assertThat(Models.print(Models.readNl(file, OptionalInt.of(2))))
        .contains("minimize objective: x1;");
    assertThat(Models.print(Models.readNl(file, OptionalInt.of(0))))
        .contains("minimize objective: 0;");
    assertThatThrownBy(() -> Models.readNl(file, OptionalInt.of(3)))
        .hasMessageContaining("there is no objective 3");
  }

  private static byte[] binary() {
    ByteBuffer bytes =
        ByteBuffer.allocate(400)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(("b" + HEADER).getBytes(StandardCharsets.US_ASCII));
    for (Object field :
        List.<Object>of(
            'C', 0, 'o', 5, 'v', 0, 's', (short) 2, 'O', 0, 1, 'n', 0.0, 'r', '1', 0.1, 'b', '3',
            '0', 0.0, 1.0, '2', -1.0, 'J', 0, 1, 1, -2.0, 'G', 0, 1, 2, 3.0)) {
      if (field instanceof Character letter) {
        bytes.put((byte) letter.charValue());
      } else if (field instanceof Short small) {
        bytes.putShort(small);
      } else if (field instanceof Integer integer) {
        bytes.putInt(integer);
      } else {
        bytes.putDouble((Double) field);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private Model read(byte[] bytes) throws IOException {
    return Models.read(Files.write(folder.resolve("m.nl"), bytes));
  }

  @Test
  void aBinaryTwinIsTheSameModel() throws IOException {
    assertThat(read(binary())).isEqualTo(MODEL);
  }

  @Test
  void refusesTheNamesOfAnotherModel() throws IOException {
    Files.writeString(folder.resolve("m.col"), "a\nb\nc\nd\n");
    assertThatThrownBy(() -> read(TEXT)).hasMessageContaining("has 4 names, but the model needs 3");
  }

  @Test
  void takesNamesFromTheFilesBesideIt() throws IOException {
    Files.writeString(folder.resolve("m.col"), "a\r\nb[1]\r\nc\r\n");
    Files.writeString(folder.resolve("m.row"), "cap\ngain\n");
    Model model = read(TEXT);
    assertThat(model.constraints().get(0).toString(model::name)).isEqualTo("a^2 - 2*b[1] <= 0.1");
    assertThat(List.of(model.constraints().get(0).name(), model.objective().name()))
        .containsExactly("cap", "gain");
  }

  @Test
  void expandsDefinedVariables() throws IOException {
    Model model = read(TEXT.replace("0\nC0\no5 #^\nv0", "1\nV3 1 0\n1 4\no44\nv0\nC0\no5\nv3"));
    assertThat(model.constraints().get(0).toString(model::name))
        .isEqualTo("(4*x2 + exp(x1))^2 - 2*x2 <= 0.1");
  }

  @Test
  void aLongNestedSumIsFlat() throws IOException {
    Model model = read(TEXT.replace("o5 #^\nv0\nn2\n", "o0\no44\nv0\n".repeat(100_000) + "v0\n"));
    assertThat(model.constraints().get(0).body().operand(0).operands()).hasSize(100_001);
  }

  @Test
  void everyTruncationIsRefused() {
    for (byte[] whole : List.of(TEXT.getBytes(StandardCharsets.UTF_8), binary())) {
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> read(cut))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("m.nl:");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "o5 #^ | o13 | m.nl:12: the operator floor",
        "C0 | S0 1 sosref~0 1~C0 | SOS",
        "C0 | S4 1 sosno~0 1.5~C0 | of whole numbers",
        "C0 | S0 3 sosno~0 1~1 1~1 2~C0 | with one value for a variable",
        "1 0.1 | 5 1 1 | complementarity",
        "v0 | f0 1 | imported functions",
        "v0 | v9 | no variable with index 9",
        "v0 | v0 v1 | expected the end of the line but found 'v1'",
        "1 0.1 | 1 0.1 7 | expected the end of the line",
        "1 0.1 | 10.1 | unknown kind of bound",
        "1 0.1 | 1 1/3 | not a decimal",
        "J0 1 | r~1 9~J0 1 | the segment r occurs twice",
        "J0 1 | b~3~3~3~J0 1 | the segment b occurs twice",
        "J0 1 | O0 0~n0~J0 1 | the segment O0 occurs twice",
        "J0 1 | J0 2~0 1 | announces 1 terms of constraints (J), but the file holds 2",
        "J0 1 | J0 2~1 1 | listed twice",
        "J0 1~1 -2~G0 1 | G0 2~1 1 | announces 1 terms of constraints (J), but the file holds 0",
        "J0 1 | k1~0~J0 1 | lengths of columns",
        "J0 1 | x1~3 0~J0 1 | out of the range",
        "J0 1 | S1 1 lazy~1 1~J0 1 | out of the range",
        "J0 1 | V3 0 0~n1~J0 1 | out of the range",
        "0~C0 | 1~C0 | announces 1 defined variables",
        "1 1 0 0 0~ 1 1 | 2147483647 2147483647 0 0 0~ 1 1 | contradict each other",
        "1 1 0 0 0 | 2 1 0 0 0 | contradict each other",
        "3 1 1 0 0 | 3 1 1 2 0 | contradict each other",
        "3 1 1 0 0 | 4294967299 1 1 0 0 | expected an integer"
      })
  void refusesByName(String old, String replacement, String message) {
    assertThatThrownBy(
            () -> read(TEXT.replace(old.replace('~', '\n'), replacement.replace('~', '\n'))))
        .hasMessageContaining(message);
  }
}
