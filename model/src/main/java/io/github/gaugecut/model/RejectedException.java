package io.github.gaugecut.model;

/** A certificate, or one of its steps, is false. The message names the record and the fault. */
public final class RejectedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RejectedException(String message) {
    super(message);
  }

  /** The same fault, at the given place. */
  public RejectedException at(String place) {
    return new RejectedException(place + ": " + getMessage());
  }
}
