/**
 * The search for what the checker needs: interior points, safe cuts, proofs and counterexamples.
 */
@Internal
@NullMarked
package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
