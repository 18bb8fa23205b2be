package org.capsim.kernel.internal.topology;

import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;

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
        settings.caps().forEach(cap -> checkCap(board, cap));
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
        requireOnBoard(board, CpuSet.of(cap.cpu()), setting);
        FrequencyDomain domain = board.frequencyDomain(cap.cpu())
                .orElseThrow(() -> new InputException(setting + " cannot hold, since " + board.name()
                        + " gives no frequencies for that CPU; add them to the board or drop the cap"));
        // Firmware can gate the clock, and so go below the slowest operating point; cpufreq cannot.
        int lowest = cap.source() != FrequencyCap.Source.FIRMWARE
                ? domain.points().get(0).khz()
                : Math.max(1, domain.maxKhz() / 1024);
        if (cap.khz() < lowest) {
            throw new InputException(
                    setting + " is below the lowest frequency of that CPU; give at least " + lowest + " (in kHz)");
        }
        if (cap.from().isNegative()) {
            throw new InputException(setting + " starts before the run; give a time of 0 or later");
        }
    }

    private static void requireOnBoard(Platform board, CpuSet cpus, String setting) {
        if (!board.allCpus().containsAll(cpus)) {
            throw new InputException(setting + " names CPU " + cpus.without(board.allCpus()) + ", which " + board.name()
                    + " lacks; use CPUs " + board.allCpus());
        }
    }
}
