package org.capsim.kernel.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;

/** Turns a frequency domain into a cpufreq policy and its performance states: {@code em_dev_register_perf_domain}. */
final class EnergyModel {
    /** Costs are kept in tenths, as power over performance alone is too coarse to order the states. */
    private static final int COST_RESOLUTION = 10;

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
        byFrequency = settings.get(Tunables.ENERGY_COST_BASIS).equals("frequency");
    }

    /**
     * Linux refuses an energy model for a domain that is not {@code uniform}: whose CPUs differ in capacity.
     *
     * @param firstCapacity the capacity with which the model is registered. Linux works the costs out again once it knows
     *     the final one, but takes no mark back: {@code em_adjust_new_capacity}.
     */
    FrequencyPolicy policy(FrequencyDomain domain, int capacity, int firstCapacity, boolean uniform) {
        boolean modelled = uniform && domain.hasPower();
        List<OperatingPoint> points = new ArrayList<>(domain.points());
        domain.boostPoints().stream()
                .filter(point -> modelled && point.microwatts() > 0 && !domain.hasCosts())
                .forEach(points::add);
        long[] costs = costs(points, domain, capacity, uniform);
        BitSet inefficient = new BitSet();
        if (modelled && skipsInefficient) {
            inefficient.or(marks(costs));
            if (!byFrequency && !bySpeed) {
                inefficient.or(marks(costs(points, domain, firstCapacity, uniform)));
            }
            // Where only a boost frequency is efficient, the limits hide it, and cpufreq falls back on all that are
            // left.
            inefficient.clear(inefficient.previousClearBit(domain.points().size() - 1) + 1, points.size());
        }
        List<State> states = new ArrayList<>();
        for (OperatingPoint point : domain.points()) {
            states.add(new State(
                    point.khz(),
                    performance(point, domain, capacity),
                    modelled ? point.microwatts() : 0,
                    costs[states.size()],
                    inefficient.get(states.size()),
                    point.wfiMicrowatts(),
                    point.sharedMicrowatts()));
        }
        return new FrequencyPolicy(domain.cpus(), states);
    }

    private static int performance(OperatingPoint point, FrequencyDomain domain, int capacity) {
        return (int) Math.max(1, (long) capacity * point.khz() / domain.peakKhz());
    }

    private long[] costs(List<OperatingPoint> points, FrequencyDomain domain, int capacity, boolean uniform) {
        return points.stream()
                .mapToLong(point -> {
                    int performance = performance(point, domain, capacity);
                    if (!registered || !uniform) {
                        return 0;
                    }
                    if (bySpeed && domain.hasPower()) {
                        return costOfSpeed(performance);
                    }
                    return domain.hasCosts()
                            ? point.cost()
                            : cost(point.microwatts(), point.khz(), performance, domain, capacity);
                })
                .toArray();
    }

    /** A point is inefficient if a faster one costs no more: {@code em_compute_costs}. */
    private static BitSet marks(long[] costs) {
        BitSet marked = new BitSet();
        long cheapestFaster = Long.MAX_VALUE;
        for (int i = costs.length - 1; i >= 0; i--) {
            marked.set(i, costs[i] >= cheapestFaster);
            cheapestFaster = Math.min(cheapestFaster, costs[i]);
        }
        return marked;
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
