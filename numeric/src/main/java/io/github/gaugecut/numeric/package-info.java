/**
 * The Java API: {@link io.github.gaugecut.numeric.Solver}, {@link
 * io.github.gaugecut.numeric.CutAuditor}, {@link io.github.gaugecut.numeric.Analysis} and {@link
 * io.github.gaugecut.numeric.Gauge}. They compute in floating point, and every verdict that they
 * return comes from the checker.
 */
@NullMarked
package io.github.gaugecut.numeric;

import org.jspecify.annotations.NullMarked;
