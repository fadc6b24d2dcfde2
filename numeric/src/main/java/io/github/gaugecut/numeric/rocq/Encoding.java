package io.github.gaugecut.numeric.rocq;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Turns a proof into words, and leaves out each move that its ends do not need. */
final class Encoding {
  /** The constructors of {@code proof} in Trees.v, in order. */
  private enum Tag {
    HAVE,
    NARROW,
    CASES,
    SPLIT,
    ABSURD,
    CONCLUDE
  }

  private final Words words = new Words();
  private final List<String> gaps = new ArrayList<>();
  private final Deque<Move> pending = new ArrayDeque<>();

  /** The root's moves come after so many hypotheses. */
  Encoding(Atoms atoms, int hypotheses, Block root) {
    needEnd(root);
    while (!pending.isEmpty()) {
      follow(pending.pop());
    }
    words.token(atoms.first()).list(atoms.table(), this::write);
    write(root, hypotheses);
  }

  Words words() {
    return words;
  }

  /** What the proof needs and lacks. Rocq rejects it unless this is empty. */
  List<String> gaps() {
    return gaps;
  }

  private void needEnd(Block block) {
    if (block.end() instanceof Block.Fork fork) {
      needEnd(fork.low());
      needEnd(fork.high());
    } else if (block.end() instanceof Block.Absurd absurd) {
      need(absurd.reason());
    } else if (block.end() instanceof Block.Conclude conclusion) {
      conclusion.goals().forEach(this::need);
    }
  }

  private void need(Reason reason) {
    reason.forEachNeed(
        move -> {
          if (move.need()) {
            pending.push(move);
          }
        });
  }

  private void follow(Move move) {
    if (move instanceof Move.Have have) {
      need(have.reason);
    } else if (move instanceof Move.Narrow narrow) {
      need(narrow.reason);
    } else if (move instanceof Move.Lemma lemma) {
      needEnd(lemma.denied);
    } else if (move instanceof Move.Gap gap) {
      gaps.add(gap.message);
    }
  }

  private void write(Atoms.Atom atom) {
    words.tag(atom.function()).polynomial(atom.operand());
    if (atom.function() == Atoms.Function.POWER) {
      words.number(atom.exponent());
    }
  }

  private void write(Block block, int factsBefore) {
    int facts = factsBefore;
    for (Move move : block.moves) {
      if (!move.isNeeded()) {
        continue;
      }
      if (move instanceof Move.Narrow narrow) {
        words.tag(Tag.NARROW).flag(narrow.upper).token(narrow.variable).number(narrow.edge);
        narrow.reason.write(words);
      } else if (move instanceof Move.Have have) {
        have.reason.write(words.tag(Tag.HAVE));
        move.setNumber(facts++);
      } else if (move instanceof Move.Lemma lemma) {
        words.tag(Tag.CASES).flag(lemma.strict).polynomial(lemma.claim);
        writeCase(lemma.denied, facts);
        move.setNumber(facts++);
      }
    }
    if (block.end() instanceof Block.Fork fork) {
      (fork.integral() ? words.tag(Tag.SPLIT) : words.tag(Tag.CASES).flag(true))
          .polynomial(fork.form());
      writeCase(fork.low(), facts);
      writeCase(fork.high(), facts);
    } else if (block.end() instanceof Block.Absurd absurd) {
      absurd.reason().write(words.tag(Tag.ABSURD));
    } else if (block.end() instanceof Block.Conclude conclusion) {
      words.tag(Tag.CONCLUDE).list(conclusion.goals(), goal -> goal.write(words));
    }
  }

  private void writeCase(Block block, int factsBefore) {
    block.hypothesis.setNumber(factsBefore);
    write(block, factsBefore + 1);
  }
}
