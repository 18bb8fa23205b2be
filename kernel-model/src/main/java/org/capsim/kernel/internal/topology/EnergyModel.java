package org.capsim.kernel.internal.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;

/** Turns a frequency domain into a cpufreq policy and its performance states: {@code em_dev_register_perf_domain}. */
final class EnergyModel {
    /** Costs are kept in tenths, as power over performance alone is too coarse to order the states. */
    private static final int COST_RESOLUTION = 10;

    private EnergyModel() {}

    /** Linux refuses an energy model for a domain that is not {@code uniform}: whose CPUs differ in capacity. */
    static FrequencyPolicy policy(FrequencyDomain domain, int capacity, boolean uniform) {
        boolean modelled = uniform && domain.hasPower();
        Deque<State> states = new ArrayDeque<>();
        long cheapestFaster = Long.MAX_VALUE;
        for (int i = domain.points().size() - 1; i >= 0; i--) {
            OperatingPoint point = domain.points().get(i);
            int performance = (int) Math.max(1, (long) capacity * point.khz() / domain.peakKhz());
            long power = modelled ? point.microwatts() : 0;
            long cost = uniform && domain.hasCosts() ? point.cost() : power * COST_RESOLUTION / performance;
            states.addFirst(new State(point.khz(), performance, power, cost, modelled && cost >= cheapestFaster));
            cheapestFaster = Math.min(cheapestFaster, cost);
        }
        return new FrequencyPolicy(domain.cpus(), List.copyOf(states));
    }
}
