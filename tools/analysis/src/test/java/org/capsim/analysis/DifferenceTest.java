package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DifferenceTest {
    @Test
    void theIntervalIsThatOfStudentsOwnSleepData() {
        Difference difference = Difference.between(
                new double[] {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2},
                new double[] {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4});

        assertThat(difference.mean()).isCloseTo(1.58, within(1e-9));
        assertThat(difference.margin().orElseThrow()).isCloseTo(0.8799, within(1e-4));
        assertThat(difference.isSignificant()).isTrue();
    }

    @Test
    void chanceAloneIsCalledADifferenceOneTimeInTwenty() {
        assertThat(shareSignificant(0, 5)).isCloseTo(0.05, within(0.015));
    }

    @Test
    void asManyRunsAsAreSaidToBeNeededShowTheDifferenceFourTimesInFive() {
        int runs = new Difference(0.5, 1, 5).runsNeeded().orElseThrow();

        assertThat(runs).isEqualTo(34);
        assertThat(shareSignificant(0.5, runs)).isCloseTo(0.8, within(0.04));
    }

    @Test
    void oneRunShowsNothing() {
        Difference difference = Difference.between(new double[] {1}, new double[] {100});

        assertThat(difference.margin()).isEmpty();
        assertThat(difference.isSignificant()).isFalse();
    }

    private static double shareSignificant(double effect, int runs) {
        Random random = new Random(1);
        int trials = 2000;
        long significant = IntStream.range(0, trials)
                .filter(trial -> Difference.between(
                                new double[runs],
                                DoubleStream.generate(() -> effect + random.nextGaussian())
                                        .limit(runs)
                                        .toArray())
                        .isSignificant())
                .count();
        return (double) significant / trials;
    }
}
