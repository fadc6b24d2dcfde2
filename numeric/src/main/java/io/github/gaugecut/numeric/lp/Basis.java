package io.github.gaugecut.numeric.lp;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The constraints at a vertex, from which a solve can go on at any later time. */
public final class Basis {
  /** One that is at its upper side is listed by its complement. */
  private final int[] held;

  /** The bounds alone. */
  Basis(int n) {
    held = IntStream.range(0, n).toArray();
  }

  Basis(Vertex vertex) {
    held = new int[vertex.n];
    for (int s = 0; s < held.length; s++) {
      int c = vertex.basis[s];
      held[s] = vertex.level[s] == vertex.all.upper[c] ? ~c : c;
    }
  }

  /** Tells of the id of each of its rows. */
  public void forEachRow(IntConsumer visitor) {
    for (int listed : held) {
      int c = listed < 0 ? ~listed : listed;
      if (c >= held.length) {
        visitor.accept(c - held.length);
      }
    }
  }

  /** Moves a vertex here, and factorises it. */
  void load(Vertex vertex) {
    Constraints all = vertex.all;
    for (int c : vertex.basis) {
      all.slot[c] = -1;
    }
    for (int s = 0; s < held.length; s++) {
      boolean high = held[s] < 0;
      int c = high ? ~held[s] : held[s];
      if (!all.present[c]) {
        all.insert(c);
      }
      double side = high ? all.upper[c] : all.lower[c];
      vertex.basis[s] = c;
      vertex.level[s] = Double.isFinite(side) ? side : all.nearest(c, 0);
    }
    vertex.refactorise();
  }
}
