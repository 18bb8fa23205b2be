package org.capsim.arch.x86.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;

/** The files of {@code intel_pstate} that limit all CPUs at once. */
final class PstateLimits {
    private static final String FOLDER = "/sys/devices/system/cpu/intel_pstate/";

    private static final Option<Long> MAX_PERCENT = Option.number(
                    "max_perf_pct", 100, 1, 100, "Caps each x86 CPU at this share of its highest turbo frequency.")
            .inLinux(FOLDER + "max_perf_pct");
    private static final Option<Long> MIN_PERCENT = Option.number(
                    "min_perf_pct",
                    0,
                    0,
                    100,
                    "Holds each x86 CPU at this share of its highest turbo frequency, or above.")
            .inLinux(FOLDER + "min_perf_pct");
    private static final Option<Boolean> NO_TURBO = Option.flag(
                    "no_turbo", false, "Caps each x86 CPU at its base frequency.")
            .inLinux(FOLDER + "no_turbo");
    private static final Option<String> PREFERENCE = Option.text(
                    "energy_performance_preference",
                    "default, performance, balance_performance, balance_power, power, or 0 to 255",
                    text -> text.matches("default|(balance_)?(performance|power)|1?\\d?\\d|2[0-4]\\d|25[0-5]"),
                    "A hint by which x86 hardware picks its own frequency. It changes nothing here, and gets a warning.")
            .inLinux("/sys/devices/system/cpu/cpufreq/policyN/energy_performance_preference");

    static final List<Option<?>> OPTIONS = List.of(MAX_PERCENT, MIN_PERCENT, NO_TURBO, PREFERENCE);

    private final Platform board;
    private final long maxPercent;
    private final long minPercent;
    private final boolean noTurbo;
    private final boolean hasPreference;

    PstateLimits(Platform board, Settings settings) {
        this.board = board;
        maxPercent = settings.get(MAX_PERCENT);
        minPercent = settings.get(MIN_PERCENT);
        noTurbo = settings.get(NO_TURBO);
        hasPreference = !settings.get(PREFERENCE).isEmpty();
    }

    OptionalInt capKhz(int cpu) {
        int base = board.cpus().get(cpu).x86().baseKhz();
        int cap = Math.min(shareOfTop(cpu, maxPercent), noTurbo && base > 0 ? base : Integer.MAX_VALUE);
        return cap < shareOfTop(cpu, 100) ? OptionalInt.of(cap) : OptionalInt.empty();
    }

    OptionalInt floorKhz(int cpu) {
        return minPercent > 0 ? OptionalInt.of(shareOfTop(cpu, minPercent)) : OptionalInt.empty();
    }

    private int shareOfTop(int cpu, long percent) {
        return (int) (board.frequencyDomain(cpu).map(FrequencyDomain::peakKhz).orElse(0) * percent / 100);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (noTurbo && board.cpus().stream().anyMatch(cpu -> cpu.x86().baseKhz() == 0)) {
            warnings.add(
                    "no_turbo has no effect on CPUs whose base frequency the board lacks; give their base-khz, or a max-freq");
        }
        if (hasPreference) {
            warnings.add(
                    "energy_performance_preference has no effect: with it the hardware picks the frequency, by rules that its makers do not publish, so capsim cannot tell what it does; max_perf_pct and min_perf_pct bound the outcome");
        }
        return warnings;
    }
}
