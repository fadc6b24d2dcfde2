package io.github.gaugecut.properties;

import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Jobs on one machine, with a big M for the order of each pair. The same few orders close node
 * after node, so the search learns nogoods.
 */
final class Schedules {
  private final int[] lengths;
  private final int[] releases;

  Schedules(int jobs, int seed) {
    Random random = new Random(seed);
    lengths = random.ints(jobs, 2, 9).toArray();
    releases = random.ints(jobs, 0, 12).toArray();
  }

  /** The orders are integers up to 50, which only trying them shows to be binary. */
  Model model() {
    StringBuilder variables = new StringBuilder();
    StringBuilder rows = new StringBuilder();
    List<String> costs = new ArrayList<>();
    for (int i = 0; i < lengths.length; i++) {
      variables.append("var t%d >= %d, <= 90;".formatted(i, releases[i]));
      costs.add("%d*t%d".formatted(1 + i, i));
      for (int j = 0; j < i; j++) {
        String first = "b" + i + "_" + j;
        variables.append("var %s integer >= 0, <= 50;".formatted(first));
        rows.append("t%d + %d <= t%d + 100*(1 - %s);".formatted(i, lengths[i], j, first));
        rows.append("t%d + %d <= t%d + 100*%s;".formatted(j, lengths[j], i, first));
      }
    }
    return Models.parse(variables + "minimize " + String.join(" + ", costs) + ";" + rows);
  }

  /** By trying every order. */
  int optimum() {
    return least(0, 0);
  }

  private int least(int done, int time) {
    int least = done == (1 << lengths.length) - 1 ? 0 : Integer.MAX_VALUE;
    for (int i = 0; i < lengths.length; i++) {
      if ((done >> i & 1) == 0) {
        int start = Math.max(time, releases[i]);
        least = Math.min(least, (1 + i) * start + least(done | 1 << i, start + lengths[i]));
      }
    }
    return least;
  }

  /** Whether a certificate has the lemma of a nogood: only that narrows after a branch. */
  static boolean hasNogood(String certificate) {
    return certificate
        .lines()
        .anyMatch(line -> line.matches(".*\"lemma\".*\"branch\".*\"narrow\".*"));
  }
}
