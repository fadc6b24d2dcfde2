/**
 * Property-based tests of convex sets and their representations: generators for jqwik, contracts to
 * inherit, and the comparison of two representations.
 */
@NullMarked
package io.github.gaugecut.properties;

import org.jspecify.annotations.NullMarked;
