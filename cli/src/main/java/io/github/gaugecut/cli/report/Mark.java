package io.github.gaugecut.cli.report;

/** How a point is drawn. */
enum Mark {
  CENTRE("centre", "<path d=\"M-6 0H6M0-6V6\" stroke=\"#000\" stroke-width=\"2\"/>"),
  SEPARATED("separated point", "<circle r=\"3.5\" fill=\"#fff\" stroke=\"#333\"/>"),
  BOUNDARY("boundary point", "<circle r=\"3\" fill=\"#0b5cad\"/>"),
  WITNESS("witness", "<path d=\"M-5-5L5 5M-5 5L5-5\" stroke=\"#c62828\" stroke-width=\"2.5\"/>"),
  SOLUTION("solution", "<path d=\"M0-7L7 0L0 7L-7 0Z\" fill=\"#ffd54f\" stroke=\"#000\"/>"),
  CLAIMED(
      "the solver's point",
      "<circle r=\"6\" fill=\"none\" stroke=\"#c62828\" stroke-width=\"2.5\"/>"),
  PROVED(
      "proved feasible point", "<path d=\"M0-6L6 0L0 6L-6 0Z\" fill=\"#ffd54f\" stroke=\"#000\"/>"),
  INTEGER(
      "integer point of the set",
      "<rect x=\"-3\" y=\"-3\" width=\"6\" height=\"6\" fill=\"#1d4d28\"/>"),
  LATTICE("other integer point", "<circle r=\"1.5\" fill=\"#999\"/>");

  private final String meaning;
  private final String shape;

  Mark(String meaning, String shape) {
    this.meaning = meaning;
    this.shape = shape;
  }

  String meaning() {
    return meaning;
  }

  /** SVG about the origin. */
  String shape() {
    return shape;
  }
}
