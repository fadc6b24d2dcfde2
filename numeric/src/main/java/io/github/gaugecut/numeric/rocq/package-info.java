/**
 * The export to Rocq. The checker that runs there is in this package's resources, and the classes
 * here only propose proofs for it. Start at {@code Translation}; {@code Node} and {@code Fact} are
 * what proofs are made of, {@code Tangents} proves the cuts, and {@code Notation} writes the
 * statements, which are all that a reader has to trust.
 */
@Internal
@NullMarked
package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
