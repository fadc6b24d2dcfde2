package io.github.gaugecut.numeric.function;

/** A moment at which work should stop. */
public record Deadline(long start, double seconds) {
  public static Deadline after(double seconds) {
    return new Deadline(System.nanoTime(), seconds);
  }

  public double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  public double remaining() {
    return Math.max(0, seconds - elapsed());
  }

  public boolean hasPassed() {
    return remaining() <= 0;
  }

  /** The earlier of this deadline and one that many seconds from now. */
  public Deadline atMost(double fromNow) {
    return new Deadline(start, Math.min(seconds, elapsed() + fromNow));
  }
}
