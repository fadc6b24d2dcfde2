package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.rows.Pool;
import io.github.gaugecut.numeric.rows.PoolRow;
import io.github.gaugecut.numeric.rows.Reason;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stores the visits to a tree's nodes as they come, from any thread. Beyond a size they go to a
 * temporary file. Each node keeps its own bound, so a proof may end at any that is high enough.
 */
public final class Transcript implements AutoCloseable {
  private static final long IN_MEMORY = 128L << 20;

  /** What checking and writing take, in the units of {@code Simplex.work}. */
  private static final int FOR_A_STEP = 5_000;

  private static final int FOR_A_ROW = 900;
  private static final int FOR_AN_ENTRY = 60;
  private static final int FOR_A_CUT = 400_000;

  /** A place in the tree. */
  public static final class Node {
    private byte @Nullable [] bytes;
    private long offset;
    private int length;
    private float cost;
    private double bound = Double.NEGATIVE_INFINITY;
    private @Nullable Node low;
    private @Nullable Node high;

    /** The child in the low branch (0) or in the high one (1), of a node that is split. */
    public Node child(int way) {
      return Objects.requireNonNull(way == 0 ? low : high);
    }

    boolean isVisited() {
      return length > 0;
    }

    /** Whether a proof of this level must go on below it. */
    boolean isSplitFor(double level) {
      return low != null && bound < level;
    }

    /** The bound that its own weights give, without the objective's constant. */
    double bound() {
      return bound;
    }

    /** About the work of checking it. */
    double cost() {
      return cost;
    }
  }

  private final Pool pool;
  private final Node root = new Node();
  private final BitSet counted = new BitSet();
  private @Nullable FileChannel file;
  private long stored;
  private long end;
  private double cost;

  public Transcript(Pool pool) {
    this.pool = pool;
  }

  public Node root() {
    return root;
  }

  /** About the work of checking and writing all of it, in the units of {@code Simplex.work}. */
  public synchronized double cost() {
    return cost;
  }

  /** Stores a visit, in place of any earlier one and all that was below it. */
  public synchronized void put(Node node, Visit visit, double bound) {
    if (node == root) {
      cost = 0;
      counted.clear();
    }
    boolean weighed = visit.variable() < 0 || visit.fixes();
    node.cost =
        FOR_A_STEP + costOf(visit.narrowing(), 4) + (weighed ? costOf(visit.duals().at(), 1) : 0);
    cost += node.cost;
    node.bound = bound;
    node.low = visit.variable() < 0 ? null : new Node();
    node.high = visit.variable() < 0 ? null : new Node();
    byte[] bytes = visit.toBytes();
    stored += bytes.length;
    node.length = bytes.length;
    node.bytes = stored <= IN_MEMORY ? bytes : null;
    node.offset = end;
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); node.bytes == null && rest.hasRemaining(); ) {
        end += file().write(rest, end);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private float costOf(int[] sides, int passes) {
    float sum = 0;
    for (int side : sides) {
      PoolRow row = pool.row(side < 0 ? ~side : side);
      sum += FOR_A_ROW + passes * FOR_AN_ENTRY * row.left().size();
      if (!(row.reason() instanceof Reason.Numbered) && !counted.get(row.id())) {
        counted.set(row.id());
        // A nogood is two leaves, which cannot be left out in a hurry.
        float own =
            row.reason() instanceof Reason.Conflict conflict
                ? 2 * (4 * FOR_A_STEP + costOf(conflict.weights().at(), 1))
                : FOR_A_CUT;
        cost += own;
      }
    }
    return sum;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("gaugecut", ".tree"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  private static InputException failure(IOException cause) {
    return InputException.cannot(
        "keep the proof's tree in", "a file in " + System.getProperty("java.io.tmpdir"), cause);
  }

  /** The bound that the whole tree gives. A node that is not visited has its parent's. */
  public double bound() {
    record Below(Node node, double inherited) {}
    double least = Double.POSITIVE_INFINITY;
    for (Deque<Below> stack = new ArrayDeque<>(List.of(new Below(root, root.bound)));
        !stack.isEmpty(); ) {
      Below next = stack.pop();
      double bound = Math.max(next.inherited(), next.node().bound);
      if (next.node().isSplitFor(least)) {
        stack.push(new Below(next.node().child(1), bound));
        stack.push(new Below(next.node().child(0), bound));
      } else {
        least = Math.min(least, bound);
      }
    }
    return least;
  }

  /** Tells of each node that a proof of this level has at or below the given one. */
  static void walk(Node top, double level, Consumer<Node> visitor) {
    for (Deque<Node> stack = new ArrayDeque<>(List.of(top)); !stack.isEmpty(); ) {
      Node node = stack.pop();
      visitor.accept(node);
      if (node.isSplitFor(level)) {
        stack.push(node.child(1));
        stack.push(node.child(0));
      }
    }
  }

  Visit read(Node node) {
    if (!node.isVisited()) {
      return Visit.leaf(new int[0], Sparse.EMPTY, true, 0);
    }
    if (node.bytes != null) {
      return Visit.from(ByteBuffer.wrap(node.bytes));
    }
    ByteBuffer bytes = ByteBuffer.allocate(node.length);
    try {
      while (bytes.hasRemaining()) {
        if (file().read(bytes, node.offset + bytes.position()) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return Visit.from(bytes.flip());
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
