package org.capsim.kernel.internal.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;

/** Turns a frequency domain into a cpufreq policy and its performance states: {@code em_dev_register_perf_domain}. */
final class EnergyModel {
    /** Costs are kept in tenths, as power over performance alone is too coarse to order the states. */
    private static final int COST_RESOLUTION = 10;

    static final Option<String> COST_BASIS = Option.choice(
            "energy_cost_basis",
            List.of("performance", "frequency"),
            "What the energy model divides power by. Performance is rounded to the 1024 scale, which can reorder close costs.");

    static final Option<Boolean> SKIP_INEFFICIENT = Option.flag(
            "skip_inefficient_frequencies",
            true,
            "Lets schedutil and EAS pass over a frequency if a higher one costs no more, as Linux does since 5.16.");

    static final Option<String> COSTS = Option.choice(
            "energy_costs",
            List.of("board", "by-speed"),
            "What EAS and schedutil believe that work costs: what the board's costs or else its power say, or more the faster a CPU runs, as in a vendor's model. Energy always comes from the board.");

    // A typical voltage, from no speed to the highest of the machine. Dynamic energy goes with its square.
    private static final long LEAST_MILLIVOLTS = 600;
    private static final long TOP_MILLIVOLTS = 1000;

    private final boolean registered;
    private final boolean bySpeed;
    private final boolean skipsInefficient;
    private final boolean byFrequency;

    /** Power figures that no driver has {@code registered} give energy, but no costs for the kernel to go by. */
    EnergyModel(Settings settings, boolean registered) {
        this.registered = registered;
        skipsInefficient = registered && settings.get(SKIP_INEFFICIENT);
        bySpeed = settings.get(COSTS).equals("by-speed");
        byFrequency = settings.get(COST_BASIS).equals("frequency");
    }

    /** Linux refuses an energy model for a domain that is not {@code uniform}: whose CPUs differ in capacity. */
    FrequencyPolicy policy(FrequencyDomain domain, int capacity, boolean uniform) {
        boolean modelled = uniform && domain.hasPower();
        Deque<State> states = new ArrayDeque<>();
        long cheapestFaster = Long.MAX_VALUE;
        for (int i = domain.points().size() - 1; i >= 0; i--) {
            OperatingPoint point = domain.points().get(i);
            int performance = (int) Math.max(1, (long) capacity * point.khz() / domain.peakKhz());
            long power = modelled ? point.microwatts() : 0;
            long cost = 0;
            if (registered && modelled && bySpeed) {
                cost = costOfSpeed(performance);
            } else if (registered) {
                cost = uniform && domain.hasCosts()
                        ? point.cost()
                        : cost(power, point.khz(), performance, domain, capacity);
            }
            states.addFirst(new State(
                    point.khz(),
                    performance,
                    power,
                    cost,
                    modelled && skipsInefficient && cost >= cheapestFaster,
                    point.wfiMicrowatts(),
                    point.sharedMicrowatts()));
            cheapestFaster = Math.min(cheapestFaster, cost);
        }
        return new FrequencyPolicy(domain.cpus(), List.copyOf(states));
    }

    private static long costOfSpeed(int performance) {
        long millivolts = LEAST_MILLIVOLTS + (TOP_MILLIVOLTS - LEAST_MILLIVOLTS) * performance / Capacity.SCALE;
        return millivolts * millivolts / 100;
    }

    /** Where two states have the same voltage, it is the rounding here that decides whether the slower one is skipped. */
    private long cost(long power, int khz, int performance, FrequencyDomain domain, int capacity) {
        return byFrequency
                ? power * domain.peakKhz() / khz * Capacity.SCALE / capacity
                : power * COST_RESOLUTION / performance;
    }
}
