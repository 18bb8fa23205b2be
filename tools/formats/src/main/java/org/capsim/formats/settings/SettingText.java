package org.capsim.formats.settings;

import static org.capsim.formats.internal.text.Messages.quote;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.Capacity;
import org.capsim.api.InputException;

/** Reads settings as people type them. Bad text gets an {@link InputException} that shows what to write. */
public final class SettingText {
    /** Far more than anyone simulates, and far from the end of a {@code long} of nanoseconds. */
    private static final Duration LONGEST = Duration.ofDays(365);

    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})\\s*(\\S*)");
    private static final long SECOND = 1_000_000_000;
    private static final Map<String, Long> NANOSECONDS = Map.of(
            "ns",
            1L,
            "us",
            1_000L,
            "\u00b5s",
            1_000L,
            "\u03bcs",
            1_000L,
            "ms",
            1_000_000L,
            "s",
            SECOND,
            "",
            SECOND,
            "m",
            60 * SECOND,
            "min",
            60 * SECOND,
            "h",
            3600 * SECOND);
    private static final Map<String, Long> KILOHERTZ = Map.of("", 1L, "khz", 1L, "mhz", 1_000L, "ghz", 1_000_000L);
    private static final Map<String, Long> HUNDREDTHS = Map.of("", 100L, "%", 100L);

    private SettingText() {}

    /** Reads a time such as {@code 2s}, {@code 16.6ms} or {@code 10h}. A bare number is seconds. */
    public static Duration duration(String text) {
        return Duration.ofNanos(
                amount(text, NANOSECONDS, LONGEST.toNanos(), "a time of up to a year; write one like 2s or 500ms"));
    }

    /** Reads a frequency such as {@code 816000} or {@code 1.2GHz} into kHz, which is also a bare number's unit. */
    public static int kilohertz(String text) {
        return (int) amount(text, KILOHERTZ, Integer.MAX_VALUE, "a frequency; write one like 816000 (kHz) or 816MHz");
    }

    /**
     * Reads what {@code cpu.uclamp.min} and {@code cpu.uclamp.max} take, a percentage or {@code max}, onto the 1024
     * scale with Linux's rounding.
     */
    public static int cgroupClamp(String text) {
        if (text.strip().equalsIgnoreCase("max")) {
            return Capacity.SCALE;
        }
        long hundredths = amount(text, HUNDREDTHS, 100_00, "a cgroup clamp; write a percentage from 0 to 100, or max");
        return (int) ((hundredths * Capacity.SCALE + 50_00) / 100_00);
    }

    /** Returns an option's name without the {@code kernel.} that the sysctl command puts before it. */
    public static String optionName(String text) {
        String name = text.strip();
        return name.startsWith("kernel.") ? name.substring("kernel.".length()) : name;
    }

    private static long amount(String text, Map<String, Long> units, long max, String wanted) {
        Matcher parts = AMOUNT.matcher(text.strip());
        Long unit = parts.matches() ? units.get(parts.group(2).toLowerCase(Locale.ROOT)) : null;
        if (unit != null) {
            BigDecimal value = new BigDecimal(parts.group(1))
                    .multiply(BigDecimal.valueOf(unit))
                    .setScale(0, RoundingMode.HALF_UP);
            if (value.compareTo(BigDecimal.valueOf(max)) <= 0) {
                return value.longValue();
            }
        }
        throw new InputException(quote(text) + " is not " + wanted);
    }
}
