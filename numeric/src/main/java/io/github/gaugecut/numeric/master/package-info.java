/** The master problem: linear programs, with or without integers, and the solvers for them. */
@Internal
@NullMarked
package io.github.gaugecut.numeric.master;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
