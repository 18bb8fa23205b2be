package org.capsim.formats.internal.sysfs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;

/** The cpufreq policies of a /sys, by the machine's own CPU numbers. */
final class SysPolicies {
    /** The step of Intel's P-states, for drivers that take any frequency in a range. */
    private static final int STEP_KHZ = 100_000;

    private static final int MAX_KHZ = 100_000_000;

    /** One policy, whose files are under {@code folder}. */
    record Policy(String folder, CpuSet cpus, List<OperatingPoint> points, int boostKhz) {
        int maxKhz() {
            return points.get(points.size() - 1).khz();
        }
    }

    private final SysFiles files;
    private final Consumer<String> note;
    private final SysEnergyModel energyModel;
    private final Map<Integer, Policy> byCpu = new HashMap<>();

    SysPolicies(SysFiles files, Consumer<String> note) {
        this.files = files;
        this.note = note;
        energyModel = new SysEnergyModel(files, note);
        // cpuN/cpufreq is a link to a policy's folder; a copy may hold either or both.
        files.below("policy").forEach(number -> read("policy" + number + "/"));
        files.below("cpu").forEach(number -> read("cpu" + number + "/cpufreq/"));
    }

    Optional<Policy> of(int cpu) {
        return Optional.ofNullable(byCpu.get(cpu));
    }

    private void read(String folder) {
        CpuSet cpus = files.cpus(folder + "related_cpus").orElse(CpuSet.EMPTY);
        if (cpus.isEmpty() || cpus.stream().anyMatch(byCpu::containsKey)) {
            return;
        }
        NavigableMap<Integer, Long> power = energyModel.of(cpus.get(0));
        NavigableSet<Integer> frequencies = frequencies(folder, power);
        if (frequencies.size() > FrequencyDomain.MAX_POINTS) {
            throw files.error(
                    folder, "has more than the limit of " + FrequencyDomain.MAX_POINTS + " frequencies; remove some");
        }
        boolean modelled = power.keySet().containsAll(frequencies);
        if (!modelled && !power.isEmpty()) {
            note.accept("the energy model of CPUs " + cpus + " is left out, as it lacks some of their frequencies");
        }
        List<OperatingPoint> points = new ArrayList<>();
        frequencies.forEach(khz -> points.add(new OperatingPoint(khz, modelled ? power.getOrDefault(khz, 0L) : 0)));
        if (!points.isEmpty()) {
            int boostKhz = boostFrequencies(folder)
                    .filter(khz -> khz > frequencies.last())
                    .reduce(0, Math::max);
            Policy policy = new Policy(folder, cpus, points, boostKhz);
            cpus.stream().forEach(cpu -> byCpu.put(cpu, policy));
        }
    }

    private Stream<Integer> boostFrequencies(String folder) {
        return files.numbers(folder + "scaling_boost_frequencies", 1, MAX_KHZ).stream();
    }

    private NavigableSet<Integer> frequencies(String folder, NavigableMap<Integer, Long> power) {
        NavigableSet<Integer> khz = new TreeSet<>(files.numbers(folder + "scaling_available_frequencies", 1, MAX_KHZ));
        int top = files.number(folder + "cpuinfo_max_freq", 0, MAX_KHZ).orElse(0);
        if (!khz.isEmpty()) {
            // Boost frequencies are listed apart, and count towards the top frequency once they are switched on.
            boostFrequencies(folder).filter(boost -> boost <= top).forEach(khz::add);
        } else if (!power.isEmpty()) {
            khz.addAll(power.keySet());
        } else if (top > 0) {
            note.accept("the cpufreq driver lists no frequencies, so its range is divided into steps of 100 MHz");
            int lowest = files.number(folder + "cpuinfo_min_freq", 0, top)
                    .filter(min -> min > 0)
                    .orElse(top);
            for (int step = lowest; step < top; step = (step / STEP_KHZ + 1) * STEP_KHZ) {
                khz.add(step);
            }
            khz.add(top);
        }
        return khz;
    }
}
