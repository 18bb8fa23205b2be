package org.capsim.analysis;

/**
 * One figure over several runs.
 *
 * @param mean its mean
 * @param min its lowest value
 * @param max its highest value
 */
public record Spread(double mean, double min, double max) {
    /** Whether the two ranges touch, so that the seed alone could account for the difference of the means. */
    public boolean overlaps(Spread other) {
        return min <= other.max && other.min <= max;
    }
}
