package org.capsim.api.board;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;

/**
 * The operating points that a device tree lists for one clock, of which Linux enables those that the chip supports.
 *
 * @param cpus the CPUs that share the clock
 * @param entries the points in the tree's order; of two that are enabled at one frequency, the first counts
 * @param transitionLatencyNs how long a change of frequency takes, if the tree says
 * @param revision what the driver reads from the chip's fuses, as a bit mask for each level of {@code
 *     opp-supported-hw}; empty while that is unknown
 */
public record OppTable(CpuSet cpus, List<Entry> entries, OptionalInt transitionLatencyNs, List<Integer> revision) {
    /**
     * One listed point.
     *
     * @param point its figures
     * @param boost whether it is a boost frequency ({@code turbo-mode})
     * @param supportedHw groups of one mask for each level, of which one must match the revision; empty for every chip
     */
    public record Entry(OperatingPoint point, boolean boost, List<Integer> supportedHw) {
        /** Copies the masks. */
        public Entry {
            supportedHw = List.copyOf(supportedHw);
        }

        /** {@code _opp_is_supported}, except that a point without masks suits every chip, whatever the driver. */
        boolean suits(List<Integer> revision) {
            int levels = revision.size();
            if (supportedHw.isEmpty() || levels == 0 || supportedHw.size() % levels != 0) {
                return supportedHw.isEmpty();
            }
            return IntStream.range(0, supportedHw.size() / levels)
                    .anyMatch(group -> IntStream.range(0, levels)
                            .allMatch(level -> (supportedHw.get(group * levels + level) & revision.get(level)) != 0));
        }
    }

    /** Copies the lists. */
    public OppTable {
        if (cpus.isEmpty() || entries.size() > FrequencyDomain.MAX_POINTS) {
            throw new InputException(
                    "an OPP table needs at least one CPU, and at most " + FrequencyDomain.MAX_POINTS + " points");
        }
        entries = List.copyOf(entries);
        revision = List.copyOf(revision);
    }

    /**
     * Returns the domain of the enabled points, or empty if there are none. Its power is that which the points state or,
     * if the slowest states none, that which follows from the coefficient.
     */
    public Optional<FrequencyDomain> domain(OptionalInt dynamicPowerCoefficient) {
        NavigableMap<Integer, OperatingPoint> points = new TreeMap<>();
        NavigableMap<Integer, OperatingPoint> boosts = new TreeMap<>();
        for (Entry entry : entries) {
            if (entry.suits(revision) && entry.boost()) {
                boosts.putIfAbsent(entry.point().khz(), entry.point());
            } else if (entry.suits(revision)) {
                points.putIfAbsent(entry.point().khz(), entry.point());
            }
        }
        if (points.isEmpty()) {
            return Optional.empty();
        }
        boosts.headMap(points.lastKey(), true).clear();
        boolean statesPower = points.firstEntry().getValue().microwatts() > 0;
        if (points.values().stream().anyMatch(point -> point.microwatts() == 0)) {
            points.replaceAll((khz, point) -> point.withMicrowatts(0));
        }
        FrequencyDomain domain = new FrequencyDomain(
                cpus,
                List.copyOf(points.values()),
                boosts.isEmpty() ? 0 : boosts.lastKey(),
                transitionLatencyNs,
                transitionLatencyNs.isPresent(),
                List.of(),
                List.copyOf(boosts.values()),
                0);
        return statesPower
                ? Optional.of(domain)
                : domain.withDynamicPower(dynamicPowerCoefficient.orElse(0)).or(() -> Optional.of(domain));
    }
}
