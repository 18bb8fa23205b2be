package org.capsim.api.plugin;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * A figure that a plugin {@linkplain CapsimPlugin#metrics declares} and {@linkplain Figures#measure measures}. The
 * summary shows it, and {@code --expect}, {@code compare} and {@code sweep} take it by its name.
 *
 * @param name what users call it; begin with the plugin's name, as in {@code lottery.draws}
 * @param unit what its values are measured in
 * @param better which way is better
 * @param description one sentence on what it measures
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record PluginMetric(String name, Unit unit, Better better, String description) {
    /** What a metric is measured in. */
    public enum Unit {
        /** A plain number. */
        NUMBER,
        /** A share, from 0 to 100. */
        PERCENT,
        /** A time. */
        MICROSECONDS,
        /** An energy. */
        MILLIJOULES,
        /** A frequency. */
        MEGAHERTZ
    }

    /** Which of two values a user would prefer. */
    public enum Better {
        /** The lower one. */
        LOWER,
        /** The higher one. */
        HIGHER,
        /** Neither. */
        NEITHER
    }
}
