package io.github.gaugecut.cli;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts verdicts as they come, and keeps only the few that a reader needs to see. */
final class Tally {
  private static final int MOST_DETAILS = 10;

  private final Model model;
  private final boolean showSlack;
  private final Map<Validity, Long> valid = new EnumMap<>(Validity.class);
  private final Map<Answer, Long> supporting = new EnumMap<>(Answer.class);
  private final Map<Answer, Long> gauge = new EnumMap<>(Answer.class);
  private final Set<String> assumptions = new LinkedHashSet<>();

  /** The lines on some cuts, by urgency: refuted, undecided, slack. */
  private final SortedMap<Integer, List<List<String>>> details = new TreeMap<>();

  private long noteworthy;
  private long cuts;
  private long onAddedSets;
  private boolean tightened;
  private @Nullable String firstBad;
  private @Nullable CutVerdict worst;

  /** With {@code showSlack}, valid cuts that miss their set are worth a detail too. */
  Tally(Model model, boolean showSlack) {
    this.model = model;
    this.showSlack = showSlack;
  }

  static boolean isFractional(Vector point, Model model) {
    return Arrays.stream(point.variables())
        .anyMatch(
            v ->
                v < model.variables().size()
                    && model.variables().get(v).integer()
                    && !point.get(v).isInteger());
  }

  void add(CutVerdict verdict, IntFunction<String> names) {
    count(verdict.cut().name(), verdict.valid(), verdict.supporting());
    verdict.gaugeSubgradient().ifPresent(answer -> gauge.merge(answer, 1L, Long::sum));
    assumptions.addAll(verdict.assumptions());
    onAddedSets += verdict.setKind() == CutVerdict.SetKind.ADDED ? 1 : 0;
    tightened |= verdict.withinTightenedBounds();
    if (verdict.gapHigh().isFinite()
        && (worst == null || verdict.gapHigh().compareTo(worst.gapHigh()) < 0)) {
      worst = verdict;
    }
    if (verdict.valid() == Validity.REFUTED || verdict.valid() == Validity.UNKNOWN) {
      detail(verdict.valid() == Validity.REFUTED ? 0 : 1, () -> describe(verdict, names));
    } else if (verdict.valid() != Validity.ASSUMED && !verdict.reason().isEmpty()) {
      detail(2, () -> describe(verdict, names));
    } else if (showSlack && verdict.supporting() == Answer.REFUTED) {
      detail(3, () -> describe(verdict, names));
    }
  }

  /** Counts a row that could not be judged at all. */
  void addUnknown(String name, String reason) {
    count(name, Validity.UNKNOWN, Answer.UNKNOWN);
    detail(1, () -> List.of(Quoting.name(name) + ": valid unknown", "reason: " + reason));
  }

  private void count(String name, Validity validity, Answer supports) {
    cuts++;
    valid.merge(validity, 1L, Long::sum);
    supporting.merge(supports, 1L, Long::sum);
    firstBad = firstBad == null && validity == Validity.REFUTED ? name : firstBad;
  }

  private void detail(int urgency, Supplier<List<String>> lines) {
    noteworthy++;
    List<List<String>> kept = details.computeIfAbsent(urgency, unused -> new ArrayList<>());
    if (kept.size() < MOST_DETAILS) {
      kept.add(lines.get());
    }
  }

