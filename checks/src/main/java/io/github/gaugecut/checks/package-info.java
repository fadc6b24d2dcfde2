/**
 * The trusted checker. It is given a witness and tests it, and nothing else can construct a
 * verdict. Start reading at {@link io.github.gaugecut.checks.Checker}.
 */
@NullMarked
package io.github.gaugecut.checks;

import org.jspecify.annotations.NullMarked;
