package org.capsim.analysis;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * By how much a figure of one side differs from another's, judged seed by seed with Student's paired t-test.
 *
 * @param mean the mean of the differences
 * @param deviation their standard deviation; 0 for one run
 * @param runs the number of pairs
 */
public record Difference(double mean, double deviation, int runs) {
    /** How often the interval of {@link #margin} holds the true difference. */
    public static final double CONFIDENCE = 0.95;

    /** How often as many runs as {@link #runsNeeded} names show a difference of this size. */
    private static final double POWER = 0.8;

    /**
     * Compares the values of runs that have the same seeds, in the same order.
     *
     * @throws IllegalArgumentException unless both sides have the same number of values, and at least one
     */
    public static Difference between(double[] baseline, double[] variant) {
        if (baseline.length != variant.length || baseline.length == 0) {
            throw new IllegalArgumentException("a paired comparison needs the same seeds on both sides");
        }
        double[] differences = new double[baseline.length];
        Arrays.setAll(differences, run -> variant[run] - baseline[run]);
        if (Arrays.stream(differences).allMatch(difference -> difference == differences[0])) {
            return new Difference(differences[0], 0, differences.length);
        }
        double mean = Arrays.stream(differences).average().orElseThrow();
        double squares = Arrays.stream(differences)
                .map(difference -> (difference - mean) * (difference - mean))
                .sum();
        return new Difference(mean, Math.sqrt(squares / (differences.length - 1)), differences.length);
    }

    /** Returns half the width of the confidence interval around the mean; empty for one run, which has none. */
    public OptionalDouble margin() {
        return runs < 2 ? OptionalDouble.empty() : OptionalDouble.of(reach((1 + CONFIDENCE) / 2, runs));
    }

    /** Whether the confidence interval leaves out zero, so that the seeds alone cannot account for the difference. */
    public boolean isSignificant() {
        return Math.abs(mean) > margin().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns how many runs are likely to show a difference of this size; empty if an experiment cannot have so many. */
    public OptionalInt runsNeeded() {
        if (runs < 2 || !wouldShowIn(Experiment.MAX_RUNS)) {
            return OptionalInt.empty();
        }
        int tooFew = 1;
        int enough = Experiment.MAX_RUNS;
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) / 2;
            if (wouldShowIn(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return OptionalInt.of(enough);
    }

    private boolean wouldShowIn(int pairs) {
        return reach((1 + CONFIDENCE) / 2, pairs) + reach(POWER, pairs) < Math.abs(mean);
    }

    private double reach(double probability, int pairs) {
        return deviation == 0
                ? 0
                : TDistribution.of(pairs - 1.0).inverseCumulativeProbability(probability)
                        * deviation
                        / Math.sqrt(pairs);
    }
}
