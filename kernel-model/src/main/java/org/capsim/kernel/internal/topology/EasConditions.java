package org.capsim.kernel.internal.topology;

import java.util.List;
import java.util.Map;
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
        ArchitectureTraits architecture,
        boolean modelIsRegistered,
        Map<CpuSet, String> unpredictableGovernors) {

    static final Option<Boolean> ENERGY_AWARE = Option.flag(
                    "sched_energy_aware", true, "Lets energy-aware scheduling start where the board allows it.")
            .inLinux("/proc/sys/kernel/sched_energy_aware");

    static final Option<Long> COMPLEXITY_LIMIT = Option.number(
                    "eas_complexity_limit",
                    0,
                    0,
                    Integer.MAX_VALUE,
                    "Keeps EAS off if the domains times the sum of the CPUs and the frequencies is above this; 0 sets no limit.")
            .inLinux("EM_MAX_COMPLEXITY");

    /** Returns the first condition that fails, or empty if none does. */
    Optional<String> obstacle(CpuSet root) {
        boolean wanted = settings.get(ENERGY_AWARE);
        long limit = settings.get(COMPLEXITY_LIMIT);
        CpuSet withoutPolicy = root;
        CpuSet withoutModel = root;
        for (FrequencyPolicy policy : policies) {
            withoutPolicy = withoutPolicy.without(policy.cpus());
            withoutModel = policy.hasEnergyModel() ? withoutModel.without(policy.cpus()) : withoutModel;
        }
        if (!wanted) {
            return Optional.of("sched_energy_aware is 0");
        }
        if (cpus.get(root.get(0)).domains().stream().noneMatch(d -> d.has(DomainFlag.SD_ASYM_CPUCAPACITY_FULL))) {
            return Optional.of("its CPUs all have the same capacity");
        }
        if (cpus.stream().anyMatch(cpu -> cpu.siblings().size() > 1)) {
            return Optional.of("SMT is active");
        }
        if (!withoutPolicy.isEmpty()) {
            return Optional.of("there is no cpufreq policy for " + withoutPolicy.inWords());
        }
        if (!architecture.frequencyInvariant()) {
            return Optional.of("the architecture's load tracking is not frequency-invariant");
        }
        for (Map.Entry<CpuSet, String> governor : unpredictableGovernors.entrySet()) {
            if (governor.getKey().intersects(root)) {
                String where = governor.getValue().equals(settings.governor())
                        ? ""
                        : " of " + governor.getKey().inWords();
                return Optional.of("the governor" + where + " is " + governor.getValue() + ", and EAS needs schedutil");
            }
        }
        if (!withoutModel.isEmpty()) {
            return Optional.of("there is no energy model for " + withoutModel.inWords());
        }
        if (!modelIsRegistered) {
            return Optional.of("no driver of this architecture registers an energy model");
        }
        long complexity = complexity(root);
        if (limit > 0 && complexity > limit) {
            return Optional.of(
                    "the energy model's complexity is " + complexity + ", above this kernel's limit of " + limit);
        }
        return Optional.empty();
    }

    /** Returns the most steps that weighing one wake-up could take. */
    private long complexity(CpuSet root) {
        List<FrequencyPolicy> domains = policies.stream()
                .filter(policy -> policy.cpus().intersects(root))
                .toList();
        return domains.size()
                * (root.size()
                        + domains.stream()
                                .mapToLong(policy -> policy.states().size())
                                .sum());
    }
}