  private List<String> describe(CutVerdict verdict, IntFunction<String> names) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                Quoting.name(verdict.cut().name())
                    + " on "
                    + verdict.describeSet()
                    + (verdict.withinTightenedBounds() ? ", within the tightened bounds: " : ": ")
                    + Text.cut(verdict.cut(), names),
                Text.verdicts(verdict)));
    verdict
        .setFunction()
        .ifPresent(g -> lines.add("its set is " + Text.formula(g, names) + " <= 0"));
    if (!verdict.tightenedBounds().isEmpty()) {
      lines.add(
          "it takes "
              + Text.shortened(
                  verdict.tightenedBounds().stream()
                      .map(
                          v ->
                              Quoting.name(v.name())
                                  + " in "
                                  + Text.interval(v.lower(), v.upper(), 7))
                      .collect(Collectors.joining(", "))));
    }
    verdict
        .witness()
        .ifPresent(
            witness -> {
              lines.add("it cuts off " + Text.exactPoint(witness, names));
              if (verdict.witnessRadius().signum() > 0) {
                lines.add(
                    "each to within " + verdict.witnessRadius().round(2, RoundingMode.CEILING));
              }
              lines.add(
                  isFractional(witness, model)
                      ? "that point is fractional, so the cut may still hold for integer points; --integer judges it on those"
                      : "");
            });
    verdict
        .corrected()
        .ifPresent(
            cut ->
                lines.add(
                    "its right-hand side "
                        + Text.number(verdict.cut().rhs())
                        + (verdict.valid() == Validity.PROVED
                            ? " can be tightened to "
                            : " is repaired by ")
                        + cut.rhs().round(17, RoundingMode.CEILING)));
    lines.add(verdict.reason().isEmpty() ? "" : "reason: " + verdict.reason());
    lines.add(verdict.note().isEmpty() ? "" : "unchecked note: " + Quoting.text(verdict.note()));
    lines.removeIf(String::isEmpty);
    return lines;
  }

  long count(Validity validity) {
    return valid.getOrDefault(validity, 0L);
  }

  long cuts() {
    return cuts;
  }

  List<String> assumptions() {
    return List.copyOf(assumptions);
  }

  Exit exit(boolean assumeConvex) {
    if (count(Validity.REFUTED) > 0) {
      return Exit.REFUTED;
    }
    return count(Validity.UNKNOWN) > 0 || (count(Validity.ASSUMED) > 0 && !assumeConvex)
        ? Exit.UNDECIDED
        : Exit.DONE;
  }

  /** The figures of the whole sequence. */
  void writeSummary(Json json) {
    json.count("cuts", cuts).text("firstRefuted", firstBad);
    json.object(
        "valid",
        () ->
            Arrays.stream(Validity.values())
                .forEach(validity -> json.count(validity.toString(), count(validity))));
    json.measure(
        "supportingShare",
        cuts == 0 ? 0 : supporting.getOrDefault(Answer.PROVED, 0L) / (double) cuts);
    CutVerdict deepest = worst;
    if (deepest != null) {
      json.object(
          "worst",
          () ->
              json.text("name", deepest.cut().name())
                  .texts("gap", List.of(deepest.gapLow(), deepest.gapHigh())));
    }
  }

  void printCounts(Text text) {
    text.heading(
        Text.count(cuts, "cut") + (tightened ? ", on sets within the tightened bounds" : ""));
    if (cuts > 0) {
      if (onAddedSets > 0) {
        text.row("sets", onAddedSets + " on inequalities that steps have added");
      }
      text.row("valid", counts(valid));
      text.row("supporting", counts(supporting));
      long without = cuts - gauge.values().stream().mapToLong(count -> count).sum();
      text.row(
          "gauge subgradient",
          Stream.of(counts(gauge), without == 0 ? "" : without + " without a centre")
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", ")));
    }
  }

  void printSequence(Text text) {
    if (firstBad != null) {
      text.row("first refuted", Quoting.name(firstBad));
    }
    if (worst != null) {
      text.row(
          "worst gap",
          Text.interval(worst.gapLow(), worst.gapHigh(), 3)
              + ", at "
              + Quoting.name(worst.cut().name()));
      text.row(
          "share supporting",
          Text.number(100.0 * supporting.getOrDefault(Answer.PROVED, 0L) / cuts, 3) + "%");
    }
  }

  private static String counts(Map<?, Long> counts) {
    return counts.entrySet().stream()
        .map(entry -> entry.getValue() + " " + entry.getKey())
        .collect(Collectors.joining(", "));
  }

  void printDetails(Text text) {
    text.endSummary();
    details.values().stream()
        .flatMap(List::stream)
        .limit(MOST_DETAILS)
        .forEach(
            lines -> {
              text.heading(lines.get(0));
              lines.subList(1, lines.size()).forEach(line -> text.line("  " + line));
            });
    if (noteworthy > MOST_DETAILS) {
      text.heading("... and " + (noteworthy - MOST_DETAILS) + " more; --json has them all.");
    }
  }
}
