package io.github.gaugecut.numeric.rocq;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One case of a proof: its hypothesis, its moves and how it ends. */
final class Block {
  sealed interface End {}

  record Absurd(Reason reason) implements End {}

  record Conclude(List<Reason> goals) implements End {}

  /** At most 0 or else at least 1 if the form is integral, and otherwise at most 0 or positive. */
  record Fork(Polynomial form, boolean integral, Block low, Block high) implements End {}

  final Move hypothesis = new Move.Given();
  final List<Move> moves = new ArrayList<>();
  private @Nullable End end;

  boolean hasEnded() {
    return end != null;
  }

  /** The first end counts. Moves may follow it, but nothing then needs them. */
  void endWith(End how) {
    end = end == null ? how : end;
  }

  End end() {
    return Objects.requireNonNull(end, "a case of the proof is still open");
  }
}
