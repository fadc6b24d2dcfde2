package io.github.gaugecut.model.io;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads OSiL, the XML instance format of COIN-OR's Optimization Services. */
final class OsilReader {
  private static final int OBJECTIVE = -1;

  private final XmlInput xml;
  private final TreeBuilder tree = new TreeBuilder();
  private final List<Variable> variables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final Map<Integer, List<Expr>> terms = new HashMap<>();
  private final Names variableNames = new Names(List.of());
  private final Names constraintNames = new Names(List.of());
  private @Nullable Objective objective;
  private @Nullable InputException deferred;
  private long entries;

  private OsilReader(XmlInput xml) {
    this.xml = xml;
  }

  static Model read(Source source) {
    XmlInput xml = new XmlInput(source);
    OsilReader reader = new OsilReader(xml);
    Model model;
    try {
      model = reader.model();
    } catch (InputException e) {
      throw e.at(xml.place());
    }
    if (reader.deferred != null) {
      throw reader.deferred;
    }
    return model;
  }

  /**
   * Counts that do not fit are reported last, since a feature that is not supported is the likelier
   * cause.
   */
  private void defer(String complaint) {
    deferred = deferred == null ? new InputException(complaint).at(xml.place()) : deferred;
  }

  private Model model() {
    if (!xml.nextChild() || !xml.element().equals("osil")) {
      throw new InputException("expected <osil> but found <" + xml.element() + ">");
    }
    while (xml.nextChild()) {
      switch (xml.element()) {
        case "instanceHeader" -> xml.skip();
        case "instanceData" -> instanceData();
        default -> throw xml.unsupported();
      }
    }
    for (int k = 0; k < constraints.size(); k++) {
      Constraint c = constraints.get(k);
      constraints.set(k, new Constraint(c.name(), c.lower(), row(k), c.upper()));
    }
    Objective goal = objective == null ? Objective.NONE : objective;
    return new Model(
        variables, constraints, new Objective(goal.name(), goal.maximise(), row(OBJECTIVE)));
  }

  private Expr row(int index) {
    return Expr.sum(terms.getOrDefault(index, List.of()));
  }

  private void instanceData() {
    while (xml.nextChild()) {
      switch (xml.element()) {
        case "variables" -> list("var", "numberOfVariables", this::variable);
        case "objectives" -> list("obj", "numberOfObjectives", this::objective);
        case "constraints" -> list("con", "numberOfConstraints", this::constraint);
        case "linearConstraintCoefficients" -> matrix();
        case "quadraticCoefficients" ->
            list("qTerm", "numberOfQuadraticTerms", this::quadraticTerm);
        case "nonlinearExpressions" -> list("nl", "numberOfNonlinearExpressions", this::nonlinear);
        default -> throw xml.unsupported();
      }
    }
  }

  /** Reads children of one kind, each standing for {@code mult} entries, and checks their count. */
  private void list(String child, String countAttribute, IntConsumer readEntries) {
    int announced = xml.integer(countAttribute, "-1");
    long found = 0;
    while (xml.nextChild()) {
      if (!xml.element().equals(child)) {
        throw xml.unsupported();
      }
      int repeats = repeats();
      found += repeats;
      readEntries.accept(repeats);
    }
    if (announced >= 0 && announced != found) {
      defer(countAttribute + " is " + announced + ", but there are " + found);
    }
  }

  private int repeats() {
    int repeats = xml.integer("mult", "1");
    if (repeats < 1) {
      throw new InputException("mult must be positive");
    }
    entries += repeats;
    Limits.require(entries, Limits.NODES, "entries, with each mult written out");
    return repeats;
  }

  private void variable(int repeats) {
    String type = xml.attribute("type", "C");
    if (!type.matches("[CBI]")) {
      throw new InputException(
          "variables of type '" + type + "' (semicontinuous or string) are not supported");
    }
    Limits.require(variables.size() + (long) repeats, Limits.ENTITIES, "variables");
    for (int k = 0; k < repeats; k++) {
      String name = variableNames.fresh(name("x" + (variables.size() + 1)));
      Variable variable =
          new Variable(name, xml.number("lb", "0"), xml.number("ub", "INF"), !type.equals("C"));
      variables.add(type.equals("B") ? variable.within(Rational.ZERO, Rational.ONE) : variable);
    }
    xml.endEmpty();
  }

  private String name(String fallback) {
    String name = xml.attribute("name", "");
    return name.isEmpty() ? fallback : name;
  }

  private void objective(int repeats) {
    if (objective != null || repeats > 1) {
      throw new InputException("several objectives are not supported");
    }
    String sense = xml.attribute("maxOrMin", "min");
    if (!sense.matches("min|max")) {
      throw new InputException("maxOrMin must be 'min' or 'max', not '" + sense + "'");
    }
    objective = new Objective(name(Objective.NONE.name()), sense.equals("max"), Expr.ZERO);
    add(OBJECTIVE, Expr.constant(xml.number("constant", "0")));
    list(
        "coef",
        "numberOfObjCoef",
        unused -> {
          Expr variable = reference(xml.integer("idx", ""));
          add(OBJECTIVE, variable.times(Rational.parse(xml.text())));
        });
  }

