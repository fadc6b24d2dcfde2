package io.github.gaugecut.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OsilReaderTest {
  private static final String VARIABLES =
      "<variables><var name='x' lb='-INF'/><var type='B' mult='2'/></variables><objectives><obj maxOrMin='max' constant='1'><coef idx='0'>2</coef></obj></objectives><constraints><con name='c' ub='4'/><con name='d' lb='1' constant='2'/></constraints>";

  private static Model read(String data) {
    return Models.read(
        "m.osil",
        new ByteArrayInputStream(
            ("<osil><instanceData>\n" + data + "</instanceData></osil>")
                .getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<start><el>0</el><el mult='2' incr='1'>2</el></start><colIdx><el mult='3' incr='1'>0</el></colIdx>",
        "<start><el mult='4' incr='1'>0</el></start><rowIdx><el mult='2'>0</el><el>1</el></rowIdx>"
      })
  void readsBothMatrixOrdersWithRepeats(String indices) {
    Model model =
        read(
            VARIABLES
                + "<linearConstraintCoefficients>"
                + indices
                + "<value><el mult='3' incr='.1'>.1</el></value></linearConstraintCoefficients>"
                + "<quadraticCoefficients><qTerm idx='0' idxOne='0' idxTwo='0' coef='3'/></quadraticCoefficients>"
                + "<nonlinearExpressions><nl idx='1'><minus><ln><variable idx='0' coef='2'/></ln><square><variable idx='1'/></square></minus></nl></nonlinearExpressions>");
    assertThat(Models.toMod(model))
        .isEqualTo(
            """
        var x;
        var x2 integer, >= 0, <= 1;
        var x3 integer, >= 0, <= 1;
        maximize objective: 2*x + 1;
        subject to c: 0.1*x + 0.2*x2 + 3*x^2 <= 4;
        subject to d: 0.3*x3 + log(2*x) - x2^2 + 2 >= 1;
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<specialOrderedSets/> | SOS",
        "<variables><var type='D'/></variables> | semicontinuous",
        "<variables><var mult='999999999'/></variables> | too many",
        "<nonlinearExpressions><nl idx='0'><erf/></nl></nonlinearExpressions> | <erf> is not supported",
        "<variables> | malformed XML",
        "<variables numberOfVariables='2'><var/></variables> | but there are 1"
      })
  void refusesByName(String data, String message) {
    assertThatThrownBy(() -> read(VARIABLES + data))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.osil:2: ")
        .hasMessageContaining(message);
  }

  @Test
  void readsNoEntities() {
    byte[] text =
        "<!DOCTYPE osil [<!ENTITY a 'b'>]><osil>&a;</osil>".getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> Models.read("m.osil", new ByteArrayInputStream(text)))
        .hasMessageContaining("DTDs");
  }
}
