package io.github.gaugecut.checks;

import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Vector;
import java.util.Optional;

/**
 * Whether two models describe the same set: whether each {@linkplain Inclusion lies in} the other.
 */
public final class SetVerdict {
  /** The inclusion that is refuted, or else one that is not proved. */
  private final Inclusion weaker;

  private final boolean aboutFirst;

  private SetVerdict(Inclusion weaker, boolean aboutFirst) {
    this.weaker = weaker;
    this.aboutFirst = aboutFirst;
  }

  @Internal
  public static SetVerdict of(Inclusion firstInSecond, Inclusion secondInFirst) {
    if (!firstInSecond.isConverseOf(secondInFirst)) {
      throw new IllegalArgumentException("the inclusions are not about the same two sets");
    }
    boolean aboutFirst =
        firstInSecond.answer() == Answer.REFUTED
            || (firstInSecond.answer() == Answer.UNKNOWN
                && secondInFirst.answer() != Answer.REFUTED);
    return new SetVerdict(aboutFirst ? firstInSecond : secondInFirst, aboutFirst);
  }

  /** Whether the sets are the same. */
  public Answer answer() {
    return weaker.answer();
  }

  /**
   * If refuted: a point of one set alone. A variable that a nonlinear equality defines has 30
   * digits.
   */
  public Optional<Vector> witness() {
    return weaker.witness();
  }

  /**
   * Unless proved: whether it is the first set that has the witness, or is not shown to lie in the
   * other.
   */
  public boolean isAboutFirst() {
    return aboutFirst;
  }

  /**
   * Unless proved: the constraint or bound of the other set that the witness violates, or that is
   * not shown.
   */
  public String obstacle() {
    return weaker.obstacle();
  }
}
