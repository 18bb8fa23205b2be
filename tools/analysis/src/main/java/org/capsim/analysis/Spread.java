package org.capsim.analysis;

/**
 * One figure over several runs.
 *
 * @param mean its mean
 * @param min its lowest value
 * @param max its highest value
 */
public record Spread(double mean, double min, double max) {
    /** Whether the two ranges touch. That says little of whether the sides differ; {@link Difference} does. */
    public boolean overlaps(Spread other) {
        return min <= other.max && other.min <= max;
    }
}
