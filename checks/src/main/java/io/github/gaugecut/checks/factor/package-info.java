/**
 * Factorises sparse symmetric matrices in floating point. Nothing here is trusted: {@link
 * io.github.gaugecut.checks.algebra.Semidefinite} tests each factor in intervals. It lives in this
 * module because a factor is far longer than its matrix, and so is left out of certificates.
 */
@Internal
@NullMarked
package io.github.gaugecut.checks.factor;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
