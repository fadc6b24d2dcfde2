package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;

/**
 * Something that a proof does on its way: a constructor of {@code proof} in Trees.v that has a
 * rest. A move is written only if the end of the proof turns out to need it.
 */
abstract sealed class Move {
  private boolean needed;
  private int number;

  /** Marks this as needed, and says if that is new. */
  boolean need() {
    boolean isNew = !needed;
    needed = true;
    return isNew;
  }

  boolean isNeeded() {
    return needed;
  }

  /** The index of the fact that this adds, once it is written. */
  int number() {
    return number;
  }

  void setNumber(int number) {
    this.number = number;
  }

  /** A hypothesis of the theorem, or of a case. */
  static final class Given extends Move {}

  /** Keeps a fact, so that it is derived only once. */
  static final class Have extends Move {
    final Reason reason;

    Have(Reason reason) {
      this.reason = reason;
    }
  }

  static final class Narrow extends Move {
    final int variable;
    final boolean upper;
    final Rational edge;
    final Reason reason;

    Narrow(int variable, boolean upper, Rational edge, Reason reason) {
      this.variable = variable;
      this.upper = upper;
      this.edge = edge;
      this.reason = reason;
    }
  }

  /** Adds a fact whose denial is absurd. */
  static final class Lemma extends Move {
    final Polynomial claim;
    final Block denied;
    final boolean strict;

    Lemma(Polynomial claim, boolean strict, Block denied) {
      this.claim = claim;
      this.strict = strict;
      this.denied = denied;
    }
  }

  /** Stands for what could not be proved. That matters only if it is needed. */
  static final class Gap extends Move {
    final String message;

    Gap(String message) {
      this.message = message;
    }
  }
}
