/** Exact numbers, expressions, models and cuts: the immutable values that every module shares. */
@NullMarked
package io.github.gaugecut.model;

import org.jspecify.annotations.NullMarked;
