package io.github.gaugecut.cli.report;

import io.github.gaugecut.model.Quoting;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the page together. It opens with the verdict and its figures, and ends with the details. */
public final class Page {
  private final String command;
  private final StringBuilder summary = new StringBuilder();
  private final StringBuilder sections = new StringBuilder();
  private final StringBuilder details = new StringBuilder();
  private final StringBuilder tables = new StringBuilder();
  private @Nullable String verdict;
  private boolean inSummary = true;
  private int pictures;

  /** The command line is shown under the verdict. */
  public Page(String command) {
    this.command = command;
  }

  /** The text, safe in an element or a quoted attribute. */
  static String escape(String text) {
    return Quoting.visible(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** A line of the terminal's output. The first is the verdict. */
  public void line(String text) {
    if (verdict == null) {
      verdict = text;
    } else if (!text.isBlank()) {
      prose().append("<p>").append(escape(text.strip())).append("</p>\n");
    }
  }

  public void row(String label, String text) {
    define(label, escape(text));
  }

  /** A row of several lines, which keep their indentation. */
  public void block(String label, List<String> lines) {
    define(
        label,
        lines.stream().map(Page::escape).collect(Collectors.joining("\n", "<pre>", "</pre>")));
  }

  private void define(String label, String html) {
    StringBuilder prose = prose();
    String end = "</dl>\n";
    if (prose.length() >= end.length() && prose.lastIndexOf(end) == prose.length() - end.length()) {
      prose.setLength(prose.length() - end.length());
    } else {
      prose.append("<dl>");
    }
    prose
        .append("<dt>")
        .append(escape(label))
        .append("</dt><dd>")
        .append(html)
        .append("</dd>")
        .append(end);
  }

  public void heading(String text) {
    prose().append("<h3>").append(escape(text)).append("</h3>\n");
  }

  /** Sends the lines that follow below the pictures. */
  public void endSummary() {
    inSummary = false;
  }

  private StringBuilder prose() {
    return inSummary ? summary : details;
  }

  void section(String title, String html) {
    sections.append("<h2>").append(escape(title)).append("</h2>\n").append(html);
  }

  void closingSection(String title, String html) {
    tables.append("<h2>").append(escape(title)).append("</h2>\n").append(html);
  }

  /** A table of text, under the summary. The first row is its head. */
  public void table(List<List<String>> rows) {
    summary.append(tableOf(rows));
  }

  static String note(String text) {
    return "<p class=\"note\">" + escape(text) + "</p>\n";
  }

  /** A table that scrolls within the page, and says so if it has fewer rows than the total. */
  static String longTable(List<List<String>> rows, int total) {
    return "<div class=\"long\" tabindex=\"0\">"
        + tableOf(rows)
        + "</div>\n"
        + (rows.size() <= total
            ? note(
                "The page holds "
                    + (rows.size() - 1)
                    + " of the "
                    + total
                    + "; --json has them all.")
            : "");
  }

  static String tableOf(List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<table>");
    for (int k = 0; k < rows.size(); k++) {
      String tag = k == 0 ? "th" : "td";
      html.append(
          rows.get(k).stream()
              .map(
                  cell ->
                      "<"
                          + tag
                          + (tag.equals("td") && cell.length() <= 22 ? " class=\"short\">" : ">")
                          + escape(cell)
                          + "</"
                          + tag
                          + ">")
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    return html.append("</table>\n").toString();
  }

  /** A name that no other picture on the page has. */
  String nextId() {
    return "picture" + ++pictures;
  }

  static String figure(String svg, String caption) {
    return "<figure>" + svg + "<figcaption>" + escape(caption) + "</figcaption></figure>\n";
  }

  /** The whole page, for a command that ends with this exit code. */
  public String html(int exit) {
    String title = escape(verdict == null ? "gaugecut" : verdict);
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        """
        + "<title>gaugecut: "
        + title
        + "</title>\n<style>\n"
        + resource("report.css")
        + "</style>\n</head>\n<body>\n"
        + "<h1 class=\"exit"
        + exit
        + "\">"
        + title
        + "</h1>\n<p class=\"command\">"
        + escape(command)
        + "</p>\n"
        + summary
        + sections
        + (details.isEmpty() ? "" : "<h2>Details</h2>\n" + details)
        + tables
        + "<script>\n"
        + resource("report.js")
        + "</script>\n</body>\n</html>\n";
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
