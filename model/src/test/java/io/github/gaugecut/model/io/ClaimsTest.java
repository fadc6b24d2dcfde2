package io.github.gaugecut.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Vector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a tilde ends a line. */
class ClaimsTest {
  private static final Model MODEL =
      Models.parse("var x; var y; var n integer; s.t. row: x + y + n <= 9;");

  /** One real variable and one integer, without names. */
  private static final String NL =
      "g3 1 1 0\n 2 0 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 0 1\n 0 1 0 0 0\n 0 1\n 0 0\n 0 0 0 0 0\nO0 0\nn0\nb\n3\n3\nG0 1\n0 1\n";

  private static String read(String text, Model model) {
    return show(Claims.parse(text.replace('~', '\n'), model), model);
  }

  private static String show(Claim claim, Model model) {
    return claim.kind()
        + claim.point().map(point -> " " + point.toString(model::name)).orElse("")
        + claim.objective().map(value -> " at " + value).orElse("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x 0.5~y 0~n 2                                                           | unstated x=0.5, y=0, n=2
          name,value~"x",1/2~~y = -0; # none~n:2e0                                | unstated x=0.5, y=0, n=2
          ~# Solution for model m~# Objective value = 7~x 0.5~y 0~n 2             | unstated x=0.5, y=0, n=2 at 7
          =obj= 7~n 2                                                             | unstated x=0, y=0, n=2 at 7
          solution status: optimal solution found~objective value: 7~n 2 (obj:1)~nlobjvar 5 (obj:1) | optimal x=0, y=0, n=2 at 7
          solution status: optimal solution found~objective value: 0              | optimal x=0, y=0, n=0 at 0
          solution status: time limit reached~no solution available               | unfinished
          solution status: infeasible~no solution available                       | infeasible
          solution status: dual infeasible~no solution available                  | unfinished
          solution status: infeasible or unbounded~no solution available          | unfinished
          Model status~Optimal~~# Primal solution values~Feasible~Objective 7~# Columns 3~x 0.5~y 0~n 2~# Rows 1~row 2.5~# Dual solution values~Feasible~# Columns 3~x 9 | optimal x=0.5, y=0, n=2 at 7
          Model status~Time limit reached~# Primal solution values~Feasible~Objective 7~# Columns -1~n 2 2 | unfinished x=0, y=0, n=2 at 7
          Model status~Infeasible~# Primal solution values~None                   | infeasible
          Columns~Index Status Lower Upper Primal Dual Type Name~0 BS -inf inf 0.5 3 Continuous x~1 -inf inf 0 Continuous y~2 0 9 2 Integer n~Rows~0 -inf 9 2.5 row~Model status: Optimal~Objective value: 7 | optimal x=0.5, y=0, n=2 at 7
          done~~Options~3~1~1~0~1~1~3~3~9~0.5~0~2~objno 0 0~suffix 4 1 8 0 0      | optimal x=0.5, y=0, n=2
          done~~Options~5~1~3~0~1~0~3~3~1e-6~0.5~0~2~objno 0 400                  | unfinished x=0.5, y=0, n=2
          none~~Options~3~1~1~0~1~0~3~0~objno 0 200                               | infeasible
          failed~~Options~3~1~1~0~1~0~3~3~NaN~0~2~objno 0 500                     | unfinished
          Optimal Solution Found~~9~0.5~0~2                                       | optimal x=0.5, y=0, n=2
          {"SolutionInfo":{"Status":2,"ObjVal":"7","Pool":[1]},"Vars":[{"VarName":"n","X":2}]} | optimal x=0, y=0, n=2 at 7
          {"SolutionInfo":{"Status":3}}                                           | infeasible
          <osrl><optimization numberOfVariables="3"><solution><status type="globallyOptimal"/><variables><values numberOfVar="2"><var idx="0">.5</var><var idx="0" name="n">2</var></values><other><var idx="1">9</var></other></variables><objectives><values><obj idx="-1">7</obj></values></objectives></solution><solution><status type="infeasible"/></solution></optimization></osrl> | optimal x=0.5, y=0, n=2 at 7
          """)
  void readsEachFormat(String text, String expected) {
    assertThat(read(text, MODEL)).isEqualTo(expected);
    assertThat(read("\uFEFF" + text.replace("~", "\r\n"), MODEL)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x 1~yy 2                                                   | :2: the model has no variable "yy"; did you mean 'y'?
          x 1~y 2                                                    | no value for "n"
          x 1~x 1                                                    | :2: "x" has a second value
          x 0,5                                                      | :1: expected a name and one number
          x inf                                                      | :1: expected a finite number
          x 1~y 1~n 1~nlobjvar 1                                     | no variable "nlobjvar"
          ~                                                          | there are no values
          solution status: optimal solution found                    | there are no values
          objective value: 1~x 1~objective value: 2                  | :3: a second solution
          no solution available~x 1                                  | gives values too
          Model status~Optimal~# Primal solution values~Feasible~Objective 7~# Columns 3~x 1 | cut off
          Model status~Optimal~# Primal solution values~Feasible~Objective 7~# Columns -1~x 1 0~y 1 1 | more columns
          c Problem: m                                               | write_solution_style
          a~~Options~3~1~1~0~1~0~2~2~1~1~objno 0 0                   | a model of 2 variables
          a~~Options~3~1~1~0~1~0~3~3~1~1                             | cut off
          a~~Options~3~1~1~0~1~0~3~3~1~1~1~1                         | :15: expected 'objno'
          a~~Options~3~1~1~0~1~0~3~0~objno 0 0                       | lacks a finite value
          {"Vars":[]}                                                | Gurobi's JSON
          {"SolutionInfo":{"Status":2},"Vars":[{"VTag":["a"],"X":1}]} | VarName
          {"SolutionInfo":                                           | malformed JSON
          <osil/>                                                    | expected OSrL
          <osrl><optimization>                                       | malformed XML
          <!DOCTYPE osrl><osrl/>                                     | DTDs
          <osrl><optimization><solution><variables><values numberOfVar="2"><var idx="0">1</var></values></variables></solution></optimization></osrl> | 1 more values
          <osrl><optimization><solution><variables><values><var idx="3">1</var></values></variables></solution></optimization></osrl> | position 3
          """)
  void refusesWhatItDoesNotUnderstand(String text, String complaint) {
    assertThatThrownBy(() -> read(text, MODEL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }

  private static byte[] binary(ByteOrder order) {
    ByteBuffer out = ByteBuffer.allocate(200).order(order);
    Consumer<Consumer<ByteBuffer>> record =
        fill -> {
          ByteBuffer body = ByteBuffer.allocate(60).order(order);
          fill.accept(body);
          int length = body.position();
          out.putInt(length).put(body.flip()).putInt(length);
        };
    Stream.of("binary", "solved", "")
        .forEach(text -> record.accept(body -> body.put(text.getBytes(StandardCharsets.UTF_8))));
    record.accept(
        body ->
            IntStream.of(3, 1, 1, 0, 1, 1, 3, 3)
                .forEach(body.put("Options".getBytes(StandardCharsets.UTF_8))::putInt));
    record.accept(body -> body.putDouble(9));
    record.accept(body -> body.putDouble(0.1).putDouble(0).putDouble(2));
    record.accept(body -> body.putInt(0).putInt(3));
    return Arrays.copyOf(out.array(), out.position());
  }

  @Test
  void readsABinaryAnswerInEitherByteOrderAndOnlyIfItIsWhole(@TempDir Path folder)
      throws IOException {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      byte[] bytes = binary(order);
      assertThat(show(Claims.read(Files.write(folder.resolve("a.sol"), bytes), MODEL), MODEL))
          .isEqualTo("optimal x=0.1, y=0, n=2");
      Path cut = Files.write(folder.resolve("a.sol"), Arrays.copyOf(bytes, bytes.length - 25));
      assertThatThrownBy(() -> Claims.read(cut, MODEL)).hasMessageContaining("cut off");
    }
  }

  @Test
  void scipCountsUnnamedVariablesFromZero(@TempDir Path folder) throws IOException {
    Model model = Models.read(Files.writeString(folder.resolve("m.nl"), NL));
    assertThat(read("x0 5 (obj:1)~i1 2 (obj:0)", model)).isEqualTo("unstated x1=5, x2=2");
    assertThat(read("x1 5~x2 2", model)).isEqualTo("unstated x1=5, x2=2");
    assertThatThrownBy(() -> read("x1 5 (obj:1)", model)).hasMessageContaining(".col");
  }

  @Test
  void valuesWithoutNamesNeedAKnownOrder(@TempDir Path folder) throws IOException {
    Model model = Models.parse("var x; var y; s.t. row: x + y^2 <= 9;");
    Path answer = Files.writeString(folder.resolve("m.sol"), "a\n\nOptions\n0\n1\n0\n2\n2\n1\n2\n");
    assertThatThrownBy(() -> Claims.read(answer, model))
        .hasMessageContaining("the order of a .nl file");
    Files.writeString(folder.resolve("m.col"), "y\nx\n");
    assertThat(show(Claims.read(answer, model), model)).endsWith("x=2, y=1");
  }

  @Test
  void aNameMayBeSpeltAsOtherToolsDo() {
    Model model = Models.parse("var y {1..1, {'a'}};");
    assertThat(Stream.of("y(1_a) 3", "y[1,'a'] 3", "y[1,a],3").map(text -> read(text, model)))
        .allMatch(text -> text.endsWith("=3"));
  }

  @ParameterizedTest
  @CsvSource({"3,0,0,1 0", "0,0,3,0 1", "0,2,3,0 1", "1,2,1e-9,1 0", "0,0,0,0 0"})
  void theBinariesOfAnSosSetAreFilledIn(
      String a, String b, String c, String expected, @TempDir Path folder) throws IOException {
    Model model =
        Models.read(
            Files.writeString(
                folder.resolve("m.lp"),
                "Minimize\n a + b + c\nSubject To\n r: a + b + c <= 9\nSOS\n s: S2:: a:1 b:2 c:3\nEnd\n"));
    Vector point = Claims.parse("a " + a + "\nb " + b + "\nc " + c, model).point().orElseThrow();
    assertThat(point.get(3) + " " + point.get(4)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"sqrt(2)*x + y^2", "2*(x + y^2)", "(x + y^2)/3"})
  void aConstantFactorMakesNoVariableNonlinear(String body) {
    String answer = "a~~Options~0~1~0~2~2~1~2";
    String row = "s.t. row: " + body + " <= 9;";
    assertThatThrownBy(() -> read(answer, Models.parse("var x; var y;" + row)))
        .hasMessageContaining("the order of a .nl file");
    assertThat(read(answer, Models.parse("var y; var x;" + row))).endsWith("y=1, x=2");
  }

  @Test
  void anLpFileGivesItsVariablesNoOrder(@TempDir Path folder) throws IOException {
    Model model =
        Models.read(
            Files.writeString(
                folder.resolve("m.lp"), "Minimize\n y\nSubject To\n r: x + y >= 1\nEnd\n"));
    assertThatThrownBy(() -> read("a~~Options~0~1~0~2~2~1~0", model))
        .hasMessageContaining("the order of a .nl file");
  }

  @Test
  void aNameMayStartAsACommentDoes() {
    Model model = Models.parse("var `#a`; var b;");
    Claim claim = Claims.parse("=obj= 1\n#a 5\n#b 7\n# a 3", model);
    assertThat(claim.point().orElseThrow().toString(v -> "v" + v)).isEqualTo("v0=5, v1=0");
  }
}
