package io.github.gaugecut.numeric.rows;

import io.github.gaugecut.numeric.lp.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The nogoods that one thread narrows its nodes by. Each is looked at only when one of two of its
 * values is taken, and then watches others that are not (Moskewicz and others, 2001).
 */
public final class Nogoods {
  private static final class Watched {
    final Nogood nogood;

    /** The first two are watched. */
    final int[] values;

    long lastUse;

    Watched(Nogood nogood, long now) {
      this.nogood = nogood;
      values = nogood.values.clone();
      lastUse = now;
    }
  }

  private final Pool pool;
  private final int most;
  private final List<Watched> all = new ArrayList<>();

  /** For each value, the places in that list of those that watch it. */
  private final Ints[] watchers;

  private final boolean[] taken;
  private long clock;
  private long work;

  /** Once it has the most, it forgets the half that has gone unused for longest. */
  public Nogoods(Pool pool, int most) {
    this.pool = pool;
    this.most = most;
    watchers = new Ints[2 * pool.variables()];
    taken = new boolean[watchers.length];
    for (int v : pool.integers()) {
      watchers[2 * v] = new Ints();
      watchers[2 * v + 1] = new Ints();
    }
  }

  public long work() {
    return work;
  }

  public void add(Nogood nogood) {
    if (all.size() == most) {
      List<Watched> kept = new ArrayList<>(all);
      kept.sort(Comparator.comparingLong(watched -> -watched.lastUse));
      all.clear();
      for (int v : pool.integers()) {
        watchers[2 * v].truncate(0);
        watchers[2 * v + 1].truncate(0);
      }
      kept.subList(0, most / 2).forEach(this::watch);
    }
    watch(new Watched(nogood, ++clock));
  }

  private void watch(Watched watched) {
    for (int k = 0; k < Math.min(2, watched.values.length); k++) {
      watchers[watched.values[k]].add(all.size());
    }
    all.add(watched);
  }

  /** Queues the rows of those that lack at most one value in a domain. Says if there were any. */
  public boolean wake(Domain domain) {
    if (all.isEmpty()) {
      return false;
    }
    int[] integers = pool.integers();
    for (int v : integers) {
      taken[2 * v] = domain.lower(v) >= 1;
      taken[2 * v + 1] = domain.upper(v) <= 0;
    }
    work += 5L * integers.length;
    boolean woken = false;
    for (int v : integers) {
      if (taken[2 * v] || taken[2 * v + 1]) {
        woken |= wake(taken[2 * v] ? 2 * v : 2 * v + 1, domain);
      }
    }
    return woken;
  }

  private boolean wake(int value, Domain domain) {
    Ints places = watchers[value];
    boolean woken = false;
    int kept = 0;
    for (int k = 0; k < places.size(); k++) {
      Watched watched = all.get(places.get(k));
      int[] values = watched.values;
      int mine = values[0] == value ? 0 : 1;
      int next = 2;
      while (next < values.length && taken[values[next]]) {
        next++;
      }
      if (next < values.length) {
        values[mine] = values[next];
        values[next] = value;
        watchers[values[mine]].add(places.get(k));
        continue;
      }
      places.set(kept++, places.get(k));
      PoolRow row =
          values.length > 1 && taken[values[1 - mine] ^ 1] ? null : watched.nogood.row(pool);
      if (row != null) {
        watched.lastUse = clock;
        domain.enqueue(row.id());
        woken = true;
      }
    }
    work += 25L * places.size();
    places.truncate(kept);
    return woken;
  }
}
