package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmplTest {
  @TempDir Path folder;

  /** Minimises x^2 + x/2 over an integer x between two bounds. */
  private String stub(String options, double lower, double upper) throws IOException {
    String text =
        "g"
            + options
            + "\t# problem\n 1 0 1 0 0\n 0 1\n 0 0\n 0 1 0\n 0 0 0 1\n 0 0 0 0 1\n 0 1\n 0 0\n 0 0 0 0 0\nO0 0\no5\nv0\nn2\nb\n0 "
            + lower
            + " "
            + upper
            + "\nG0 1\n0 0.5\n";
    Files.writeString(folder.resolve("my model.nl"), text);
    return folder.resolve("my model").toString();
  }

  private List<String> answer() throws IOException {
    return Files.readAllLines(folder.resolve("my model.sol"));
  }

  @Test
  void theSolFileHasTheOptionsThePointAndTheCode() throws IOException {
    assertThat(Invocation.of(stub("3 1 1 0", 1.5, 9), "-AMPL", "prove=1", "time_limit=30").code())
        .isZero();
    assertThat(answer().get(0)).contains("optimal; objective 5;", "optimum proved in [4.99");
    assertThat(answer().subList(1, answer().size()))
        .containsExactly("", "Options", "3", "1", "1", "0", "0", "0", "1", "1", "2", "objno 0 0");
  }

  @Test
  void aToleranceInTheHeaderIsHandedBack() throws IOException {
    Invocation.of(stub("3 1 3 0 1e-06", 1.5, 9) + ".nl", "-AMPL");
    assertThat(answer())
        .containsSequence("Options", "5", "1", "3", "0", "0", "0", "1", "1", "1e-06", "2");
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.8, gap=0, 200", "1, 9, time_limit=0, 470"})
  void anAnswerWithoutAPointStillExitsWithZero(double lower, double upper, String option, int code)
      throws IOException {
    assertThat(Invocation.of(stub("3 1 1 0", lower, upper), "-AMPL", option).code()).isZero();
    assertThat(answer()).endsWith("1", "0", "objno 0 " + code);
  }

  @Test
  void theCommandLineOverridesTheEnvironment() {
    AmplProtocol protocol =
        new AmplProtocol(
            List.of("s", "-AMPL", "gap=0.1", "textbook=0"),
            "prove timelimit 5 GAP = 2 textbook certificate=\"a b\" wantsol=1");
    assertThat(protocol.asSolve())
        .containsExactly(
            "solve", "--prove", "--time-limit=5", "--gap=0.1", "--certificate=a b", "--", "s.nl");
  }

  @ParameterizedTest
  @CsvSource({
    "colour=red, unknown option 'colour'",
    "prove=maybe, must be 0 or 1",
    "gap=wide, --gap"
  })
  void aBadOptionWritesNoAnswer(String option, String message) throws IOException {
    Invocation run = Invocation.of(stub("3 1 1 0", 0, 9), "-AMPL", option);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("my model.sol")).doesNotExist();
  }

  @Test
  void callersCanAskForTheVersion() {
    assertThat(Invocation.of("-v").out()).startsWith("gaugecut ");
  }
}
