package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.sol.ClaimReader;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads solvers' answers: AMPL's {@code .sol} in text or binary, the solution files of SCIP, Gurobi
 * and HiGHS, OSrL, and lists of {@code name value}. The contents decide the format.
 */
public final class Claims {
  private Claims() {}

  /**
   * Reads a file, which may be gzipped.
   *
   * @throws io.github.gaugecut.model.InputException if it is not understood, or does not fit the
   *     model
   */
  public static Claim read(Path file, Model model) {
    return ClaimReader.read(Source.read(file), model);
  }

  /** The same from a stream, which messages call {@code name}. */
  public static Claim read(String name, InputStream in, Model model) {
    return ClaimReader.read(Source.read(name, in), model);
  }

  /** The same from text. */
  public static Claim parse(String text, Model model) {
    return ClaimReader.read(Source.inline(text), model);
  }
}
