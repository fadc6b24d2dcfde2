/**
 * The cutting-plane loop. {@code TextbookLoop} is Algorithm 1; {@code AcceleratedLoop} adds one
 * class for each technique. Every cut and every change to the model passes through the ledger.
 */
@Internal
@NullMarked
package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
