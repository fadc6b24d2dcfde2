package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.model.Quoting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final Path EXAMPLES = Invocation.ROOT.resolve("examples");
  private static final String NAME = "</script><img src=x onerror=alert(1)>\"'&";

  @TempDir Path folder;

  private String report(Object... arguments) throws IOException {
    Invocation run =
        Invocation.of(
            Stream.concat(Stream.of(arguments), Stream.of("--report", folder.resolve("r.html")))
                .toArray());
    assertThat(run.err()).doesNotContain("gaugecut:");
    String html = Files.readString(folder.resolve("r.html"));
    assertThat(html)
        .doesNotContainPattern("(src|href)=\"|url\\((?!#)|NaN|Infinity")
        .endsWith("</html>\n");
    return html;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve~minimize x + y; x^2 + 2*y^2 <= 1~--textbook~--json       | optimal<~line search~boundary point~the master&#39;s bound~<msup>~"cut1"
          solve~minimize x; exp(x) + x^2 <= 3~--prove                    | &lt;= optimum &lt;=~<svg
          solve~minimize a + d; a^2 + b^2 + c^2 + d^2 <= 1~--method~kelley | a checked step added~The methods compared~>projection</td>
          solve~minimize a; a^2 + 2*b^2 + c^2 <= 1~--slice~c,a           | >c</text>~>a</text>~the slice at b =
          solve~minimize x; x^2 <= -1                                    | >infeasible: no point
          solve~minimize x^2; sin(x) >= 0.5; -9 <= x <= 9                | <svg
          solve~minimize 1~minimize 2                                    | 2 models: 2 optimal~<table>
          analyze~x^2 + y^2 <= 1~--at~x=3/2,y=3/2                        | Kelley&#39;s cut</text>~ESH&#39;s cut</text>~gap 0.2964~its tangent at the point
          analyze~minimize exp(x)~--at~x=1                               | its tangent at the point
          gauge~x^2 + 2*y^2 <= 1~--at~x=1,y=1                            | <msqrt>~centre~separated point
          compare~x^2 + y^2 <= 1~abs(x) + abs(y) <= 1                    | the second lies strictly within the first<~the second</text>~witness</text>
          solve~var m integer; var n integer; maximize m + n; m^2 + n^2 <= 7 | integer point of the set~m (integer)~<dt>integer</dt><dd>m, n</dd>
          solve~var z {1..14} binary; maximize sum {i in 1..14} z[i];    | >z[14]</td>
          """)
  void everyCommandWritesAPageThatStandsAlone(String arguments, String contents)
      throws IOException {
    assertThat(report((Object[]) arguments.split("~", -1))).contains(contents.split("~", -1));
  }

  @Test
  void aRefutedCutDiffersByMoreThanItsColour() throws IOException {
    assertThat(report("check", EXAMPLES.resolve("disk.mod"), EXAMPLES.resolve("disk.cuts")))
        .contains(
            "<h1 class=\"exit1\">1 cut refuted",
            "stroke-dasharray=\"10 3 2 3\"",
            ">refuted</text>",
            ">witness</text>");
  }

  @ParameterizedTest
  @CsvSource({"0.6 x + 0.8 y <= 1, false", "-0.6 x + 0.8 y <= 1, true"})
  void aCutThatSupportsOnlyItsOwnConstraintIsDrawnSo(String cut, boolean misses)
      throws IOException {
    String html =
        report(
            "check",
            "x^2 + y^2 <= 1; (x - 1)^2 + y^2 <= 1.5",
            Files.writeString(folder.resolve("k.cuts"), cut));
    assertThat(html.contains(">supports its own set, not this one</text>")).isEqualTo(misses);
  }

  @Test
  void aReportThatCannotBeWrittenStopsTheRunBeforeItStarts() {
    Invocation run =
        Invocation.of(
            "solve", EXAMPLES.resolve("disk.mod"), "--report", folder.resolve("no/r.html"));
    assertThat(List.of(run.code(), run.out())).containsExactly(2, "");
  }

  private Path modelWithAwkwardNames() throws IOException {
    String name = NAME.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    return Files.writeString(
        folder.resolve("m.osil"),
        """
        <osil><instanceData><variables><var name="%s" lb="-2" ub="2"/><var name="y" lb="-2" ub="2"/></variables>
        <objectives><obj><coef idx="0">1</coef><coef idx="1">2</coef></obj></objectives><constraints><con name="%s" ub="1"/></constraints>
        <quadraticCoefficients><qTerm idx="0" idxOne="0" idxTwo="0"/><qTerm idx="0" idxOne="1" idxTwo="1"/></quadraticCoefficients>
        </instanceData></osil>"""
            .formatted(name, name));
  }

  @Test
  void namesStayText() throws IOException {
    assertThat(report("solve", modelWithAwkwardNames()))
        .doesNotContain("<img")
        .contains("&lt;/script&gt;&lt;img", "\\u003c/script\\u003e");
  }

  /** Runs a script after the page's own, in headless Chromium, and returns what it evaluates to. */
  private String inBrowser(String html, String script) throws IOException, InterruptedException {
    String probe =
        "<script>const $ = s => document.querySelector(s), all = s => [...document.querySelectorAll(s)];"
            + "const set = (s, value, event) => { $(s).value = value; $(s).dispatchEvent(new Event(event)); };"
            + "document.body.textContent = 'RESULT ' + JSON.stringify((() => {"
            + script
            + "})());</script>";
    Path page =
        Files.writeString(folder.resolve("probe.html"), html.replace("</body>", probe + "</body>"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom").toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor(120, TimeUnit.SECONDS)).as("Chromium ends").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(folder.resolve("dom"))
        .replaceFirst("(?s).*<body>RESULT (.*?)\\s*</body>.*", "$1");
  }

  @Test
  @Tag("browser")
  void theControlStepsThroughTheIterations() throws IOException, InterruptedException {
    String script =
        """
        const shown = () => all('[data-step]').filter(g => g.getBoundingClientRect().width > 0).length + ' ' + $('output').textContent;
        const seen = [shown()];
        set('figure input', 0, 'input');
        seen.push(shown());
        $('figure button[value="1"]').click();
        return [...seen, shown(), $('msup').getBoundingClientRect().height > 5];""";
    assertThat(inBrowser(report("solve", EXAMPLES.resolve("esh2016.mod"), "--textbook"), script))
        .isEqualTo("[\"5 all cuts\",\"1 iteration 1\",\"2 iteration 2\",true]");
  }

  @Test
  @Tag("browser")
  void aTableOfTenThousandCutsSortsAndFiltersAPageAtATime()
      throws IOException, InterruptedException {
    Path model = modelWithAwkwardNames();
    Path certificate = folder.resolve("c");
    Invocation.of("solve", model, "--certificate", certificate);
    List<String> lines = Files.readAllLines(certificate);
    List<String> many =
        new ArrayList<>(
            lines.stream()
                .filter(line -> line.matches(".*\"record\":\"(header|convex)\".*"))
                .toList());
    String cut = lines.stream().filter(line -> line.contains("\"cut1\"")).findFirst().orElseThrow();
    IntStream.rangeClosed(1, 10_000)
        .forEach(k -> many.add(cut.replace("\"cut1\"", "\"cut" + k + "\"")));
    many.add("{\"record\":\"end\",\"steps\":" + (many.size() - 1) + "}");
    String script =
        """
        const state = () => [all('tbody tr').length, $('tbody tr')?.cells[1].textContent, $('caption').textContent].join();
        const seen = [state(), $('tbody tr').cells[2].textContent.length, all('img').length];
        all('th button')[1].click();
        all('th button')[1].click();
        $('.cuts button[value="1"]').click();
        seen.push(state());
        set('.cuts input', 'cut999', 'input');
        seen.push(state());
        set('.cuts select', '3:refuted', 'change');
        return [...seen, state()];""";
    assertThat(inBrowser(report("check", model, Files.write(certificate, many)), script))
        .isEqualTo(
            "[\"100,cut1,1 to 100 of 10000\","
                + Quoting.name(NAME).length()
                + ",0,\"100,cut9900,101 to 200 of 10000\",\"11,cut9999,1 to 11 of 11\",\"0,,No cut matches.\"]");
  }
}
