package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Replay;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.OutputFile;
import io.github.gaugecut.numeric.rocq.Translation;
import java.nio.file.Path;

/**
 * Exports a certificate as theorems that the Rocq prover checks, so that nothing in gaugecut has to
 * be trusted for them.
 */
public final class Rocq {
  private Rocq() {}

  /**
   * Replays a certificate and writes a file for {@code coqc}. Its theorems are the bound, or
   * infeasibility, and the feasible point. A certificate that proves no bound gets one theorem for
   * each cut. The file appears whole or not at all.
   *
   * @param file must be named as Rocq wants: an identifier and then {@code .v}
   * @throws InputException if a step cannot be exported, or a file cannot be read or written
   * @throws io.github.gaugecut.model.RejectedException if the certificate is false
   */
  public static void export(Model model, Path certificate, Path file) {
    requireName(file);
    Replay.run(model, certificate, CutAuditor.DEFAULT_TOLERANCE, (verdict, names) -> {});
    exportReplayed(model, certificate, file);
  }

  /** The same, for a certificate that has just been accepted. */
  @Internal
  public static void exportReplayed(Model model, Path certificate, Path file) {
    requireName(file);
    Translation translation = new Translation(model, certificate);
    if (!translation.gaps().isEmpty()) {
      throw new InputException(translation.gaps().get(0));
    }
    try (OutputFile output = new OutputFile(file)) {
      translation.text().forEach(output::append);
      output.commit();
    }
  }

  private static void requireName(Path file) {
    if (!String.valueOf(file.getFileName()).matches("[A-Za-z][A-Za-z0-9_]*\\.v")) {
      throw new InputException(
          file
              + ": Rocq wants a name of letters, digits and underscores that begins with a letter and ends in .v");
    }
  }
}
