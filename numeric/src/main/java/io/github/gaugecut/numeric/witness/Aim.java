package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LineSearch;
import io.github.gaugecut.numeric.function.NonlinearRow;
import org.jspecify.annotations.Nullable;

/** The segment from a centre to a separated point, and where on it the set ends. */
public final class Aim {
  private final NonlinearRow row;
  private final double[] centre;
  private final double[] point;
  private final LineSearch.Bracket bracket;

  public Aim(NonlinearRow row, double[] centre, double[] point, LineSearch.Bracket bracket) {
    this.row = row;
    this.centre = centre;
    this.point = point;
    this.bracket = bracket;
  }

  /** Aims by a line search. The centre must be strictly inside the row. */
  public static Aim bySearch(NonlinearRow row, double[] centre, double[] point) {
    return new Aim(row, centre, point, row.exit(centre, point, 0));
  }

  public double[] centre() {
    return centre;
  }

  public double[] boundary() {
    return row.clamp(Dense.between(centre, point, bracket.inside()));
  }

  /** The tangent at the boundary point; to the domain's edge, if that is where the set ends. */
  public @Nullable SafeCut tangent(Checker checker) {
    double[] beyond = Dense.between(centre, point, Math.min(1, bracket.outside() * (1 + 1e-12)));
    if (Double.isNaN(row.level(beyond))) {
      for (NonlinearRow edge : row.edges()) {
        if (edge.level(beyond) >= 0 && edge.level(point) > 0) {
          return SafeCut.at(checker, edge, boundary());
        }
      }
    }
    return SafeCut.at(checker, row, boundary());
  }

  /** The ray as a witness, with its inner point far enough in for intervals to confirm it. */
  public CutStep.Ray ray(Cut cut) {
    double[] a = Dense.gather(cut.coefficients(), row.variables());
    double b = cut.rhs().doubleValue();
    double back =
        Dense.clamp(
            1e-9 * Math.max(Dense.largest(a), Math.abs(b)) / Math.abs(b - Dense.dot(a, centre)),
            1e-15,
            1e-10);
    return new CutStep.Ray(
        row.withinBounds(centre),
        row.withinBounds(point),
        Rational.of(bracket.inside() * (1 - (back > 0 ? back : 1e-10))),
        null);
  }

  /** The same with an outer point too, by which a cut can be shown not to be a subgradient. */
  public CutStep.Ray rayBothWays(Cut cut) {
    CutStep.Ray ray = ray(cut);
    return new CutStep.Ray(
        ray.centre(),
        ray.through(),
        ray.inside(),
        Rational.of(Math.min(1, bracket.outside() * (1 + 1e-10))));
  }
}
