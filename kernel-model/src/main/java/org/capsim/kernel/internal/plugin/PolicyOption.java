package org.capsim.kernel.internal.plugin;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An option of one cpufreq policy, whose key is such as {@code cpu4.governor}. */
public record PolicyOption(int cpu, String name) {
    public static final String GOVERNOR = "governor";

    private static final Pattern KEY = Pattern.compile("cpu(\\d{1,5})\\.(.+)");

    public static Optional<PolicyOption> of(String key) {
        Matcher parts = KEY.matcher(key);
        return parts.matches()
                ? Optional.of(new PolicyOption(Integer.parseInt(parts.group(1)), parts.group(2)))
                : Optional.empty();
    }
}
