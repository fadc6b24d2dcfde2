/** The command line: each command is one call on the Java API, printed as text or as JSON. */
@Internal
@NullMarked
package io.github.gaugecut.cli;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
