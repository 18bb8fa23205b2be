package org.capsim.kernel.internal.topology;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.kernel.Tunables;
import org.capsim.kernel.internal.cgroup.CgroupTree;
import org.capsim.kernel.internal.uclamp.ClampLimits;

/** Refuses the settings that a board cannot take. */
final class SettingsCheck {
    private SettingsCheck() {}

    static void against(Platform board, Settings settings) {
        requireOnBoard(board, settings.offline(), "offline " + settings.offline());
        if (settings.offline().containsAll(board.allCpus())) {
            throw new InputException(
                    "offline " + settings.offline() + " leaves " + board.name() + " no CPU; keep at least one online");
        }
        checkCpusets(board, settings);
        CpuSet online = board.allCpus().without(settings.offline());
        CpuSet isolated = settings.get(Tunables.ISOLATED);
        requireOnBoard(board, isolated, "isolate " + isolated);
        if (isolated.containsAll(online)) {
            throw new InputException("isolate " + isolated + " leaves " + board.name()
                    + " no CPU for other work; leave at least one out");
        }
        settings.caps().forEach(cap -> checkCap(board, cap));
        settings.floors().forEach(floor -> checkFloor(board, settings, floor));
        settings.taskGroups().forEach(group -> requireOnBoard(board, group.cpus(), "cpuset.cpus of " + group.path()));
        ClampLimits unused = new ClampLimits(settings, new CgroupTree(settings, online));
    }

    private static void checkFloor(Platform board, Settings settings, FrequencyFloor floor) {
        String setting = "min-freq " + floor.cpu() + "=" + floor.khz();
        FrequencyDomain domain = domainOf(board, floor.cpu(), floor.from(), setting);
        if (floor.khz() > domain.maxKhz()) {
            throw new InputException(setting + " is above the highest frequency of that CPU; give at most "
                    + domain.maxKhz() + " (in kHz)");
        }
        // A cap that comes and goes may push a floor down, but to ask for both from the start is a mistake.
        Predicate<FrequencyFloor> initial =
                other -> other.from().isZero() && domain.cpus().contains(other.cpu());
        boolean inForce = settings.floors().stream()
                .filter(initial)
                .reduce((earlier, later) -> later)
                .equals(Optional.of(floor));
        int cap = settings.caps().stream()
                .filter(limit -> limit.source() == FrequencyCap.Source.CPUFREQ
                        && limit.from().isZero()
                        && domain.cpus().contains(limit.cpu()))
                .mapToInt(FrequencyCap::khz)
                .reduce(domain.maxKhz(), (earlier, later) -> later);
        if (inForce && floor.khz() > cap) {
            throw new InputException(
                    setting + " is above the max-freq of that CPU, " + cap + "; lower the one or raise the other");
        }
    }

    private static FrequencyDomain domainOf(Platform board, int cpu, Duration from, String setting) {
        requireOnBoard(board, CpuSet.of(cpu), setting);
        if (from.isNegative()) {
            throw new InputException(setting + " starts before the run; give a time of 0 or later");
        }
        return board.frequencyDomain(cpu)
                .orElseThrow(() -> new InputException(setting + " cannot hold, since " + board.name()
                        + " gives no frequencies for that CPU; add them to the board or drop the limit"));
    }

    private static void checkCpusets(Platform board, Settings settings) {
        CpuSet taken = CpuSet.EMPTY;
        for (CpuSet cpuset : settings.cpusets()) {
            requireOnBoard(board, cpuset, "cpuset " + cpuset);
            if (settings.offline().containsAll(cpuset)) {
                throw new InputException("cpuset '" + cpuset + "' has no online CPU; give it one or drop it");
            }
            if (taken.intersects(cpuset)) {
                throw new InputException("cpuset " + cpuset + " shares CPU " + taken.and(cpuset)
                        + " with another; put each CPU in at most one partition");
            }
            taken = taken.or(cpuset);
        }
    }

    private static void checkCap(Platform board, FrequencyCap cap) {
        String setting = "max-freq " + cap.cpu() + "=" + cap.khz();
        FrequencyDomain domain = domainOf(board, cap.cpu(), cap.from(), setting);
        // Firmware can gate the clock, and so go below the slowest operating point; cpufreq cannot.
        int lowest = cap.source() != FrequencyCap.Source.FIRMWARE
                ? domain.points().get(0).khz()
                : Math.max(1, domain.maxKhz() / 1024);
        if (cap.khz() < lowest) {
            throw new InputException(
                    setting + " is below the lowest frequency of that CPU; give at least " + lowest + " (in kHz)");
        }
    }

    private static void requireOnBoard(Platform board, CpuSet cpus, String setting) {
        if (!board.allCpus().containsAll(cpus)) {
            throw new InputException(setting + " names CPU " + cpus.without(board.allCpus()) + ", which " + board.name()
                    + " lacks; use CPUs " + board.allCpus());
        }
    }
}
