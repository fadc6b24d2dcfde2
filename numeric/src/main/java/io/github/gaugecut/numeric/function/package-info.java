/** Constraints in floating point: values, derivatives and line searches. */
@Internal
@NullMarked
package io.github.gaugecut.numeric.function;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
