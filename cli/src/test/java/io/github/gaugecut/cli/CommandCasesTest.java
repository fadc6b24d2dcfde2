package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.github.gaugecut.model.Rational;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the tables {@code cases/commands.tsv} and {@code audit.tsv}: a command line, whose files are
 * in the folder of that name, and what must come of it. Expectations are joined by {@code &} and
 * {@code |}.
 */
class CommandCasesTest {
  private static final Path CASES = Invocation.ROOT.resolve("cli/src/test/resources/cases");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  static Stream<Arguments> rows() throws IOException {
    List<Arguments> rows = new ArrayList<>();
    for (String table : List.of("commands", "audit")) {
      Files.readAllLines(CASES.resolve(table + ".tsv")).stream()
          .skip(1)
          .forEach(
              line -> rows.add(Arguments.of((Object[]) (line + "\t" + table).split("\t", -1))));
    }
    return rows.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void comesOutAsExpected(String line, String expected, String table) throws IOException {
    Invocation json = run(line + " --json", table);
    Invocation text = expected.matches("(.*[&|] )?(no )?line .*") ? run(line, table) : json;
    assertThat(expected.split(" \\| ", -1))
        .as("%s%nexit %d%n%s%s", line, text.code(), text.out(), text.err())
        .anyMatch(
            choice ->
                Arrays.stream(choice.split(" & ", -1)).allMatch(one -> holds(one, json, text)));
  }

  /** As a shell would in the folder of the files, with single quotes and {@code <FILE}. */
  private static Invocation run(String line, String table) throws IOException {
    Path folder = CASES.resolve(table);
    List<Object> arguments = new ArrayList<>();
    byte[] piped = {};
    for (MatchResult match : WORD.matcher(line).results().toList()) {
      String word = match.group(2);
      if (word == null) {
        arguments.add(match.group(1));
      } else if (word.startsWith("<")) {
        piped = Files.readAllBytes(folder.resolve(word.substring(1)));
      } else {
        arguments.add(word.matches("\\w+\\.[a-z.]+") ? folder.resolve(word) : word);
      }
    }
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(piped));
    try {
      return Invocation.of(arguments.toArray());
    } finally {
      System.setIn(before);
    }
  }

  private static boolean holds(String expectation, Invocation json, Invocation text) {
    JsonNode result = json.code() == 2 ? MissingNode.getInstance() : json.json();
    String[] parts = expectation.split(" ", 2);
    String rest = parts.length > 1 ? parts[1] : "";
    return switch (parts[0]) {
      case "exit" -> json.code() == Integer.parseInt(rest);
      case "refused" -> json.code() == 2 && !json.err().contains("internal error");
      case "rejected" -> json.code() == 1 && result.path("accepted").asText().equals("false");
      case "optimal" ->
          result.path("status").asText().equals("optimal")
              && Math.abs(
                      Rational.parse(result.path("objective").asText()).doubleValue()
                          - Rational.parse(rest).doubleValue())
                  <= 1e-3;
      case "cuts" -> {
        List<String> verdicts = new ArrayList<>();
        result.path("cuts").forEach(cut -> verdicts.add(cut.path("valid").asText()));
        yield String.join(" ", verdicts).replace("within-tolerance", "proved").equals(rest);
      }
      case "field" -> {
        String[] pathAndValue = rest.split(" ", 2);
        yield spelt(result.at("/" + pathAndValue[0].replace('.', '/'))).equals(pathAndValue[1]);
      }
      case "line" -> prints(text, rest);
      case "no" -> !prints(text, rest.substring("line ".length()));
      default -> throw new IllegalArgumentException("unknown expectation: " + expectation);
    };
  }

  /** The table spells truth values and absence as Python does. */
  private static String spelt(JsonNode value) {
    if (value.isBoolean()) {
      return value.asBoolean() ? "True" : "False";
    }
    return value.isNull() || value.isMissingNode() ? "None" : value.asText();
  }

  private static boolean prints(Invocation run, String pattern) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(run.out() + run.err()).find();
  }
}
