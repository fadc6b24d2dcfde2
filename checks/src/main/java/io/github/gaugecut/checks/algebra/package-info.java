/**
 * Exact normal forms of expressions. Each equals its expression wherever the expression is defined,
 * and may be defined on more.
 */
@Internal
@NullMarked
package io.github.gaugecut.checks.algebra;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
