package io.github.gaugecut.checks;

import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.OptimumStep;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the records that enclose the optimum, and the claim that ends them. */
@Internal
public final class OptimumRule {
  private final Program program;
  private @Nullable Program original;
  private @Nullable TreeRule tree;
  private @Nullable PointRule point;
  private @Nullable ProvedBounds claimed;

  OptimumRule(Program program) {
    this.program = program;
  }

  void apply(OptimumStep step) {
    if (step instanceof OptimumStep.Tree root) {
      if (tree != null) {
        throw new RejectedException("there is a tree already");
      }
      tree = new TreeRule(program, root.cutoff());
    } else if (step instanceof OptimumStep.Narrow narrow) {
      tree().narrow(narrow);
    } else if (step instanceof OptimumStep.Infer infer) {
      tree().infer(infer);
    } else if (step instanceof OptimumStep.Split split) {
      tree().split(split);
    } else if (step instanceof OptimumStep.Leaf leaf) {
      tree().leaf(leaf);
    } else if (step instanceof OptimumStep.Point given) {
      point = PointRule.of(original(), given.values());
    } else if (step instanceof OptimumStep.Optimum claim) {
      ProvedBounds proved = soFar();
      if (claim.lower().compareTo(proved.lower()) > 0
          || claim.upper().compareTo(proved.upper()) < 0) {
        throw new RejectedException(
            "it claims that the optimum is in ["
                + claim.lower()
                + ", "
                + claim.upper()
                + "], but the tree and the point give ["
                + proved.lower()
                + ", "
                + proved.upper()
                + "]");
      }
      claimed = proved;
    }
  }

  private TreeRule tree() {
    if (tree == null) {
      throw new RejectedException("no tree record comes before it");
    }
    return tree;
  }

  boolean hasTree() {
    return tree != null;
  }

  private Program original() {
    original = original == null ? new Program(program.model()) : original;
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

  /** What the records so far prove. A tree with open nodes is rejected. */
  public ProvedBounds soFar() {
    return new ProvedBounds(program.model().objective().maximise(), tree, point);
  }

  /** What the records proved when the last claim was made. */
  public Optional<ProvedBounds> claimed() {
    return Optional.ofNullable(claimed);
  }
}
