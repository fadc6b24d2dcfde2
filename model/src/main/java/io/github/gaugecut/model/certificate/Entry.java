package io.github.gaugecut.model.certificate;

import java.util.Map;

/**
 * A step as it stands in a file.
 *
 * @param claims for a cut, each verdict that the certificate claims, by its name
 */
public record Entry(Step step, Map<String, String> claims) {}
