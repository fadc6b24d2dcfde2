package io.github.gaugecut.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An expression laid out for loops: equal subexpressions are merged, operands come before their
 * operator, and the last node is the whole.
 */
@Internal
public final class Circuit {
  private final List<Expr> nodes = new ArrayList<>();
  private final List<int[]> operands = new ArrayList<>();
  private final int[] variables;
  private long links;

  public Circuit(Expr expr) {
    variables = expr.variables();
    Places placed = new Places();
    for (int variable : variables) {
      place(Expr.variable(variable), placed);
    }
    place(expr, placed);
  }

  /** Finds nodes by their hash codes. A map would take most of the time of a large model. */
  private final class Places {
    /** One more than a node's position, or zero. At most half of the slots are in use. */
    private int[] slots = new int[16];

    private int[] hashes = new int[16];

    @Bounded("a hash code may wrap")
    private int home(Expr expr) {
      return (expr.hashCode() * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(slots.length - 1);
    }

    /** The slot of a node, or an empty one. */
    int find(Expr expr) {
      int slot = home(expr);
      while (slots[slot] > 0
          && !(hashes[slot] == expr.hashCode() && nodes.get(slots[slot] - 1).equals(expr))) {
        Work.charge(1);
        slot = (slot + 1) & (slots.length - 1);
      }
      return slot;
    }

    void enter(int position) {
      if (position >= slots.length / 2) {
        slots = new int[Math.multiplyExact(slots.length, 4)];
        hashes = new int[slots.length];
        IntStream.range(0, position).forEach(this::enter);
      }
      int slot = home(nodes.get(position));
      while (slots[slot] > 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = position + 1;
      hashes[slot] = nodes.get(position).hashCode();
    }
  }

  private int place(Expr expr, Places placed) {
    int known = placed.slots[placed.find(expr)];
    if (known > 0) {
      return known - 1;
    }
    int[] positions = new int[expr.operands().size()];
    // Dearer than its time, since circuits are kept.
    Work.charge(50 + 3.0 * positions.length);
    for (int k = 0; k < positions.length; k++) {
      positions[k] = place(expr.operand(k), placed);
    }
    links = Math.addExact(links, Math.max(1, positions.length));
    nodes.add(expr);
    operands.add(positions);
    placed.enter(nodes.size() - 1);
    return nodes.size() - 1;
  }

  public int size() {
    return nodes.size();
  }

  /** The leaves, and the operands of all other nodes: what an evaluation has to touch. */
  public long links() {
    return links;
  }

  public Expr node(int position) {
    return nodes.get(position);
  }

  /** The whole expression. */
  public Expr root() {
    return nodes.get(nodes.size() - 1);
  }

  /** The positions of a node's operands. Callers must not change the array. */
  public int[] operands(int position) {
    return operands.get(position);
  }

  /** The variables, ascending; the k-th is the node at position k. Callers must not change it. */
  public int[] variables() {
    return variables;
  }
}
