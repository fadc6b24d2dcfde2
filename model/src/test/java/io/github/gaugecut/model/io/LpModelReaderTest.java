package io.github.gaugecut.model.io;

import static io.github.gaugecut.model.io.Texts.assertRefused;
import static io.github.gaugecut.model.io.Texts.edited;
import static io.github.gaugecut.model.io.Texts.statements;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpModelReaderTest {
  static final String TEXT =
      """
      \\ A remark
      Maximize
       gain: 2 x - y
        + 3 n
      Subject To
       cap: x + 2.5y <= 10
       x - n >= -1
      Bounds
       y <= 4
      Generals
       n
      End
      """;

  @Test
  void readsTheSections() {
    assertThat(statements(Format.LP, TEXT))
        .containsExactly(
            "var x >= 0",
            "var y >= 0, <= 4",
            "var n integer, >= 0",
            "maximize gain: 2*x - y + 3*n",
            "cap: x + 2.5*y <= 10",
            "c2: x - n >= -1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          + 3 n    | + 3 n + 7                        | maximize gain: 2*x - y + 3*n + 7
          + 3 n    | + [ - 6 x ^ 2 + 10 x * y ] / 2   | maximize gain: 2*x - y + -3*x^2 + 5*x*y
          + 3 n    | - [6 x^2]/2                      | maximize gain: 2*x - y + -3*x^2
          + 2.5y   | + [ 6 x^2 + 3 x y ]              | cap: x + 6*x^2 + 3*x*y <= 10
          + 2.5y   | + [ 6 x * x ] / 2                | cap: x + 3*x^2 <= 10
          + 2.5y   | + 2e1 y                          | cap: x + 20*y <= 10
          <= 10    | =< 1e30                          | cap: x + 2.5*y <= Infinity
          <= 10    | ~ > 3                            | cap: x + 2.5*y >= 3
          cap: x   | cap: -2 <= x                     | cap: -2 <= x + 2.5*y <= 10
          y <= 4   | y <= -4                          | var y >= 0, <= -4
          y <= 4   | y <= 4~y <= 6                    | var y >= 0, <= 6
          y <= 4   | -inf <= y <= 4                   | var y <= 4
          y <= 4   | 4 >= y >= 1                      | var y >= 1, <= 4
          y <= 4   | y Free                           | var y
          y <= 4   | y = 2                            | var y >= 2, <= 2
          Generals | Binaries                         | var n integer, >= 0, <= 1
          Generals | n = 1~Binaries                   | var n integer, >= 1, <= 1
          Generals | y >= 2~Semi-Continuous~y~General | y_lower: y - 2*y_on >= 0
          Bounds   | Lazy Constraints~z: x <= 3~Bounds | z: x <= 3
          End      | SOS~s: S1:: x:1~y:2~t: S1 :: y : 1 n : 2~End | t: y_on + n_on <= 1
          End      | SOS~S2:: x:3 y:-1 n:2~End        | sos1_y_upper: y - 4*sos1_1 <= 0
          Bounds   | s: S1:: x:1 y:2~d: 3 x <= 6~Bounds | x_upper: x - 2*x_on <= 0
          Bounds   | i: n = 0 -> y <= 1~Bounds~n <= 1 | i: y + -3*n <= 1
          """)
  void eachConventionIsThatOfTheSpecification(String piece, String replacement, String statement) {
    assertThat(statements(Format.LP, edited(TEXT, piece, replacement))).contains(statement);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Maximize | max: 3 x;                    | the dialect of lp_solve
          Maximize | Maximize multi-objectives    | several objectives
          + 3 n    | + [ x ^ 2 ]                  | needs '/ 2'
          + 3 n    | + [ x ^ 3 ] / 2              | expected 2
          + 3 n    | + [ 3 x ] / 2                | each term in brackets is quadratic
          + 3 n    | + x ^ 2                      | added in brackets
          + 3 n    | 3 n                          | m:4: expected a sign
          <= 10    | <= 10 n                      | the end of the row
          <= 10    | <= n                         | expected a number
          cap: x   | cap: 3 >= x                  | the two relations of a range
          Generals | n <= 2~Binaries              | whether n is binary or has its wider bounds
          Generals | n free~Binaries              | whether n is binary or has its wider bounds
          cap: x   | cap: n = 2 -> x              | 0 or 1
          cap: x   | cap: n = 1 -> x              | needs n to be binary
          cap: x   | cap: n >= 1 -> x             | an indicator constraint is written
          Bounds   | User Cuts~x <= 1~Bounds      | user cuts
          Bounds   | General Constraints~x = ABS ( y ) | general constraints
          Generals | Integers                     | use 'Generals'
          End      | PWLObj~x: (0, 0) (1, 1)~End  | piecewise-linear
          End      | SOS~s: S3:: x:1~End          | 'S1::' or 'S2::'
          End      | SOS~s: S1:: x:1 x:2~End      | lists a variable twice
          End      | End~x <= 1                   | nothing after 'End'
          End      |                              | may have been cut off
          """)
  void refusesByName(String piece, String replacement, String message) {
    assertRefused(Format.LP, edited(TEXT, piece, replacement), message);
  }
}
