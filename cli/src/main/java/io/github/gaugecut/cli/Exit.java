package io.github.gaugecut.cli;

import java.util.Collection;
import java.util.stream.Stream;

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

  /** The code for several results together. */
  static Exit gravest(Collection<Exit> exits) {
    return Stream.of(REFUTED, BAD_INPUT, UNDECIDED)
        .filter(exits::contains)
        .findFirst()
        .orElse(DONE);
  }

  int code() {
    return code;
  }
}
