package org.capsim.analysis.internal.account;

import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.jspecify.annotations.Nullable;

/**
 * A cluster's frequency, and the reason for it.
 *
 * @param since when the frequency or the reason last changed
 * @param khzBefore the frequency before that, or 0 at the start
 * @param khz the frequency that cpufreq has set, or 0 for a fixed clock
 * @param realKhz the frequency at which the CPUs really run
 * @param decision null if the governor gave no reason
 */
public record ClockSetting(
        long since,
        int khzBefore,
        int khz,
        int realKhz,
        @Nullable Decision decision) {
    /** The rule of a clock that nothing holds up. */
    public static final String LOWEST_RULE = "lowest-opp";

    static final ClockSetting FIXED = new ClockSetting(0, 0, 0, 0, null);

    private static final Set<Cause.Kind> LIMITS = EnumSet.of(Cause.Kind.CAP, Cause.Kind.CLAMP_MAX, Cause.Kind.DELAY);

    /** Returns the cause that keeps the frequency below {@link #unlimitedKhz}, if one does. */
    public Optional<Cause> limit() {
        if (decision != null && unlimitedKhz() > khz) {
            for (Cause cause : decision.causes()) {
                if (LIMITS.contains(cause.kind())) {
                    return Optional.of(cause);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the frequency that the governor would have if nothing held it down. */
    long unlimitedKhz() {
        return decision == null
                ? khz
                : figure(decision, Decision.Figure.UNLIMITED_KHZ).orElse(khz);
    }

    /** Returns the cap, unknown to cpufreq, that keeps the real clock below the one that was set. */
    public Optional<Cause> firmwareCap() {
        return realKhz < khz
                ? Optional.of(new Cause(Cause.Kind.CAP, null, "firmware or hardware", realKhz))
                : Optional.empty();
    }

    static OptionalLong figure(Decision decision, String name) {
        for (Decision.Figure figure : decision.figures()) {
            if (figure.name().equals(name)) {
                return OptionalLong.of(figure.value());
            }
        }
        return OptionalLong.empty();
    }
}
