package org.capsim.formats.internal.sysfs;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.board.OperatingPoint;

/** The power tables under {@code /sys/kernel/debug/energy_model}. */
final class SysEnergyModel {
    /**
     * Older kernels count milliwatts, and Android's do not say which they count. The largest CPU of a board draws more
     * than this many microwatts and less than this many milliwatts.
     */
    private static final long MOST_MILLIWATTS = OperatingPoint.MAX_MICROWATTS / 1000;

    /** {@code EM_PERF_DOMAIN_MICROWATTS}; without it, the figures are on a scale of the driver's own. */
    private static final int REAL_POWER_FLAG = 1;

    private final Map<Integer, NavigableMap<Integer, Long>> powerByCpu = new HashMap<>();

    SysEnergyModel(SysFiles files, Consumer<String> note) {
        Map<CpuSet, NavigableMap<Integer, Long>> tables = new HashMap<>();
        boolean abstractScale = false;
        for (String domain : files.below("energy_model/")) {
            String folder = "energy_model/" + domain + "/";
            NavigableMap<Integer, Long> table = table(files, folder);
            CpuSet cpus = files.cpus(folder + "cpus").orElse(CpuSet.EMPTY);
            tables.put(cpus, table);
            cpus.stream().forEach(cpu -> powerByCpu.put(cpu, table));
            abstractScale |= files.text(folder + "flags")
                    .filter(flags -> flags.matches("(0x)?\\p{XDigit}{1,6}"))
                    .map(flags -> (Integer.parseInt(flags.replace("0x", ""), 16) & REAL_POWER_FLAG) == 0)
                    .orElse(false);
        }
        long most = tables.values().stream()
                .flatMap(table -> table.values().stream())
                .reduce(0L, Math::max);
        if (abstractScale) {
            note.accept(
                    "the energy model's power is on an abstract scale, so energies can be compared but are not joules");
        } else if (most == 0) {
            note.accept("found no energy model; if the board has one, mount debugfs and capture it as root");
        } else if (most <= MOST_MILLIWATTS) {
            note.accept("the energy model's figures are taken as milliwatts, as older kernels give them");
            tables.values().forEach(table -> table.replaceAll((khz, power) -> power * 1000));
        }
    }

    private static NavigableMap<Integer, Long> table(SysFiles files, String folder) {
        NavigableMap<Integer, Long> table = new TreeMap<>();
        for (String state : files.below(folder)) {
            files.number(folder + state + "/power", 1, (int) OperatingPoint.MAX_MICROWATTS)
                    .ifPresent(power -> table.put(
                            files.number(folder + state, state.substring("ps:".length()), 1, Integer.MAX_VALUE),
                            (long) power));
        }
        return table;
    }

    /** Returns the CPU's microwatts by kHz; none if it has no energy model. */
    NavigableMap<Integer, Long> of(int cpu) {
        return powerByCpu.getOrDefault(cpu, new TreeMap<>());
    }
}
