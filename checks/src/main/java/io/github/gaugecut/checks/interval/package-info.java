/** Outward-rounded intervals in two precisions, and enclosures of expressions and gradients. */
@Internal
@NullMarked
package io.github.gaugecut.checks.interval;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
