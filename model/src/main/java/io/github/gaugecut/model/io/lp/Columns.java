package io.github.gaugecut.model.io.lp;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.io.CutLists;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the variable that each name in a file of rows stands for, or refuses to guess. */
public final class Columns {
  private static final Pattern PYOMO_ROW = Pattern.compile("(c_[elu]|r_[lu])_.+_");
  private static final Pattern PYOMO_NUMBERED_ROW = Pattern.compile("(c_[elu]|r_[lu])_x\\d+_");

  /** Names by position that start at 0, or whose letter gives the type. */
  private static final Pattern OTHER_NUMBERING = Pattern.compile("x0|[bi]\\d+|t_[xbi]\\d+");

  private static final String LABELS =
      "write the model and the LP file with io_options={'symbolic_solver_labels': True}";

  private Columns() {}

  /** Refuses rows whose names look like the model's, but come from another numbering. */
  public static void requireSameNames(Model model, CutLists.Rows rows) {
    if (rows.rows().stream().anyMatch(row -> isNamed(row, PYOMO_NUMBERED_ROW))) {
      throw new InputException(
          "Pyomo has numbered this LP file's variables in an order of its own, so x2 there need not be the model's x2; "
              + LABELS);
    }
    if (rows.lpFile()
        && hasNoNames(model)
        && (rows.rows().stream().anyMatch(row -> isNamed(row, PYOMO_ROW))
            || names(rows).stream().anyMatch(OTHER_NUMBERING.asMatchPredicate()))) {
      throw new InputException(
          "the model names its variables only by position, as x1, x2, ..., and the LP file has names of its own; keep the .col and .row files beside a .nl file. In Pyomo, "
              + LABELS);
    }
  }

  private static boolean isNamed(CutLists.Row row, Pattern pattern) {
    return pattern.matcher(row.name().replaceFirst(":(upper|lower)$", "")).matches();
  }

  /** Whether every name is the one that a reader makes up where the file gives none. */
  private static boolean hasNoNames(Model model) {
    return model.objective().name().equals(Objective.NONE.name())
        && areNumbered("x", model.variables().stream().map(Variable::name).toList())
        && areNumbered("c", model.constraints().stream().map(Constraint::name).toList());
  }

  private static boolean areNumbered(String prefix, List<String> names) {
    return IntStream.rangeClosed(1, names.size())
        .allMatch(k -> names.get(k - 1).equals(prefix + k));
  }

  private static Set<String> names(CutLists.Rows rows) {
    Set<String> names = new LinkedHashSet<>();
    rows.rows().forEach(row -> names.addAll(row.coefficients().keySet()));
    return names;
  }

  /**
   * The position of the variable for each name in the rows that has one. A variable goes by its own
   * name, by {@link CutLists#lpName} and by Pyomo's label. In a plain list its own name comes
   * first.
   *
   * @throws InputException if a name fits two variables, or two names in an LP file fit one
   */
  public static Map<String, Integer> match(List<Variable> variables, CutLists.Rows rows) {
    Map<String, Integer> matched = match(variables, rows, "");
    // SCIP's own LP has t_x for x. Beside a name of the model, that would be another variable.
    if (!rows.lpFile() || !matched.keySet().stream().allMatch(name -> name.startsWith("t_"))) {
      return matched;
    }
    Map<String, Integer> ofScip = match(variables, rows, "t_");
    if (matched.isEmpty()) {
      return ofScip;
    }
    if (ofScip.keySet().containsAll(matched.keySet())) {
      throw new InputException(
          "'%s' in the rows may be the model's own variable, or SCIP's name for another; rename one"
              .formatted(new TreeSet<>(matched.keySet()).first()));
    }
    return matched;
  }

  private static Map<String, Integer> match(
      List<Variable> variables, CutLists.Rows rows, String prefix) {
    Set<String> names = names(rows);
    Map<String, TreeSet<Integer>> fitting = new HashMap<>();
    Map<String, Integer> own = new HashMap<>();
    for (int v = 0; v < variables.size(); v++) {
      String name = variables.get(v).name();
      own.put(name, v);
      for (String spelling : spellings(prefix + name)) {
        if (names.contains(spelling)) {
          fitting.computeIfAbsent(spelling, unused -> new TreeSet<>()).add(v);
        }
      }
    }
    Map<String, Integer> matched = new HashMap<>();
    Map<Integer, String> nameOf = new HashMap<>();
    for (String name : names) {
      TreeSet<Integer> fits = fitting.get(name);
      if (!rows.lpFile() && own.containsKey(name)) {
        matched.put(name, own.get(name));
      } else if (fits != null) {
        String first = variables.get(fits.first()).name();
        if (fits.size() > 1) {
          throw new InputException(
              "'%s' in the rows may be the model's '%s' or its '%s', since LP files spell both so; rename one"
                  .formatted(name, first, variables.get(fits.last()).name()));
        }
        String earlier = nameOf.put(fits.first(), name);
        if (earlier != null && rows.lpFile()) {
          throw new InputException(
              "the LP file has two variables, '%s' and '%s', that may be the model's '%s'; rename one"
                  .formatted(earlier, name, first));
        }
        matched.put(name, fits.first());
      }
    }
    return matched;
  }

  /** A name as it is, and as LP files may have it. */
  public static List<String> spellings(String name) {
    return List.of(name, LpWriter.column(name), pyomoLabel(name));
  }

  /** As Pyomo's LPFileLabeler, whose table covers the first 256 characters. */
  private static String pyomoLabel(String name) {
    StringBuilder label = new StringBuilder();
    for (char c :
        name.replace('{', '(')
            .replace('}', ')')
            .replace('[', '(')
            .replace(']', ')')
            .toCharArray()) {
      boolean kept = c > 0xff || c == '(' || c == ')' || (c < 0x80 && Character.isLetterOrDigit(c));
      label.append(kept ? c : '_');
    }
    return label.toString();
  }
}
