/** Generators of expressions, convex sets and their disguises, for property-based tests. */
@Internal
@NullMarked
package io.github.gaugecut.properties;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
