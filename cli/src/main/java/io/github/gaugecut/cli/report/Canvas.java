package io.github.gaugecut.cli.report;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.function.Dense;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An SVG picture with axes and a legend. It carries its own styling, so it can stand alone. */
final class Canvas {
  static final int WIDTH = 600;
  private static final int LEFT = 78;
  private static final int TOP = 12;

  private final String id;
  private final Window window;
  private final int height;
  private final StringBuilder drawing = new StringBuilder();
  private final Map<String, String> legend = new LinkedHashMap<>();
  private boolean countsAcross;

  Canvas(String id, Window window, int height) {
    this.id = id;
    this.window = window;
    this.height = height;
  }

  /** Keeps the ticks of the horizontal axis to whole numbers. */
  void countAcross() {
    countsAcross = true;
  }

  private String x(double x) {
    return pixels(LEFT + WIDTH * (x - window.left()) / window.width());
  }

  private String y(double y) {
    return pixels(TOP + height * (window.top() - y) / window.height());
  }

  private static String pixels(double value) {
    return Double.toString(Math.rint(10 * Dense.clamp(value, -1e5, 1e5)) / 10);
  }

  private String path(List<Window.Point> points) {
    return points.stream()
        .filter(Window.Point::isFinite)
        .map(point -> x(point.x()) + " " + y(point.y()))
        .collect(Collectors.joining("L", "M", ""));
  }

  void raw(String svg) {
    drawing.append(svg);
  }

  /** A line through points. With a meaning it gets an entry in the legend. */
  void line(List<Window.Point> points, Style style, String meaning) {
    if (points.stream().filter(Window.Point::isFinite).count() > 1) {
      raw("<path d=\"" + path(points) + "\" fill=\"none\" " + style.attributes() + "/>");
      legend.putIfAbsent(meaning, "<path d=\"M-12 0H12\" " + style.attributes() + "/>");
    }
  }

  /** The area within closed outlines, which may have holes. */
  void area(List<List<Window.Point>> outlines, String attributes, String meaning) {
    if (!outlines.isEmpty()) {
      raw(
          "<path d=\""
              + outlines.stream().map(outline -> path(outline) + "Z").collect(Collectors.joining())
              + "\" fill-rule=\"evenodd\" "
              + attributes
              + "/>");
      legend.putIfAbsent(meaning, "<path d=\"M-10-6H10V6H-10Z\" " + attributes + "/>");
    }
  }

  void mark(Window.Point point, Mark mark) {
    if (window.contains(point)) {
      raw(
          "<g transform=\"translate("
              + x(point.x())
              + " "
              + y(point.y())
              + ")\">"
              + mark.shape()
              + "</g>");
      legend.putIfAbsent(mark.meaning(), mark.shape());
    }
  }

  /** Text beside a point, on the side that has more room. */
  void label(Window.Point point, String text, String colour) {
    String side = point.x() > window.at(0.75, 0).x() ? "dx=\"-8\" text-anchor=\"end\"" : "dx=\"8\"";
    String place = "<text x=\"" + x(point.x()) + "\" y=\"" + y(point.y()) + "\" dy=\"4\" " + side;
    // The first copy clears the lines behind the second.
    raw(
        place
            + " stroke=\"#fff\" stroke-width=\"4\">"
            + Page.escape(text)
            + "</text>"
            + place
            + " fill=\""
            + colour
            + "\">"
            + Page.escape(text)
            + "</text>");
  }

  /** Round numbers between two others. */
  private static List<Rational> ticks(double from, double to, double leastStep) {
    int exponent = (int) Math.floor(Math.log10(Math.max(leastStep, (to - from) / 7)));
    Rational unit = Rational.of(10).pow(exponent);
    Rational step =
        Stream.of(1, 2, 5, 10)
            .map(k -> unit.times(Rational.of(k)))
            .filter(size -> (to - from) / size.doubleValue() <= 7.5)
            .findFirst()
            .orElse(unit);
    return Stream.iterate(
            Rational.of(from).over(step).ceiling().times(step),
            tick -> tick.doubleValue() <= to,
            step::plus)
        .limit(12)
        .toList();
  }

  private static String text(String x, String y, String anchor, String text) {
    return "<text x=\""
        + x
        + "\" y=\""
        + y
        + "\" dy=\"4\" text-anchor=\""
        + anchor
        + "\">"
        + Page.escape(text)
        + "</text>";
  }

  String svg(String across, String up, String description) {
    StringBuilder frame = new StringBuilder();
    for (Rational tick : ticks(window.left(), window.right(), countsAcross ? 1 : 0)) {
      frame.append(
          "<path d=\"M"
              + x(tick.doubleValue())
              + " "
              + TOP
              + "v"
              + height
              + "\" stroke=\"#eee\"/>");
      frame.append(
          text(
              x(tick.doubleValue()),
              Integer.toString(TOP + height + 13),
              "middle",
              tick.toString()));
    }
    for (Rational tick :
        up.isEmpty() ? List.<Rational>of() : ticks(window.bottom(), window.top(), 0)) {
      frame.append(
          "<path d=\"M"
              + LEFT
              + " "
              + y(tick.doubleValue())
              + "h"
              + WIDTH
              + "\" stroke=\"#eee\"/>");
      frame.append(text(Integer.toString(LEFT - 5), y(tick.doubleValue()), "end", tick.toString()));
    }
    frame.append(
        text(
            Integer.toString(LEFT + WIDTH / 2),
            Integer.toString(TOP + height + 31),
            "middle",
            across));
    frame.append(
        "<g transform=\"rotate(-90)\">"
            + text(Integer.toString(-TOP - height / 2), "9", "middle", up)
            + "</g>");
    int row = TOP + height + 56;
    int column = LEFT;
    legend.remove("");
    for (Map.Entry<String, String> entry : legend.entrySet()) {
      int width = 44 + 7 * entry.getKey().length();
      if (column + width > LEFT + WIDTH + 14) {
        column = LEFT;
        row += 20;
      }
      frame.append(
          "<g transform=\"translate("
              + (column + 12)
              + " "
              + row
              + ")\">"
              + entry.getValue()
              + text("17", "0", "start", entry.getKey())
              + "</g>");
      column += width;
    }
    String plot =
        "x=\"" + LEFT + "\" y=\"" + TOP + "\" width=\"" + WIDTH + "\" height=\"" + height + "\"";
    return open(LEFT + WIDTH + 24, row + 14, description)
        + frame
        + "<clipPath id=\""
        + id
        + "\"><rect "
        + plot
        + "/></clipPath>\n<g clip-path=\"url(#"
        + id
        + ")\">"
        + drawing
        + "</g>\n<rect "
        + plot
        + " fill=\"none\" stroke=\"#999\"/></svg>";
  }

  static String open(int width, int height, String description) {
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 "
        + width
        + " "
        + height
        + "\" role=\"img\" aria-label=\""
        + Page.escape(description)
        + "\" font-family=\"sans-serif\" font-size=\"12.5\"><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>";
  }
}
