package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CertificateReader;
import io.github.gaugecut.model.io.CutLists;
import io.github.gaugecut.numeric.Audit;
import io.github.gaugecut.numeric.Rocq;
import io.github.gaugecut.numeric.Vipr;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

final class CheckCommand extends ModelCommand {
  private Path cuts = Path.of("");
  private String tolerance = "1e-7";
  private boolean integer;
  private boolean assumeConvex;
  private double effort = 1;
  private @Nullable String centre;
  private @Nullable Pattern rows;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Path certificate;
  private @Nullable Path repaired;
  private @Nullable Path vipr;
  private @Nullable Path rocq;

  CheckCommand() {
    super(
        "check",
        "Replay a certificate, or judge the cuts in an LP file or a plain list.",
        "gaugecut check examples/esh2016.mod esh2016.jsonl",
        "gaugecut check examples/disk.mod examples/disk.cuts --write-cuts repaired.lp",
        "gaugecut check examples/lattice.mod examples/lattice.cuts --integer");
    parameter(
        "CUTS",
        Path.class,
        value -> cuts = value,
        "A certificate, a CPLEX LP file, or lines such as 'name: 3 x - y <= 1.5'.");
    option(
        "--tolerance T",
        String.class,
        value -> tolerance = value,
        "The tolerance of the verdicts (default 1e-7); 0 gives the strict answer.");
    flag(
        "--integer",
        value -> integer = value,
        "Judge bare cuts on the model's integer points, and not on its relaxation.");
    flag(
        "--assume-convex",
        value -> assumeConvex = value,
        "Accept a certificate's assumptions of convexity.");
    option(
        "--effort N",
        double.class,
        value -> effort = value,
        "Allow a certificate N times the usual work for its size (default 1).");
    option(
        "--center --centre POINT",
        String.class,
        value -> centre = value,
        "Also judge bare cuts as subgradients of the gauge about this point.");
    option(
        "--rows REGEX",
        Pattern.class,
        value -> rows = value,
        "Judge only the rows with a match in their name.");
    option(
        "--threads N",
        int.class,
        value -> threads = value,
        "Judge so many bare cuts at once (default: one for each core).");
    option(
        "--certificate FILE",
        Path.class,
        value -> certificate = value,
        "Save the witnesses found for bare cuts.");
    option(
        "--write-cuts FILE",
        Path.class,
        value -> repaired = value,
        "Save the bare cuts, repaired and tightened, as an LP file.");
    option(
        "--vipr FILE",
        Path.class,
        value -> vipr = value,
        "Export a certificate's tree in the VIPR format.");
    option(
        "--rocq FILE.v",
        Path.class,
        value -> rocq = value,
        "Export a certificate as theorems that Rocq (coqc) checks.");
  }

  @Override
  Exit run() {
    Model model = readModel();
    // A pipe can be read only once, and is taken for a list of cuts.
    if (Files.isRegularFile(cuts) && CertificateReader.isCertificate(cuts)) {
      if (centre != null || rows != null || certificate != null || repaired != null) {
        throw new InputException(
            cuts
                + " is a certificate; --center, --rows, --certificate and --write-cuts are for bare cuts");
      }
      ReplayOutput output =
          new ReplayOutput(model, cuts, tolerance(tolerance), effort, wantsReport(), err());
      show(output::write, output::print, output::draw);
      if (vipr != null && output.isAccepted()) {
        Vipr.export(model, cuts, effort, vipr);
      }
      if (rocq != null && output.isAccepted()) {
        Rocq.exportReplayed(model, cuts, rocq);
      }
      return output.exit(assumeConvex);
    }
    if (rocq != null) {
      throw new InputException(
          cuts + " holds bare cuts; save their proofs with --certificate, and export that");
    }
    if (vipr != null) {
      throw new InputException(
          cuts + " holds bare cuts; --vipr is for a certificate that proves a bound");
    }
    CutLists.Rows read = CutLists.read(cuts);
    Vector point = point("--center", centre, model);
    Audit audit =
        integer
            ? Audit.onIntegerPoints(model, read, rows, tolerance(tolerance), point, threads)
            : Audit.of(model, read, rows, tolerance(tolerance), point, threads);
    if (audit.findings().isEmpty() && (rows != null || read.rows().isEmpty())) {
      throw new InputException(
          cuts + (read.rows().isEmpty() ? ": there are no rows" : ": no row matches --rows"));
    }
    Optional.ofNullable(certificate).ifPresent(audit::writeCertificate);
    Optional.ofNullable(repaired).ifPresent(audit::writeCuts);
    AuditOutput output = new AuditOutput(model, audit, point);
    show(output::write, output::print, output::draw);
    return output.exit();
  }
}
