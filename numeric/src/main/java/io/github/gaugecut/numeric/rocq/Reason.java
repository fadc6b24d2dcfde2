package io.github.gaugecut.numeric.rocq;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A {@code reason} of Rules.v, as it will be written.
 *
 * @param head writes the constructor and those of its arguments that are not premises
 * @param needs the moves that it relies on, besides those of its premises
 */
record Reason(Consumer<Words> head, List<Reason> premises, Supplier<Stream<Move>> needs) {
  /** The constructors, in order. */
  enum Rule {
    NOTHING,
    KNOWN,
    CLAIM,
    PLUS,
    SCALE,
    TIMES,
    SQUARE,
    MULTIPLE,
    SQUARES,
    INSTANCE,
    MEANING,
    NON_NEGATIVE,
    VANISHES,
    LOGARITHM,
    UNIT,
    POSITIVE,
    TANGENT
  }

  static final Reason NOTHING = by(Rule.NOTHING);

  static Reason by(Rule rule, Reason... premises) {
    return by(rule, words -> {}, premises);
  }

  static Reason by(Rule rule, Consumer<Words> arguments, Reason... premises) {
    return new Reason(words -> arguments.accept(words.tag(rule)), List.of(premises), Stream::empty);
  }

  static Reason about(int atom, Rule rule, Reason... premises) {
    return by(rule, words -> words.token(atom), premises);
  }

  /** The fact that a move has added. */
  static Reason known(Move move) {
    return by(Rule.KNOWN, words -> words.token(move.number())).needing(() -> Stream.of(move));
  }

  Reason needing(Supplier<Stream<Move>> more) {
    return new Reason(head, premises, () -> Stream.concat(needs.get(), more.get()));
  }

  void write(Words words) {
    head.accept(words);
    premises.forEach(premise -> premise.write(words));
  }

  void forEachNeed(Consumer<Move> visitor) {
    needs.get().forEach(visitor);
    premises.forEach(premise -> premise.forEachNeed(visitor));
  }
}
