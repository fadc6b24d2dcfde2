package io.github.gaugecut.model;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Input that cannot be used. The message gives the place, what was found and what to do. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same complaint about the given place. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }

  /** Says in plain words why {@code action}, such as "read", failed on a file. */
  public static InputException cannot(String action, Object file, IOException cause) {
    String why;
    if (cause instanceof NoSuchFileException) {
      why = "no such file or directory";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission denied";
    } else if (cause instanceof FileSystemException system && system.getReason() != null) {
      why = system.getReason();
    } else {
      why = String.valueOf(cause.getMessage());
    }
    return new InputException(file + ": cannot " + action + " the file: " + why, cause);
  }
}
