package io.github.gaugecut.checks.factor;

import io.github.gaugecut.model.Bounded;
import io.github.gaugecut.model.Work;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An order of elimination with little fill, by the approximate degrees of Amestoy, Davis and Duff.
 * An eliminated node stands for the clique of its neighbours, so the graph never grows.
 */
final class MinimumDegree {
  private static final int[] NONE = {};

  /** For a live node, the live nodes next to it; for an eliminated one, its clique. */
  private final int[][] neighbours;

  private final int[][] cliques;
  private final int[] degree;
  private final boolean[] gone;
  private final boolean[] absorbed;

  /** The last pivot whose clique held the node, or which touched the clique. */
  private final int[] seenBy;

  /** How many members of a clique lie outside that of the last pivot. */
  private final int[] outside;

  /** Each entry is a degree and a node. One whose degree is out of date is passed over. */
  private final PriorityQueue<Long> queue = new PriorityQueue<>();

  private MinimumDegree(int[][] graph) {
    int n = graph.length;
    neighbours = graph;
    cliques = new int[n][];
    Arrays.fill(cliques, NONE);
    degree = new int[n];
    gone = new boolean[n];
    absorbed = new boolean[n];
    seenBy = new int[n];
    Arrays.fill(seenBy, -1);
    outside = new int[n];
  }

  /** The nodes in order, for a matrix whose i-th row has these columns up to the diagonal. */
  @Bounded("a count of neighbours")
  static int[] of(int[][] pattern) {
    int[] count = new int[pattern.length];
    for (int i = 0; i < pattern.length; i++) {
      for (int j : pattern[i]) {
        count[i] += i == j ? 0 : 1;
        count[j] += i == j ? 0 : 1;
      }
    }
    int[][] graph = new int[pattern.length][];
    Arrays.setAll(graph, i -> new int[count[i]]);
    for (int i = 0; i < pattern.length; i++) {
      for (int j : pattern[i]) {
        if (i != j) {
          graph[i][--count[i]] = j;
          graph[j][--count[j]] = i;
        }
      }
    }
    return new MinimumDegree(graph).order();
  }

  @Bounded("a degree and a node each fill half of a long")
  private int[] order() {
    int n = degree.length;
    int left = 0;
    for (int i = 0; i < n; i++) {
      // A node that is next to very many goes last, or each step would have to look at it.
      gone[i] = neighbours[i].length > 10 * Math.sqrt(n);
      left += gone[i] ? 0 : 1;
      enqueue(i, neighbours[i].length);
    }
    Set<Integer> order = new LinkedHashSet<>();
    while (!queue.isEmpty()) {
      long entry = queue.remove();
      int pivot = (int) entry;
      if (!gone[pivot] && degree[pivot] == entry >> 32) {
        order.add(pivot);
        if (eliminate(pivot) == --left) {
          break;
        }
      }
    }
    // What is left is one clique, and the nodes that were set aside.
    IntStream.range(0, n).filter(i -> !gone[i]).forEach(order::add);
    IntStream.range(0, n).forEach(order::add);
    return order.stream().mapToInt(i -> i).toArray();
  }

  @Bounded("a degree and a node each fill half of a long")
  private void enqueue(int node, int estimate) {
    degree[node] = estimate;
    queue.add((long) estimate << 32 | node);
  }

  /** Returns the size of the pivot's clique. */
  @Bounded("an estimate is at most the number of entries")
  private int eliminate(int pivot) {
    gone[pivot] = true;
    IntStream.Builder members = IntStream.builder();
    collect(neighbours[pivot], pivot, members);
    for (int clique : cliques[pivot]) {
      collect(absorbed[clique] ? NONE : neighbours[clique], pivot, members);
      absorbed[clique] = true;
    }
    int[] own = members.build().toArray();
    neighbours[pivot] = own;
    for (int node : own) {
      Work.charge(10.0 + cliques[node].length + neighbours[node].length);
      for (int clique : cliques[node]) {
        outside[clique] =
            (seenBy[clique] == pivot ? outside[clique] : neighbours[clique].length) - 1;
        seenBy[clique] = pivot;
      }
    }
    for (int node : own) {
      int estimate = own.length - 1;
      int[] kept = new int[cliques[node].length + 1];
      int count = 0;
      for (int clique : cliques[node]) {
        absorbed[clique] |= outside[clique] == 0;
        if (!absorbed[clique]) {
          kept[count++] = clique;
          estimate += outside[clique];
        }
      }
      kept[count++] = pivot;
      cliques[node] = Arrays.copyOf(kept, count);
      count = 0;
      for (int other : neighbours[node]) {
        if (!gone[other] && seenBy[other] != pivot) {
          neighbours[node][count++] = other;
        }
      }
      neighbours[node] = Arrays.copyOf(neighbours[node], count);
      enqueue(node, Math.min(estimate + count, degree[node] + own.length - 1));
    }
    return own.length;
  }

  private void collect(int[] nodes, int pivot, IntStream.Builder members) {
    for (int node : nodes) {
      if (!gone[node] && seenBy[node] != pivot) {
        seenBy[node] = pivot;
        members.add(node);
      }
    }
  }
}
