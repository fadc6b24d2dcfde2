package io.github.gaugecut.numeric.rocq;

import java.util.List;
import java.util.function.Supplier;

/** Says why one way to prove something has failed. Another may then be tried. */
final class Unproved extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unproved(String why) {
    super(why, null, false, false);
  }

  String why() {
    return String.valueOf(getMessage());
  }

  /** The result of the first attempt that succeeds. */
  static <T> T firstOf(List<Supplier<T>> attempts, String why) {
    for (Supplier<T> attempt : attempts) {
      try {
        return attempt.get();
      } catch (Unproved expected) {
        // What it has added to the proof is not used, and so is not written.
      }
    }
    throw new Unproved(why);
  }
}
