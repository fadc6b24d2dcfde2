package io.github.gaugecut.numeric.rows;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.lp.Sparse;
import org.junit.jupiter.api.Test;

class NogoodsTest {
  /** With a weight of 1 on its row, the objective is at least 4a + 3b + c - 2d + n. */
  private final Model model =
      Models.parse(
          """
      var a binary; var b binary; var c binary; var d binary; var n integer >= 0, <= 5; var z >= -9, <= 99;
      minimize z; first: 4*a + 3*b + c - 2*d + n - z <= 0;
      """);

  private final Pool pool = new Pool(new Checker(model, Rational.ZERO).rows());
  private final Domain root = new Domain(pool, model.variables());
  private final DualBound dual = new DualBound(pool);

  /** A node in which these variables are at least 1, and d is 0. */
  private Domain node(int... raised) {
    Domain node = new Domain(pool);
    node.copyOf(root);
    node.restrict(3, true, 0);
    for (int v : raised) {
      node.restrict(v, false, 1);
    }
    return node;
  }

  @Test
  void itKeepsOnlyTheBinaryValuesThatTheLevelNeeds() {
    Domain node = node(0, 1, 2, 4);
    assertThat(dual.of(Sparse.of(1, 1), true, node)).isEqualTo(9);
    assertThat(dual.nogood(node, root, 6.5, 9).values).containsExactly(0, 2, 7);
    assertThat(dual.nogood(node, root, 7.5, 9).values).containsExactly(0, 2, 4, 7);
    assertThat(dual.nogood(node, root, 7.5, 3)).as("too long").isNull();
    assertThat(dual.nogood(node, root, 8.5, 9)).as("it needs n").isNull();
  }

  @Test
  void aNodeBeyondARootThatHasSinceBecomeBinaryGivesNoValue() {
    Domain node = node(0);
    node.restrict(4, false, 3);
    root.restrict(4, true, 1);
    assertThat(dual.of(Sparse.of(1, 1), true, node)).isEqualTo(7);
    assertThat(dual.nogood(node, root, 6.5, 9)).isNull();
  }

  @Test
  void hugeWeightsThatCancelGiveNone() {
    PoolRow up = pool.add(Sparse.of(5, 1), 7, new Reason.Cutoff());
    PoolRow down = pool.add(Sparse.of(5, -1), -7, new Reason.Cutoff());
    Domain node = node(0, 1);
    Sparse weights = new Sparse(new int[] {1, up.id(), down.id()}, new double[] {1, 1e10, 1e10});
    assertThat(dual.of(weights, true, node)).isEqualTo(7);
    assertThat(dual.nogood(node, root, 6.5, 9)).isNull();
  }

  @Test
  void aNogoodSettlesItsLastValueWhicheverThatIs() {
    Nogoods nogoods = new Nogoods(pool, 10);
    dual.of(Sparse.of(1, 1), true, node(0, 1));
    nogoods.add(dual.nogood(node(0, 1), root, 6.5, 9));
    assertThat(nogoods.wake(node())).isFalse();
    for (int given = 0; given < 2; given++) {
      Domain node = node(given);
      assertThat(nogoods.wake(node)).isTrue();
      assertThat(node.propagate(false, 1000)).isTrue();
      assertThat(node.upper(1 - given)).isZero();
      assertThat(nogoods.wake(node)).isFalse();
    }
  }
}
