package org.capsim.formats.internal.sysfs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.formats.internal.text.Messages;

/** The cpufreq policies of a /sys, by the machine's own CPU numbers. */
final class SysPolicies {
    /** The step of Intel's P-states, for drivers that take any frequency in a range. */
    private static final int INTEL_DELAY_US = 500;

    private static final int INTEL_HWP_DELAY_US = 5000;
    private static final int AMD_DELAY_US = 1000;
    private static final int STEP_KHZ = 100_000;

    private static final int MAX_KHZ = 100_000_000;

    /** One policy, whose files are under {@code folder}. */
    record Policy(String folder, FrequencyDomain clock) {
        CpuSet cpus() {
            return clock.cpus();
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
        CpuSet related = files.cpus(folder + "related_cpus")
                .or(() -> files.cpus(folder + "affected_cpus"))
                .orElse(CpuSet.EMPTY);
        if (related.isEmpty() || related.stream().anyMatch(byCpu::containsKey)) {
            return;
        }
        SysEnergyModel.Domain model = energyModel.of(related.get(0));
        NavigableSet<Integer> frequencies = frequencies(folder, related, model);
        if (frequencies.size() > FrequencyDomain.MAX_POINTS) {
            throw files.error(
                    folder, "has more than the limit of " + FrequencyDomain.MAX_POINTS + " frequencies; remove some");
        }
        if (frequencies.isEmpty()) {
            return;
        }
        CpuSet cpus = sharingTheClock(related, model);
        boolean modelled = model.covers(frequencies);
        if (!modelled && !model.figures().isEmpty()) {
            note.accept("the energy model of " + cpus.inWords() + " is left out, as it lacks some of "
                    + Messages.their(cpus) + " frequencies");
        }
        List<OperatingPoint> points = frequencies.stream()
                .map(khz -> modelled ? model.point(khz, frequencies.last()) : new OperatingPoint(khz, 0))
                .toList();
        int boostKhz =
                boostFrequencies(folder).filter(khz -> khz > frequencies.last()).reduce(0, Math::max);
        Policy policy = new Policy(
                folder,
                new FrequencyDomain(cpus, points, boostKhz, files.figure(folder + "cpuinfo_transition_latency"))
                        .withTransitionDelayUs(ownDelayUs(folder)));
        cpus.stream().forEach(cpu -> byCpu.put(cpu, policy));
    }

    /** Some drivers set {@code transition_delay_us}, which /sys does not show, and which then counts in place of the latency. */
    private int ownDelayUs(String folder) {
        boolean hwp = files.text(folder + "base_frequency").isPresent()
                || files.text(folder + "energy_performance_preference").isPresent()
                || files.text("proc/cpuinfo").orElse("").matches("(?s).*\\bhwp\\b.*");
        return switch (files.text(folder + "scaling_driver").orElse("")) {
            case "intel_cpufreq", "intel_pstate" -> hwp ? INTEL_HWP_DELAY_US : INTEL_DELAY_US;
            case "amd-pstate", "amd-pstate-epp" -> AMD_DELAY_US;
            // Its delay is the latency itself.
            case "cppc_cpufreq" ->
                files.figure(folder + "cpuinfo_transition_latency").orElse(0) / 1000;
            default -> 0;
        };
    }

    /** Under SCMI each CPU can have a policy, while firmware runs a performance domain at its highest request. */
    private CpuSet sharingTheClock(CpuSet related, SysEnergyModel.Domain model) {
        CpuSet others = model.cpus().without(related);
        if (others.isEmpty() || others.stream().anyMatch(byCpu::containsKey)) {
            return related;
        }
        CpuSet all = related.or(others);
        note.accept(
                "CPUs " + all + " have several cpufreq policies but are one performance domain, so here they share one"
                        + " policy, which follows the highest of their requests");
        return all;
    }

    private Stream<Integer> boostFrequencies(String folder) {
        return files.numbers(folder + "scaling_boost_frequencies", 1, MAX_KHZ).stream();
    }

    private NavigableSet<Integer> frequencies(String folder, CpuSet cpus, SysEnergyModel.Domain model) {
        int top = files.number(folder + "cpuinfo_max_freq", 0, MAX_KHZ).orElse(0);
        NavigableSet<Integer> khz = listed(folder, top);
        if (khz.isEmpty()) {
            boolean realFrequencies = !model.figures().isEmpty() && (!model.artificial() || top == 0);
            return realFrequencies ? new TreeSet<>(model.figures().keySet()) : steps(folder, top);
        }
        // cpuinfo_max_freq is what capacities are scaled to, and it counts a boost frequency that is switched on.
        if (top > khz.last() && (model.figures().isEmpty() || model.covers(Set.of(top)))) {
            note.accept("the cpuinfo_max_freq of " + cpus.inWords() + ", " + top + " kHz, is above "
                    + Messages.their(cpus) + " table, and is taken to be"
                    + " a boost frequency that is switched on; the driver may allow it only while few cores are busy");
            khz.add(top);
        }
        return khz;
    }

    /** The statistics name every frequency, boost ones too, whether those are switched on or not. */
    private NavigableSet<Integer> listed(String folder, int top) {
        NavigableSet<Integer> khz = new TreeSet<>(files.numbers(folder + "scaling_available_frequencies", 1, MAX_KHZ));
        if (khz.isEmpty()) {
            String key = folder + "stats/time_in_state";
            files.text(key)
                    .orElse("")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .map(line -> files.number(key, line.strip().split("\\s", 2)[0], 1, MAX_KHZ))
                    .filter(listed -> top == 0 || listed <= top)
                    .forEach(khz::add);
        } else {
            boostFrequencies(folder).filter(boost -> boost <= top).forEach(khz::add);
        }
        return khz;
    }

    private NavigableSet<Integer> steps(String folder, int top) {
        NavigableSet<Integer> khz = new TreeSet<>();
        if (top > 0) {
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
