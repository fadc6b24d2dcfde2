package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.ledger.Settings;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.witness.InteriorPoint;
import io.github.gaugecut.numeric.witness.WitnessSearch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The interior points that cuts are aimed from. Each is found when it is first needed. */
public final class Centres {
  /** Cutting planes find the centre of rows that are curved in no more variables. */
  private static final int FEW = 12;

  private final Layout layout;
  private final Settings settings;
  private final WitnessSearch search;
  private final Map<NonlinearRow, double[]> own = new HashMap<>();
  private final Map<NonlinearRow, double[]> switchedOn = new HashMap<>();
  private double @Nullable [] common;
  private boolean searched;

  public Centres(Layout layout, Settings settings, WitnessSearch search) {
    this.layout = layout;
    this.settings = settings;
    this.search = search;
    if (settings.centre() != null) {
      common = checked(settings.centre());
      searched = true;
    }
  }

  private double[] checked(Vector centre) {
    Program program = layout.program();
    double[] x = new double[program.variables().size()];
    layout.given().forEach(row -> Dense.scatter(row.guess(), row.variables(), x));
    Dense.scatter(Dense.gather(centre, centre.variables()), centre.variables(), x);
    for (int v : centre.variables()) {
      if (!program.model().variables().get(v).admits(centre.get(v))) {
        throw new InputException("the centre has " + program.name(v) + " outside its bounds");
      }
    }
    for (NonlinearRow row : layout.given()) {
      if (layout.axis(row) < 0) {
        InteriorPoint.requireValues(program, centre, row.variables());
        Constraint c = row.inequality().constraint();
        if (c != null
            && !c.lower().equals(c.upper())
            && !(row.level(Dense.gather(x, row.variables())) < 0)) {
          throw new InputException(
              "the centre is not strictly inside " + row.name() + "; give another, or none");
        }
      }
    }
    return x;
  }

  /**
   * A point that meets the linear rows and is as deep in the nonlinear ones as was found, or null.
   */
  public double @Nullable [] common() {
    if (!searched) {
      searched = true;
      common = within(layout.program().variables(), settings.textbook() ? 0.99 : 0.3);
    }
    return common;
  }

  /** The same within other bounds, such as those that fix the integers. */
  public double @Nullable [] within(List<Variable> bounds, double share) {
    List<NonlinearRow> inside =
        layout.given().stream().filter(row -> layout.axis(row) < 0 && isInequality(row)).toList();
    List<NonlinearRow> defined =
        layout.given().stream().filter(row -> layout.axis(row) >= 0).toList();
    if (inside.size() == 1 && !inside.get(0).isConvex() && layout.modelRows().isEmpty()) {
      double[] plain =
          bounds.stream()
              .mapToDouble(v -> Dense.clamp(0, v.lower().doubleValue(), v.upper().doubleValue()))
              .toArray();
      Dense.scatter(search.centre(inside.get(0)), inside.get(0).variables(), plain);
      return plain;
    }
    double[] x =
        settings.textbook() || inside.isEmpty() || !byNewton(inside)
            ? null
            : layout.nlp().centre(bounds, share, settings.deadline());
    if (x != null && inside.stream().allMatch(row -> row.level(row.local(x)) < 0)) {
      return x;
    }
    return new InteriorPoint(bounds, layout.modelRows(), inside, defined)
        .find(share, settings.textbook() ? 500 : 40, settings.deadline());
  }

  /** Cutting planes find a centre of small rows sooner, and one that is less far out. */
  private static boolean byNewton(List<NonlinearRow> rows) {
    return rows.stream().anyMatch(row -> row.variables().length - row.linear().size() > FEW);
  }

  private static boolean isInequality(NonlinearRow row) {
    Constraint c = row.inequality().constraint();
    return row.isConvex() || c == null || !c.lower().equals(c.upper());
  }

  /** A local centre for one row: the common one if that is inside it. It may not be interior. */
  public double[] of(NonlinearRow row) {
    return own.computeIfAbsent(
        row,
        unused -> {
          boolean shared = layout.axis(row) < 0 || settings.textbook() || settings.centre() != null;
          double[] all = shared ? common() : null;
          double[] centre = eased(row, all == null ? row.guess() : row.local(all), 0);
          return row.level(centre)
                  < -(settings.centre() == null
                      ? 1e-4 * Math.min(row.scale(), row.sensitivity(centre))
                      : 0)
              ? centre
              : eased(row, search.centre(search.row(row.inequality())), 0);
        });
  }

  /**
   * The point moved along the row's axis, if it has one, to inside the set: by at least the size of
   * the function there, and by at least {@code depth}.
   */
  public double[] eased(NonlinearRow row, double[] point, double depth) {
    int k = layout.axis(row);
    if (k < 0) {
      return point;
    }
    double slope = row.linear().get(row.variables()[k]).doubleValue();
    double[] moved = point.clone();
    moved[k] = 0;
    double boundary = -row.level(moved) / slope;
    double inside =
        Math.max(
            depth / Math.abs(slope),
            Math.max(Math.abs(boundary), Math.min(1, row.scale() / Math.abs(slope))));
    moved[k] = boundary - Math.signum(slope) * inside;
    return Double.isFinite(moved[k]) ? row.clamp(moved) : point;
  }

  /**
   * The centre to aim at a point from. Where a big M's binary variable is on at the point, it is on
   * at the centre too, so that the cut supports the set that it switches on.
   */
  double[] toward(NonlinearRow row, double[] point) {
    int k = layout.bigM(row);
    if (k < 0 || point[k] != layout.whenBinding(row)) {
      return of(row);
    }
    return switchedOn.computeIfAbsent(
        row,
        unused -> {
          List<Variable> bounds = new ArrayList<>(layout.program().variables());
          int binary = row.variables()[k];
          bounds.set(
              binary, bounds.get(binary).within(Rational.of(point[k]), Rational.of(point[k])));
          double[] found =
              new InteriorPoint(bounds, List.of(), List.of(row), List.of())
                  .find(0.9, 60, settings.deadline());
          return found != null && row.level(row.local(found)) < 0 ? row.local(found) : of(row);
        });
  }

  /** The point moved along the row's axis to outside the set, as far as the bounds allow. */
  double[] below(NonlinearRow row, double[] point) {
    int axis = layout.axis(row);
    double[] below = eased(row, point, 0).clone();
    below[axis] -= 2 * row.level(below) / row.linear().get(row.variables()[axis]).doubleValue();
    return row.clamp(below);
  }
}
