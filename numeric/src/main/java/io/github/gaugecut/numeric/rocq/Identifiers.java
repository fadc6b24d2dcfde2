package io.github.gaugecut.numeric.rocq;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a model's names into identifiers that mean nothing else to Rocq, and into comments. */
final class Identifiers {
  /** Rocq's keywords, and the words that a theorem uses. */
  private static final String RESERVED =
      """
      Axiom CoFixpoint Definition Eval Fixpoint Hypothesis Inline Parameter Prop SProp Set Theorem
      Type Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod
      return then using where with IF
      R True False Rabs Rmax Rmin Rpower exp ln sqrt integer power
      feasible objective bound infeasible point_is_feasible all_theorems Checker Data
      """;

  private static final int LONGEST = 80;

  private final Set<String> taken = new HashSet<>(List.of(RESERVED.strip().split("\\s+")));

  /** A new identifier for each name. A name that is one already is kept, if it is free. */
  List<String> of(List<String> names) {
    Set<String> kept = new HashSet<>();
    names.stream().filter(name -> name.equals(plain(name)) && taken.add(name)).forEach(kept::add);
    return names.stream().map(name -> kept.contains(name) ? name : fresh(name)).toList();
  }

  String fresh(String name) {
    String stem = plain(name);
    String identifier = taken.contains(stem) ? stem + "'" : stem;
    for (int k = 2; !taken.add(identifier); k++) {
      identifier = stem + "'" + k;
    }
    return identifier;
  }

  private static String plain(String name) {
    String word = name.replaceAll("[^A-Za-z0-9_]+$", "").replaceAll("[^A-Za-z0-9_]+", "_");
    word = word.substring(0, Math.min(word.length(), LONGEST));
    return word.matches("[A-Za-z].*") ? word : "v" + word;
  }

  /** Rocq's comments nest and hold strings, so no star and no quote gets into one. */
  static String comment(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || "*\"\\".indexOf(c) >= 0
                    ? "\\u{" + Integer.toHexString(c) + "}"
                    : Character.toString(c))
        .collect(Collectors.joining("", "(* ", " *)"));
  }
}
