package io.github.gaugecut.model;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A mixed-integer program. Expressions refer to variables by their position in the list. Its origin
 * is no part of its meaning, so equality and the hash leave that out.
 */
public record Model(
    List<Variable> variables, List<Constraint> constraints, Objective objective, Origin origin) {
  /**
   * What it takes to match another solver's answer with the model.
   *
   * @param switches how many binaries at the end the reader added, for SOS sets and the like
   * @param nl whether the variables are in the order of a {@code .nl} file
   * @param unnamed whether the reader made their names up
   * @param unordered whether the file does not list them, so that they come as first mentioned
   */
  @Internal
  public record Origin(int switches, boolean nl, boolean unnamed, boolean unordered) {
    static final Origin PLAIN = new Origin(0, false, false, false);
  }

  public Model(List<Variable> variables, List<Constraint> constraints, Objective objective) {
    this(variables, constraints, objective, Origin.PLAIN);
  }

  /** Refuses repeated names, unknown variables and models beyond the {@link Limits}. */
  @Bounded("the sum is a long, and tested after each int")
  public Model {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
    requireDistinct("variables", variables.stream().map(Variable::name).toList());
    requireDistinct("constraints", constraints.stream().map(Constraint::name).toList());
    List<Expr> expressions = new ArrayList<>(List.of(objective.function()));
    constraints.forEach(constraint -> expressions.add(constraint.body()));
    long nodes = 0;
    int count = variables.size();
    for (Expr expr : expressions) {
      nodes += expr.size();
      Limits.require(nodes, Limits.NODES, "operators and operands");
      Limits.require(expr.depth(), Limits.DEPTH, "levels of nesting");
      expr.forEach(
          node -> {
            if (node.op() == Op.VARIABLE && (node.index() < 0 || node.index() >= count)) {
              throw new InputException("there is no variable with index " + node.index());
            }
          });
    }
  }

  private static void requireDistinct(String kind, List<String> names) {
    Limits.require(names.size(), Limits.ENTITIES, kind);
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("two " + kind + " are called '" + name + "'; rename one");
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model that
        && variables.equals(that.variables)
        && constraints.equals(that.constraints)
        && objective.equals(that.objective);
  }

  @Override
  public int hashCode() {
    return Objects.hash(variables, constraints, objective);
  }

  /** The name of the variable at a position. */
  public String name(int variable) {
    return variables.get(variable).name();
  }

  /**
   * The SHA-256 of the canonical model, in hexadecimal. Names, order, bounds and the trees of the
   * expressions count; layout, comments and the spelling of numbers do not.
   */
  public String sha256() {
    StringBuilder text = new StringBuilder();
    for (Variable v : variables) {
      text.append(v.integer() ? "integer " : "real ").append(quoted(v.name()));
      text.append(v.lower()).append(' ').append(v.upper()).append('\n');
    }
    for (Constraint c : constraints) {
      text.append("constraint ")
          .append(quoted(c.name()))
          .append(c.lower())
          .append(' ')
          .append(c.upper());
      appendPostfix(c.body(), text);
    }
    appendPostfix(
        objective.function(), text.append(objective.maximise() ? "maximise" : "minimise"));
    try {
      byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private static String quoted(String name) {
    return name.length() + ":" + name + " ";
  }

  private static void appendPostfix(Expr expr, StringBuilder text) {
    expr.forEach(
        node -> {
          switch (node.op()) {
            case CONSTANT -> text.append(' ').append(node.value());
            case VARIABLE -> text.append(" v").append(node.index());
            default -> text.append(' ').append(node.op()).append(node.operands().size());
          }
        });
    text.append('\n');
  }
}
