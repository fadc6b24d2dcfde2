package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.Inference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A proved {@link Goal}. The only way to get one is {@link #by}, which applies a rule to premises
 * that are proved already. So whatever chooses the rules need not be trusted.
 */
public final class Derivation {
  private final Goal goal;
  private final Rule rule;
  private final List<Rational> numbers;
  private final List<Derivation> premises;

  private Derivation(Goal goal, Rule rule, List<Rational> numbers, List<Derivation> premises) {
    this.goal = goal;
    this.rule = rule;
    this.numbers = numbers;
    this.premises = premises;
  }

  /** Null unless the rule applies and the prover proves each of its premises, asked in order. */
  public static @Nullable Derivation by(
      Goal goal, Rule rule, List<Rational> numbers, Function<Goal, @Nullable Derivation> prover) {
    List<Goal> needed = rule.premises(goal, numbers);
    if (needed == null) {
      return null;
    }
    List<Derivation> premises = new ArrayList<>();
    for (Goal premise : needed) {
      Derivation proof = prover.apply(premise);
      if (proof == null || !proof.proves(premise)) {
        return null;
      }
      premises.add(proof);
    }
    return new Derivation(goal, rule, List.copyOf(numbers), List.copyOf(premises));
  }

  public boolean proves(Goal statement) {
    return Objects.equals(goal, statement);
  }

  public Goal goal() {
    return goal;
  }

  Inference inference() {
    return new Inference(rule.toString(), numbers);
  }

  public Rule rule() {
    return rule;
  }

  /** The name of the rule, for a person. */
  public String word() {
    String word = rule.toString().replaceFirst(":.*", "");
    return word.equals("monomial") && premises.size() == 1 ? "power" : word;
  }

  public List<Derivation> premises() {
    return premises;
  }

  /** For a person: the rules used on the function's parts, outermost first, each once. */
  public List<String> rules() {
    Set<String> rules = new LinkedHashSet<>();
    Set<Derivation> seen = new HashSet<>();
    for (Deque<Derivation> queue = new ArrayDeque<>(List.of(this)); !queue.isEmpty(); ) {
      Derivation next = queue.remove();
      next = next.rule == Rule.WHOLE ? next.premises.get(next.premises.size() - 1) : next;
      if ((next.goal instanceof Goal.Part || next.rule == Rule.MONOTONE) && seen.add(next)) {
        rules.add(next.word());
        queue.addAll(next.premises);
      }
    }
    return List.copyOf(rules);
  }
}
