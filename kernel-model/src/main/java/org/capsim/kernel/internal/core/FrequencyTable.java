package org.capsim.kernel.internal.core;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import org.capsim.api.FrequencyCap;
import org.capsim.api.cpufreq.CpuClock.Rounding;
import org.capsim.api.topology.FrequencyPolicy;

/** The operating points of one policy, and the limits within which cpufreq chooses among them. */
final class FrequencyTable {
    private final int[] all;
    private final int[] efficient;
    private final int driverCapKhz;
    private final int driverFloorKhz;
    private final Map<FrequencyCap.Source, Integer> caps = new EnumMap<>(FrequencyCap.Source.class);
    private int wantedFloorKhz;
    private int floorKhz;
    private int limitKhz;
    private int coolingKhz = Integer.MAX_VALUE;
    private int hardwareLimitKhz = Integer.MAX_VALUE;

    /** Takes the limits of the driver's own settings, which hold beside those of the policy's files. */
    FrequencyTable(FrequencyPolicy policy, OptionalInt driverCap, OptionalInt driverFloor) {
        all = policy.states().stream().mapToInt(FrequencyPolicy.State::khz).toArray();
        efficient = policy.states().stream()
                .filter(state -> !state.inefficient())
                .mapToInt(FrequencyPolicy.State::khz)
                .toArray();
        driverCapKhz = round(all, driverCap.orElse(policy.maxKhz()), Rounding.DOWN);
        driverFloorKhz = driverFloor.orElse(0);
        refreshLimits();
    }

    int floorKhz() {
        return floorKhz;
    }

    int limitKhz() {
        return limitKhz;
    }

    /** Returns the limit that holds behind cpufreq's back. */
    int hardwareLimitKhz() {
        return hardwareLimitKhz;
    }

    int cap(FrequencyCap.Source source) {
        int khz = caps.getOrDefault(source, all[all.length - 1]);
        return switch (source) {
            case THERMAL -> Math.min(khz, coolingKhz);
            case CPUFREQ -> Math.min(khz, driverCapKhz);
            default -> khz;
        };
    }

    boolean isLimitedByDriver() {
        return driverCapKhz == limitKhz && driverCapKhz < all[all.length - 1];
    }

    void setCooling(int khz) {
        coolingKhz = khz;
        refreshLimits();
    }

    boolean isLimitedByCooling() {
        return coolingKhz == limitKhz && coolingKhz < cap(FrequencyCap.Source.CPUFREQ);
    }

    void apply(FrequencyCap cap) {
        caps.put(
                cap.source(),
                cap.source() == FrequencyCap.Source.FIRMWARE ? cap.khz() : round(all, cap.khz(), Rounding.DOWN));
        refreshLimits();
    }

    private void refreshLimits() {
        limitKhz = Math.min(cap(FrequencyCap.Source.CPUFREQ), cap(FrequencyCap.Source.THERMAL));
        if (!caps.isEmpty()) {
            hardwareLimitKhz = Math.min(cap(FrequencyCap.Source.FIRMWARE), cap(FrequencyCap.Source.HARDWARE));
        }
        setFloor(wantedFloorKhz);
    }

    void setFloor(int khz) {
        wantedFloorKhz = khz;
        floorKhz = Math.min(round(all, Math.max(khz, driverFloorKhz), Rounding.UP), limitKhz);
    }

    /** Returns the lowest point within the limits that reaches a target, efficient or not. */
    int lowestReaching(long targetKhz) {
        return round(all, withinLimits(targetKhz), Rounding.UP);
    }

    int resolve(long targetKhz, Rounding rounding) {
        int target = withinLimits(targetKhz);
        int khz = round(efficient, target, rounding);
        // Limits that hide the efficient point bring the inefficient ones back into use.
        return khz == withinLimits(khz) ? khz : round(all, target, rounding);
    }

    private int withinLimits(long khz) {
        return (int) Math.max(floorKhz, Math.min(khz, limitKhz));
    }

    private static int round(int[] steps, int khz, Rounding rounding) {
        int above = 0;
        while (above < steps.length - 1 && steps[above] < khz) {
            above++;
        }
        if (rounding == Rounding.UP || above == 0 || steps[above] <= khz) {
            return steps[above];
        }
        boolean nearerAbove = khz - steps[above - 1] > steps[above] - khz;
        return rounding == Rounding.NEAREST && nearerAbove ? steps[above] : steps[above - 1];
    }
}
