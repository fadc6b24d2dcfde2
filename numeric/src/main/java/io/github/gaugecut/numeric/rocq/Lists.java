package io.github.gaugecut.numeric.rocq;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Divides long lists, since Rocq's parser recurses once for each entry. */
final class Lists {
  private Lists() {}

  /** Consecutive groups of the given size; the last may be smaller. */
  static <T> List<List<T>> groups(List<T> all, int size) {
    return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
        .toList();
  }

  /** Combines a list that is not empty in a balanced tree. */
  static <T> T balanced(List<T> all, BinaryOperator<T> combine) {
    int half = all.size() / 2;
    return half == 0
        ? all.get(0)
        : combine.apply(
            balanced(all.subList(0, half), combine),
            balanced(all.subList(half, all.size()), combine));
  }
}
