package io.github.gaugecut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's care of the archive of classes, with a script in the place of Java. */
@DisabledOnOs(OS.WINDOWS)
@SuppressWarnings("NullAway.Init") // JUnit sets the fields.
class LauncherTest {
  private static final String USED = "-XX:SharedArchiveFile=";

  @TempDir private Path home;
  private Path archive;

  @BeforeEach
  void install() throws IOException {
    archive = Files.createDirectory(home.resolve("lib")).resolve("classes.jsa");
    Files.copy(
        Invocation.ROOT.resolve("cli/src/main/dist/bin/gaugecut"),
        Files.createDirectory(home.resolve("bin")).resolve("gaugecut"));
    java("classes", 0);
  }

  /** Stands in for a JVM that prints its options, and writes an archive if it is asked to. */
  private void java(String content, int code) throws IOException {
    Path script =
        Files.writeString(
            home.resolve("bin/java"),
            """
            #!/bin/sh
            case $2 in -Xshare:dump) echo %s >"${1#*=}" ;; esac
            echo "$@"
            exit %d
            """
                .formatted(content, code));
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  private String launch(String command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("bash", home.resolve("bin/gaugecut").toString());
    builder.command().addAll(List.of(command.split(" ")));
    builder.environment().put("JAVA_HOME", home.toString());
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output;
  }

  @Test
  void usesTheArchiveOnceItIsMade() throws Exception {
    assertThat(launch("solve")).contains("Main solve").doesNotContain(USED);
    launch("warm-up");
    assertThat(launch("solve")).contains(USED);
  }

  @Test
  void startsWithoutAnArchiveThatIsCutShort() throws Exception {
    launch("warm-up");
    Files.setLastModifiedTime(Files.writeString(archive, "cla"), FileTime.fromMillis(0));
    assertThat(launch("solve")).contains("Main solve").doesNotContain(USED);
    launch("warm-up");
    assertThat(launch("solve")).contains(USED);
  }

  @Test
  void startsWithoutAnArchiveThatWasWrittenTo() throws Exception {
    launch("warm-up");
    Files.setLastModifiedTime(
        Files.writeString(archive, "cla__es\n"),
        FileTime.fromMillis(System.currentTimeMillis() + 5000));
    assertThat(launch("solve")).contains("Main solve").doesNotContain(USED);
  }

  @Test
  void aWarmUpThatFailsLeavesTheOldArchive() throws Exception {
    launch("warm-up");
    java("cla", 1);
    launch("warm-up");
    assertThat(archive).hasContent("classes");
    assertThat(home.resolve("lib").toFile().list())
        .containsExactlyInAnyOrder("classes.jsa", "classes.jsa.size");
  }

  @ParameterizedTest
  @CsvSource({
    "check m.nl c, true",
    "solve m.nl --time-limit 10, true",
    "solve m.nl --time-limit=0.5, true",
    "m.nl -AMPL time_limit=5, true",
    "solve m.nl, false",
    "solve m.nl --time-limit 100, false",
    "solve m.nl --time-limit 1e3, false",
    "solve m.nl n.nl --time-limit 10, false"
  })
  void onlyALongSearchGetsTheOptimisingCompiler(String command, boolean quick) throws Exception {
    assertThat(launch(command).contains("TieredStopAtLevel=1")).isEqualTo(quick);
  }

  @Test
  void aLargeModelGetsTheWholeYoungGeneration() throws Exception {
    Path small = Files.write(home.resolve("small.nl"), new byte[10]);
    Path large = Files.write(home.resolve("large.nl"), new byte[5_000_000]);
    assertThat(launch("print " + small)).contains("MaxNewSize");
    assertThat(launch("print " + large))
        .contains("TieredStopAtLevel=1")
        .doesNotContain("MaxNewSize");
  }
}
