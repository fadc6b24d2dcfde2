/**
 * The HTML report: one page that needs no other file, with pictures in SVG and formulas in MathML.
 */
@Internal
@NullMarked
package io.github.gaugecut.cli.report;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
