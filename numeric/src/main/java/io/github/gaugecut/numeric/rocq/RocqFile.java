package io.github.gaugecut.numeric.rocq;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The parts of a file for Rocq. What has to be read stands at its start and at its end. */
final class RocqFile {
  private static final List<String> CHECKER =
      List.of("Numbers", "Polynomials", "Atoms", "Rules", "Trees", "Statements", "Decoding");

  private final Set<String> remarks = new LinkedHashSet<>();
  private final StringBuilder definitions = new StringBuilder();
  private final StringBuilder data = new StringBuilder();
  private final StringBuilder theorems = new StringBuilder();
  private final List<String> gaps = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** The binders of some real variables, with a space before them; empty if there are none. */
  static String binders(List<String> names) {
    return names.isEmpty() ? "" : " (" + words(names) + " : R)";
  }

  static String forAll(List<String> names) {
    return names.isEmpty() ? "" : "forall " + words(names) + " : R,\n  ";
  }

  static String applied(String function, List<String> names) {
    return names.isEmpty() ? function : function + " " + words(names);
  }

  private static String words(List<String> names) {
    return Lists.groups(names, 16).stream()
        .map(line -> String.join(" ", line))
        .collect(Collectors.joining("\n    "));
  }

  void remark(String text) {
    remarks.add(Identifiers.comment(text) + "\n");
  }

  /** Adds a definition that theorems use. */
  void define(String name, List<String> variables, String type, String body) {
    definitions.append(
        "Definition %s%s : %s :=\n  %s.\n\n".formatted(name, binders(variables), type, body));
  }

  void data(String name, String body) {
    data.append("Definition %s :=\n%s.\n".formatted(name, body));
  }

  /**
   * Has Rocq check a proof, and returns the term that then says that the premise implies the
   * conclusion at any point.
   */
  String check(String name, String premise, String conclusion, Encoding proof) {
    gaps.addAll(proof.gaps());
    data(name + "_conclusion", conclusion);
    data(name + "_words", proof.words().toString());
    data.append(
        """
        Lemma %1$s_checks : proves %2$s %1$s_conclusion (decode %1$s_words) = true.
        Proof. vm_cast_no_check (eq_refl true). Qed.
        """
            .formatted(name, premise));
    return "proves_sound _ _ _ " + name + "_checks";
  }

  /** Rocq's kernel compares the statement with the type of the data that is named as its proof. */
  void theorem(String name, String remark, String statement, String proof) {
    names.add(name);
    theorems.append(
        "%s\nTheorem %s :\n  %s.\nProof. exact_no_check Data.%s. Qed.\n\n"
            .formatted(Identifiers.comment(remark), name, statement, proof));
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  /**
   * Asks what the theorems assume. The first comes last, since that is the bound if there is one.
   */
  private String audit() {
    if (names.size() <= 2) {
      return names.stream()
          .map(name -> "Print Assumptions " + name + ".\n")
          .reduce("", (later, next) -> next + later);
    }
    return "Definition all_theorems :=\n  %s.\n\nPrint Assumptions all_theorems.\n"
        .formatted(Lists.balanced(names, (a, b) -> "(let _ := " + a + " in\n  " + b + ")"));
  }

  /** What could not be proved. Rocq rejects the file unless this is empty. */
  List<String> gaps() {
    return gaps;
  }

  /** The text, in pieces. */
  List<String> text() {
    return List.of(
        """
        (* Written by gaugecut. Check it with coqc. Read what comes before the module Checker and
           what comes after the module Data: Rocq's kernel vouches for everything between. *)

        """,
        source("Prelude") + "\n" + String.join("", remarks) + definitions,
        CHECKER.stream()
            .map(RocqFile::source)
            .collect(Collectors.joining("\n", "Module Checker.\n\n", "\nEnd Checker.\n\n")),
        "Module Data.\nImport List.ListNotations Uint63 Checker.\nLocal Open Scope list_scope.\n\n",
        data.toString(),
        "\nEnd Data.\n\n" + theorems + audit());
  }

  private static String source(String name) {
    try (InputStream text = RocqFile.class.getResourceAsStream(name + ".v")) {
      return new String(Objects.requireNonNull(text, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
