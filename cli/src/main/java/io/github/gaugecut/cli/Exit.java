package io.github.gaugecut.cli;

/** The exit codes. */
enum Exit {
  DONE(0),
  REFUTED(1),
  BAD_INPUT(2),
  UNDECIDED(3);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
