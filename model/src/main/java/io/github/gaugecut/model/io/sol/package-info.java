/** Solvers' answers: one class for each format, and {@code Values} to fit them to a model. */
@Internal
@NullMarked
package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
