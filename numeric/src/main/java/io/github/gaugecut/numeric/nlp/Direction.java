package io.github.gaugecut.numeric.nlp;

/**
 * A Newton step of the unknowns, of the rows' multipliers and of the walls.
 *
 * @param gain its squared length in the metric of the barrier, which is about twice what it would
 *     gain
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Direction(double[] unknowns, double[] multipliers, Walls.Move move, double gain) {}
