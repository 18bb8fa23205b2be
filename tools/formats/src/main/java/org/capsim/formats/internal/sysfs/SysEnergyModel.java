package org.capsim.formats.internal.sysfs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.board.OperatingPoint;

/** The performance domains under {@code /sys/kernel/debug/energy_model}. */
final class SysEnergyModel {
    /**
     * Older kernels count milliwatts, and Android's do not say which they count. The largest CPU of a board draws more
     * than this many microwatts and less than this many milliwatts.
     */
    private static final long MOST_MILLIWATTS = OperatingPoint.MAX_MICROWATTS / 1000;

    /** {@code EM_PERF_DOMAIN_MICROWATTS}; without it, the figures are on a scale of the driver's own. */
    private static final int REAL_POWER_FLAG = 1;

    /** {@code EM_PERF_DOMAIN_ARTIFICIAL}: the driver states costs, and its powers mean nothing. */
    private static final int ARTIFICIAL_FLAG = 4;

    /**
     * One performance domain.
     *
     * @param figures the microwatts of each state or, if the domain is artificial, its cost
     */
    record Domain(CpuSet cpus, NavigableMap<Integer, Long> figures, boolean artificial) {
        static final Domain NONE = new Domain(CpuSet.EMPTY, Collections.emptyNavigableMap(), false);

        boolean covers(Set<Integer> frequencies) {
            return artificial ? !figures.isEmpty() : figures.keySet().containsAll(frequencies);
        }

        /**
         * An artificial model may invent its frequencies too, of which only the share of the top one counts. EAS takes
         * the first state that is fast enough.
         */
        OperatingPoint point(int khz, int topKhz) {
            if (!artificial) {
                return new OperatingPoint(khz, figures.getOrDefault(khz, 0L));
            }
            int state = (int) Math.ceil((double) khz * figures.lastKey() / topKhz);
            return new OperatingPoint(
                    khz,
                    0,
                    0,
                    figures.ceilingEntry(Math.min(state, figures.lastKey()))
                            .getValue()
                            .intValue());
        }
    }

    private final List<Domain> domains = new ArrayList<>();

    SysEnergyModel(SysFiles files, Consumer<String> note) {
        boolean abstractScale = false;
        for (String name : files.below("energy_model/")) {
            String folder = "energy_model/" + name + "/";
            OptionalInt flags =
                    files.text(folder + "flags").filter(text -> text.matches("(0x)?\\p{XDigit}{1,6}")).stream()
                            .mapToInt(text -> Integer.parseInt(text.replace("0x", ""), 16))
                            .findFirst();
            boolean artificial = (flags.orElse(0) & ARTIFICIAL_FLAG) != 0;
            domains.add(new Domain(
                    files.cpus(folder + "cpus").orElse(CpuSet.EMPTY),
                    table(files, folder, artificial ? "cost" : "power"),
                    artificial));
            abstractScale |= (flags.orElse(REAL_POWER_FLAG) & REAL_POWER_FLAG) == 0
                    || files.text(folder + "units").orElse("").equals("bogoWatts");
        }
        long most = domains.stream()
                .flatMap(domain -> domain.figures.values().stream())
                .reduce(0L, Math::max);
        if (domains.stream().anyMatch(Domain::artificial)) {
            note.accept(
                    most == 0
                            ? "the energy model is artificial, and the copy lacks its cost files; capture it with capture-board.sh"
                            : "the energy model is artificial: its costs steer EAS, but it has no power, so energy is unknown");
        } else if (abstractScale) {
            note.accept(
                    "the energy model's power is on an abstract scale, so energies can be compared but are not joules");
        } else if (most == 0) {
            note.accept("found no energy model; if the board has one, mount debugfs and capture it as root");
        } else if (most <= MOST_MILLIWATTS) {
            note.accept("the energy model's figures are taken as milliwatts, as older kernels give them");
            domains.forEach(domain -> domain.figures.replaceAll((khz, power) -> power * 1000));
        }
    }

    private static NavigableMap<Integer, Long> table(SysFiles files, String folder, String figure) {
        NavigableMap<Integer, Long> table = new TreeMap<>();
        for (String state : files.below(folder)) {
            files.number(folder + state + "/" + figure, 1, (int) OperatingPoint.MAX_MICROWATTS)
                    .ifPresent(value -> table.put(
                            files.number(folder + state, state.substring("ps:".length()), 1, Integer.MAX_VALUE),
                            (long) value));
        }
        return table;
    }

    Domain of(int cpu) {
        return domains.stream()
                .filter(domain -> domain.cpus.contains(cpu))
                .findFirst()
                .orElse(Domain.NONE);
    }
}
