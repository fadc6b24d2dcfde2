package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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

  /** The least x^2 with 2 x >= b is b^2/4, whose slope at 6 is 3. */
  @Test
  void theDualsComeBeforeThePoint() throws IOException {
    String stub = stub("3 1 1 0", 0, 9);
    Files.writeString(
        Path.of(stub + ".nl"),
        "g3 1 1 0~1 1 1 0 0~0 1~0 0~0 1 0~0 0 0 1~0 0 0 0 0~1 1~0 0~0 0 0 0 0~C0~n0~O0 0~o5~v0~n2~r~2 6~b~3~k0~J0 1~0 2~G0 1~0 0~"
            .replace('~', '\n'));
    Invocation.of(stub, "-AMPL");
    assertThat(answer().subList(7, 11)).containsExactly("1", "1", "1", "1");
    assertThat(Double.parseDouble(answer().get(11))).isCloseTo(3, within(1e-7));
    assertThat(Double.parseDouble(answer().get(12))).isCloseTo(3, within(1e-7));
    assertThat(Invocation.of("solve", stub + ".nl", "--json").json().get("trusted").toString())
        .contains("the duals");
  }

  @Test
  void aToleranceInTheHeaderIsHandedBack() throws IOException {
    Invocation.of(stub("3 1 3 0 1e-06", 1.5, 9) + ".nl", "-AMPL");
    assertThat(answer())
        .containsSequence("Options", "5", "1", "3", "0", "0", "0", "1", "1", "1e-06", "2");
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.8, gap=0, 200", "1, 9, time_limit=0, 472"})
  void anAnswerWithoutAPointStillExitsWithZero(double lower, double upper, String option, int code)
      throws IOException {
    assertThat(Invocation.of(stub("3 1 1 0", lower, upper), "-AMPL", option).code()).isZero();
    assertThat(answer()).containsSequence("1", "0", "objno 0 " + code);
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
    "gap=wide, --gap",
    "objno=2, there is no objective 2",
    "-bfile, unknown flag"
  })
  void aBadOptionWritesNoAnswer(String option, String message) throws IOException {
    Invocation run = Invocation.of(stub("3 1 1 0", 0, 9), "-AMPL", option);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("my model.sol")).doesNotExist();
  }

  @Test
  void jumpQuotesItsValues() {
    List<String> call =
        List.of("s.nl", "-AMPL", "certificate=\"a \"\"b\"\"\"", "time_limit=Inf", "prove=true");
    assertThat(new AmplProtocol(call, "time_limit=5 report='it''s'").asSolve())
        .containsExactly(
            "solve", "--report=it's", "--certificate=a \"b\"", "--prove", "--", "s.nl");
  }

  @ParameterizedTest
  @CsvSource({
    "-v, gaugecut",
    "version, gaugecut",
    "-?, usage: gaugecut",
    "-=, Stop after so many seconds"
  })
  void callersCanAskWithoutAModel(String word, String reply) {
    Invocation run = Invocation.of(word);
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains(reply);
  }

  @ParameterizedTest
  @CsvSource({
    "STUB, false",
    "-e STUB version, false",
    "-s STUB, true",
    "-- STUB wantsol=1, true",
    "STUB -AMPL objno=1 timelim=Infinity, true"
  })
  void withoutTheFlagTheAnswerIsWrittenOnlyOnRequest(String call, boolean written)
      throws IOException {
    String stub = stub("3 1 1 0", 1.5, 9);
    Invocation run =
        Invocation.of(
            Stream.of(call.split(" ", -1)).map(word -> word.replace("STUB", stub)).toArray());
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("optimal");
    assertThat(Files.exists(folder.resolve("my model.sol"))).isEqualTo(written);
  }

  @Test
  void theAnswerMayGoElsewhereAndIgnoreTheObjective() throws IOException {
    Path other = folder.resolve("other.sol");
    assertThat(Invocation.of("-o", other, stub("3 1 1 0", 1.5, 9), "objno=0").code()).isZero();
    assertThat(Files.readString(other)).contains("optimal; objective 0;");
  }

  @Test
  void aTimeLimitIsNamed() throws IOException {
    Invocation.of(stub("3 1 1 0", 1, 9), "-AMPL", "time_limit=0");
    assertThat(answer().get(0)).contains("time limit, no solution; bound 1.5");
  }

  @Test
  void aModelThatIsNotConvexGetsACodeWhoseMessagePyomoShows() throws IOException {
    // The least x + y outside the unit disk, with both at least 0.
    Path file =
        Files.writeString(
            folder.resolve("my model.nl"),
            """
            g3 1 1 0
             2 1 1 0 0
             1 0
             0 0
             2 0 0
             0 0 0 1
             0 0 0 0 0
             2 2
             0 0
             0 0 0 0 0
            C0
            o0
            o5
            v0
            n2
            o5
            v1
            n2
            O0 0
            n0
            r
            2 1
            b
            2 0
            2 0
            k1
            1
            J0 2
            0 0
            1 0
            G0 2
            0 1
            1 1
            """);
    assertThat(Invocation.of(file, "-AMPL").code()).isZero();
    assertThat(answer().get(0)).contains("convex");
    assertThat(answer().get(answer().size() - 1)).matches("objno 0 4[49]\\d");
  }

  @Test
  void theBinariesOfAnOrderedSetAreNoPartOfTheAnswer() throws IOException {
    Files.writeString(
        folder.resolve("my model.nl"),
        """
        g3 1 1 0
         2 0 1 0 0
         0 0
         0 0
         0 0 0
         0 0 0 1
         0 0 0 0 0
         0 2
         0 0
         0 0 0 0 0
        S0 2 sosno
        0 1
        1 1
        O0 1
        n0
        b
        0 0 2
        0 0 3
        G0 2
        0 1
        1 1
        """);
    Invocation.of(folder.resolve("my model"), "-AMPL");
    List<String> end = answer().subList(answer().size() - 7, answer().size());
    assertThat(end).startsWith("0", "0", "2", "2").endsWith("objno 0 0");
    assertThat(Double.parseDouble(end.get(4))).isBetween(0.0, 1e-6);
    assertThat(Double.parseDouble(end.get(5))).isBetween(3 - 1e-6, 3.0);
  }
}
