/**
 * Proofs that a function is convex, one class for each rule, and the rewritings that describe a set
 * by another function.
 */
@Internal
@NullMarked
package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
