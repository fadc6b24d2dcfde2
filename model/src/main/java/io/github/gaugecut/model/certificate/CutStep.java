package io.github.gaugecut.model.certificate;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A cut, the set that it is judged on, and its witnesses.
 *
 * @param proof bounds the cut's left side from above
 * @param point lies in the set, and so bounds it from below
 * @param ray the centre and the separated point, if the cut has them
 * @param origin how the cut came about, in words; it is shown and never relied on
 */
public record CutStep(
    Cut cut,
    String set,
    @Nullable Proof proof,
    @Nullable Vector point,
    @Nullable Ray ray,
    Origin origin)
    implements Step {
  /** The set of the model's nonlinear constraints together. */
  public static final String NONLINEAR = "(nonlinear constraints)";

  /** The model's whole continuous relaxation. */
  public static final String RELAXATION = "(relaxation)";

  /** The points of the relaxation at which each integer variable is integral. */
  public static final String INTEGER = "(integer points)";

  /**
   * The points {@code centre + t (through - centre)}.
   *
   * @param inside a t that gives a point of the set
   * @param outside a t that gives a point outside it
   */
  public record Ray(Vector centre, Vector through, Rational inside, @Nullable Rational outside) {
    public Vector at(Rational t) {
      return centre.plus(through.minus(centre).times(t));
    }
  }

  /** The method that made a cut, and a remark such as why it is not the one asked for. */
  public record Origin(String method, String note) {
    public static final Origin UNSTATED = new Origin("", "");
  }

  public CutStep withOrigin(Origin other) {
    return new CutStep(cut, set, proof, point, ray, other);
  }

  public CutStep withPoint(@Nullable Vector other) {
    return new CutStep(cut, set, proof, other, ray, origin);
  }

  public CutStep withProof(@Nullable Proof other) {
    return new CutStep(cut, set, other, point, ray, origin);
  }

  public CutStep withRay(@Nullable Ray other) {
    return new CutStep(cut, set, proof, point, other, origin);
  }

  public CutStep onSet(String other) {
    return new CutStep(cut, other, proof, point, ray, origin);
  }
}
