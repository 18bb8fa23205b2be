package org.capsim.analysis.internal.board;

import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;

/** Finds the operating points whose mark as efficient or inefficient hangs on the rounding of the kernel's costs. */
final class Roundings {
    private Roundings() {}

    /** A cost is a power over a whole number of capacity, so it can be off by one part in that number. */
    static List<State> of(FrequencyPolicy policy, FrequencyDomain domain) {
        if (!domain.hasPower() || domain.hasCosts() || policy.states().get(0).cost() == 0) {
            return List.of();
        }
        return policy.states().stream()
                .filter(state -> {
                    double cheapestFaster = Stream.concat(domain.points().stream(), domain.boostPoints().stream())
                            .filter(point -> point.khz() > state.khz() && point.microwatts() > 0)
                            .mapToDouble(point -> (double) point.microwatts() / point.khz())
                            .min()
                            .orElse(Double.MAX_VALUE);
                    return Math.abs((double) state.microwatts() / state.khz() / cheapestFaster - 1)
                                            * state.performance()
                                    < 1
                            && cheapestFaster < Double.MAX_VALUE;
                })
                .toList();
    }
}
