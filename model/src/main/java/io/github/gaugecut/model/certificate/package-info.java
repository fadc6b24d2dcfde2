/**
 * The steps of a certificate and their JSON Lines format. Steps are claims and witnesses: nothing
 * here is believed until the checker has tested it.
 */
@Internal
@NullMarked
package io.github.gaugecut.model.certificate;

import io.github.gaugecut.model.Internal;
import org.jspecify.annotations.NullMarked;
