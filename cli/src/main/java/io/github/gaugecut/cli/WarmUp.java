package io.github.gaugecut.cli;

import io.github.gaugecut.model.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Goes through the common commands, so that the JVM can archive the classes that they load. */
final class WarmUp extends Command {
  private static final String MODEL =
      """
      var x >= 0; var y >= 0; var z; var w; var on binary; var n integer >= 0, <= 9;
      minimize cost: x^2 + 2*y^2 + (z + w + x - 1)^2 + exp(w) - 3*x - 4*y - w + on + 1.5*n;
      first: x <= 4*on; second: y <= n; root: sqrt(z + 2) + log(y + 1) >= 1.7; third: x*x + y*z + y^2 + z^2 <= 9;
      """;

  /** A choice among balls, a knapsack and a dense quadratic, for which the search needs a tree. */
  private static final String TREE =
      """
      set I := 1..14; var pick {I} binary; var ball {1..3} binary; var x; var y; var n {1..4} integer >= 0;
      minimize cost: x + y + (sum {i in I} (31*i*i mod 97)*pick[i] - 300.5)^2 + sum {i in 1..4} n[i]^2
        + n[1]*n[2]/3 + n[2]*n[3]/7 + n[3]*n[4]/3 + n[1]*n[4]/9;
      one: sum {k in 1..3} ball[k] = 1;
      inside {k in 1..3}: (x - 3*k)^2 + (y + k*k)^2 <= 1 + 200*(1 - ball[k]);
      load: sum {i in I} (17*i mod 23)*pick[i] + sum {i in 1..4} (i + 2)*n[i] >= 120.5;
      """;

  /** A continuous program in so many free variables that one cut is its proof. */
  private static final String FREE =
      """
      var x {1..70}; var y >= 0;
      minimize cost: sum {i in 1..69} (exp(x[i] - x[i+1]) + (x[i] + x[i+1] - 1)^2/3) + y;
      total: sum {i in 1..70} (i mod 7)*x[i] = 0.3; far: x[1] + x[9] + y >= 5;
      """;

  /** A perspective, and flows that binaries switch off. */
  private static final String HULL =
      """
      var b {1..4} binary; var f {1..4} >= 0; var g {1..4} >= 0;
      maximize gain: sum {k in 1..4} ((3 + k)*g[k] - f[k] - (2 + k*k/3)*b[k]);
      made {k in 1..4}: (b[k] + 1e-6)*(g[k]/(b[k] + 1e-6) - log(1 + f[k]/(b[k] + 1e-6))) <= 0;
      open {k in 1..4}: f[k] <= 9*b[k]; all: sum {k in 1..4} f[k] = 4.3; few: sum {k in 1..4} (k + 2)*b[k] <= 10;
      """;

  /**
   * As a .nl file: minimise (x - 1)^2 + y^1.5 + 1.5 x^2 + y/2 for 0 <= x + y <= 5, with y an
   * integer from 1 to 3.
   */
  private static final String NL =
      "g3 1 1 0\n 2 1 1 1 0\n 0 1\n 0 0\n 0 2 0\n 0 0 0 1\n 0 0 0 0 1\n 2 2\n 0 0\n 0 0 0 0 0\n"
          + "C0 n0 O0_0 o54 3 o5 o1 v0 n1 n2 o5 v1 n1.5 o16 o2 n0.5 o2 n-3 o2 v0 v0 r 0_0_5 b 3 0_1_3 k1 1 J0_2 0_1 1_1 G0_2 0_0 1_0.5 "
              .replace(' ', '\n')
              .replace('_', ' ');

  WarmUp() {
    super(
        "warm-up",
        "Archive the classes that commands load, which makes every later start quicker.",
        "gaugecut warm-up");
  }

  @Override
  Exit execute() {
    try {
      return goThrough();
    } catch (IOException e) {
      throw InputException.cannot("write", "a file in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  private static Exit goThrough() throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Path certificate = Files.createTempFile("gaugecut", ".jsonl");
    Path nl = Files.writeString(Files.createTempFile("gaugecut", ".nl"), NL);
    Path names = Path.of(nl.toString().replaceFirst("nl$", "col"));
    try {
      Files.writeString(names, "x\ny\n", StandardOpenOption.CREATE_NEW);
      int code = 0;
      for (String model :
          List.of(
              MODEL, TREE, HULL, FREE, nl.toString(), "minimize x + y; x*y >= 1; x >= 0; y >= 0")) {
        code |=
            Main.run(
                nowhere,
                nowhere,
                "solve",
                model,
                "--prove",
                "--json",
                "--quiet",
                "--time-limit=600",
                "--certificate",
                certificate.toString());
        code |= Main.run(nowhere, nowhere, "check", model, certificate.toString());
        code |= Main.run(nowhere, nowhere, "check", model, certificate.toString(), "--json");
      }
      code |= Main.run(nowhere, nowhere, "solve", nl.toString(), "--textbook");
      code |= Main.run(nowhere, nowhere, "solve", "minimize x + y; x^2 + y^2 <= 1", "--textbook");
      code |= Main.run(nowhere, nowhere, "analyze", "x^2 + y^2 <= 1", "--at", "x=2,y=1");
      code |=
          Main.run(
              nowhere, nowhere, "analyze", "x*y >= 1; x^2/(1 + exp(-x)) <= y; x >= 0", "--hessian");
      code |= Main.run(nowhere, nowhere, "gauge", "x^2 + y^2 <= 1 + x", "--at", "x=2,y=1");
      return code == 0 ? Exit.DONE : Exit.UNDECIDED;
    } finally {
      Files.delete(certificate);
      Files.delete(nl);
      Files.deleteIfExists(names);
    }
  }
}