  private void constraint(int repeats) {
    Limits.require(constraints.size() + (long) repeats, Limits.ENTITIES, "constraints");
    for (int k = 0; k < repeats; k++) {
      String name = constraintNames.fresh(name("c" + (constraints.size() + 1)));
      constraints.add(
          new Constraint(name, xml.number("lb", "-INF"), Expr.ZERO, xml.number("ub", "INF")));
      add(constraints.size() - 1, Expr.constant(xml.number("constant", "0")));
    }
    xml.endEmpty();
  }

  private void add(int row, Expr term) {
    if (row == OBJECTIVE ? objective == null : row < 0 || row >= constraints.size()) {
      throw new InputException("there is no row with index " + row);
    }
    terms.computeIfAbsent(row, unused -> new ArrayList<>()).add(term);
  }

  private Expr reference(int index) {
    if (index < 0 || index >= variables.size()) {
      throw new InputException("there is no variable with index " + index);
    }
    return Expr.variable(index);
  }

  /** A sparse matrix, stored by columns if it lists row indices and by rows otherwise. */
  private void matrix() {
    Map<String, List<Rational>> arrays = new HashMap<>();
    while (xml.nextChild()) {
      if (!xml.element().matches("start|rowIdx|colIdx|value")) {
        throw xml.unsupported();
      }
      arrays.put(xml.element(), array());
    }
    boolean byColumn = arrays.containsKey("rowIdx");
    int[] starts = indices(arrays.getOrDefault("start", List.of()));
    int[] indices = indices(arrays.getOrDefault(byColumn ? "rowIdx" : "colIdx", List.of()));
    List<Rational> values = arrays.getOrDefault("value", List.of());
    int placed = 0;
    for (int major = 0; major + 1 < starts.length && starts[major] == placed; major++) {
      for (;
          placed < Math.min(starts[major + 1], Math.min(indices.length, values.size()));
          placed++) {
        int minor = indices[placed];
        add(
            byColumn ? minor : major,
            reference(byColumn ? major : minor).times(values.get(placed)));
      }
    }
    if (placed != values.size()
        || placed != indices.length
        || (starts.length > 0 && placed != starts[starts.length - 1])) {
      defer("the starts, indices and values of the matrix do not fit together");
    }
  }

  private static int[] indices(List<Rational> numbers) {
    if (numbers.stream().anyMatch(n -> !n.isInteger() || n.signum() < 0)) {
      throw new InputException("an index of the matrix is not a natural number");
    }
    return numbers.stream().mapToInt(n -> (int) n.doubleValue()).toArray();
  }

  private List<Rational> array() {
    List<Rational> array = new ArrayList<>();
    list(
        "el",
        "numberOfEl",
        repeats -> {
          Rational increment = xml.number("incr", "0");
          Rational value = Rational.parse(xml.text());
          if (!value.isFinite() || !increment.isFinite()) {
            throw new InputException("the matrix has an infinite entry");
          }
          for (int k = 0; k < repeats; k++, value = value.plus(increment)) {
            array.add(value);
          }
        });
    return array;
  }

  private void quadraticTerm(int repeats) {
    Expr first = reference(xml.integer("idxOne", ""));
    Expr second = reference(xml.integer("idxTwo", ""));
    Expr coefficient = Expr.constant(xml.number("coef", "1").times(Rational.of(repeats)));
    add(
        xml.integer("idx", ""),
        Expr.product(
            first.equals(second)
                ? List.of(coefficient, first.pow(Rational.TWO))
                : List.of(coefficient, first, second)));
    xml.endEmpty();
  }

  private void nonlinear(int repeats) {
    int row = xml.integer("idx", "");
    tree.open(Op.SUM);
    for (int depth = 1; depth > 0; ) {
      if (xml.nextChild()) {
        openNode();
        depth++;
      } else {
        tree.close();
        depth--;
      }
    }
    add(row, tree.result().times(Rational.of(repeats)));
  }

  private void openNode() {
    String element = xml.element();
    switch (element) {
      case "plus", "sum" -> tree.open(Op.SUM);
      case "times", "product" -> tree.open(Op.PRODUCT);
      case "minus" -> tree.openDifference();
      case "negate", "divide", "power", "exp", "log10", "sqrt", "abs", "sin", "cos", "min", "max" ->
          tree.open(Op.valueOf(element.toUpperCase(Locale.ROOT)));
      case "ln" -> tree.open(Op.LOG);
      case "squareRoot" -> tree.open(Op.SQRT);
      case "square" -> openFixed(1, operands -> operands.get(0).pow(Rational.TWO));
      case "E" -> openFixed(0, none -> Expr.ONE.apply(Op.EXP));
      case "PI" -> openFixed(0, none -> Expr.constant(Math.PI));
      case "number" -> {
        if (!xml.attribute("type", "real").equals("real")) {
          throw new InputException(
              "numbers of type '" + xml.attribute("type", "") + "' are not supported");
        }
        Expr number = Expr.constant(xml.number("value", "0"));
        openFixed(0, none -> number);
      }
      case "variable" -> {
        Expr term = reference(xml.integer("idx", "")).times(xml.number("coef", "1"));
        openFixed(0, none -> term);
      }
      default -> throw xml.unsupported();
    }
  }

  private void openFixed(int arity, Function<List<Expr>, Expr> build) {
    String element = xml.element();
    tree.open(
        operands -> {
          if (operands.size() != arity) {
            throw new InputException(
                "<" + element + "> with " + operands.size() + " operands is not supported");
          }
          return build.apply(operands);
        });
  }
}
