package io.github.gaugecut.checks;

import io.github.gaugecut.checks.cut.Rows;
import io.github.gaugecut.checks.program.Membership;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.checks.tree.PointRule;
import io.github.gaugecut.checks.tree.TreeRule;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.OptimumStep;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the records that enclose the optimum, and the claim that ends them. */
@Internal
public final class OptimumRule {
  private final Rows rows;

  private @Nullable Program original;
  private @Nullable TreeRule tree;
  private @Nullable PointRule point;
  private @Nullable ProvedBounds claimed;

  OptimumRule(Rows rows) {
    this.rows = rows;
  }

  void open(OptimumStep.Tree root) {
    if (tree != null) {
      throw Fault.OUT_OF_ORDER.because("there is a tree already");
    }
    tree = new TreeRule(rows, root.cutoff());
  }

  /** The tree that is open. */
  public TreeRule tree() {
    if (tree == null) {
      throw Fault.OUT_OF_ORDER.because("no tree record comes before it");
    }
    return tree;
  }

  void point(OptimumStep.Point given) {
    point = PointRule.of(original(), given.values());
  }

  void near(OptimumStep.Near given) {
    point = PointRule.near(original(), given.values(), given.radii());
  }

  void claim(OptimumStep.Optimum claim) {
    ProvedBounds proved = soFar();
    if (claim.lower().compareTo(proved.lower()) > 0
        || claim.upper().compareTo(proved.upper()) < 0) {
      throw Fault.FALSE_CLAIM.because(
          "it claims that the optimum is in [%s, %s], but the tree and the point give [%s, %s]"
              .formatted(claim.lower(), claim.upper(), proved.lower(), proved.upper()));
    }
    claimed = proved;
  }

  private Program original() {
    original = original == null ? rows.program().asWritten() : original;
    return original;
  }

  /** Whether a point record with these values would give a side of the enclosure. */
  public boolean isFeasible(Vector values) {
    try {
      return Membership.of(original(), CutStep.RELAXATION, values) != null
          && PointRule.of(original(), values).value().isFinite();
    } catch (RejectedException e) {
      return false;
    }
  }

  /** The same for a near record. */
  public boolean isFeasible(OptimumStep.Near near) {
    try {
      return PointRule.near(original(), near.values(), near.radii()).value().isFinite();
    } catch (RejectedException e) {
      return false;
    }
  }

  /** What the records so far prove. A tree with open nodes is rejected. */
  public ProvedBounds soFar() {
    return new ProvedBounds(rows.program(), tree, point);
  }

  /** What the records proved when the last claim was made. */
  public Optional<ProvedBounds> claimed() {
    return Optional.ofNullable(claimed);
  }
}
