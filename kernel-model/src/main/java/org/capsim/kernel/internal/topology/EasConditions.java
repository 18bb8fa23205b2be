package org.capsim.kernel.internal.topology;

import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.FrequencyPolicy;

/** Whether energy-aware scheduling starts in a root domain: {@code build_perf_domains}, {@code sched_is_eas_possible}. */
record EasConditions(
        Settings settings,
        List<CpuTopology> cpus,
        List<FrequencyPolicy> policies,
        boolean frequencyInvariant,
        boolean governorIsPredictable) {

    static final Option<Boolean> ENERGY_AWARE =
            Option.flag("sched_energy_aware", true, "Lets energy-aware scheduling start where the board allows it.");

    /** Returns the first condition that fails, or empty if none does. */
    Optional<String> obstacle(CpuSet root) {
        CpuSet withoutPolicy = root;
        CpuSet withoutModel = root;
        for (FrequencyPolicy policy : policies) {
            withoutPolicy = withoutPolicy.without(policy.cpus());
            withoutModel = policy.hasEnergyModel() ? withoutModel.without(policy.cpus()) : withoutModel;
        }
        if (!settings.get(ENERGY_AWARE)) {
            return Optional.of("sched_energy_aware is 0");
        }
        if (cpus.get(root.get(0)).domains().stream().noneMatch(d -> d.has(DomainFlag.SD_ASYM_CPUCAPACITY_FULL))) {
            return Optional.of("its CPUs all have the same capacity");
        }
        if (cpus.stream().anyMatch(cpu -> cpu.siblings().size() > 1)) {
            return Optional.of("SMT is active");
        }
        if (!withoutPolicy.isEmpty()) {
            return Optional.of("there is no cpufreq policy for " + BoardNotes.name(withoutPolicy));
        }
        if (!frequencyInvariant) {
            return Optional.of("the architecture's load tracking is not frequency-invariant");
        }
        if (!governorIsPredictable) {
            return Optional.of("the governor is " + settings.governor() + ", and EAS needs schedutil");
        }
        if (!withoutModel.isEmpty()) {
            return Optional.of("there is no energy model for " + BoardNotes.name(withoutModel));
        }
        return Optional.empty();
    }
}
