/**
 * Newton's method on a continuous convex program. It proposes an optimum and its multipliers, a
 * centre or a projection, and proves nothing.
 */
@Internal
@NullMarked
package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
