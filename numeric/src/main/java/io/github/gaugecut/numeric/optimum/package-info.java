/**
 * The parts of a proof of the optimum: bounds at the root, multipliers that the checker accepts,
 * the store of the tree, and its export to VIPR. Not part of the API.
 */
@Internal
@NullMarked
package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
