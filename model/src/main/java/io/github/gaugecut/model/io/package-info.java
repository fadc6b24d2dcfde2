/** Readers and writers of models, points and lists of cuts. */
@NullMarked
package io.github.gaugecut.model.io;

import org.jspecify.annotations.NullMarked;
