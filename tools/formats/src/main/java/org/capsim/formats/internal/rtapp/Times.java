package org.capsim.formats.internal.rtapp;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import org.capsim.formats.internal.json.JsonValue;

/** Converts between the file's microseconds and seconds, and nanoseconds. */
final class Times {
    private static final BigDecimal MAX_MICROS = BigDecimal.valueOf(86_400_000_000L);
    private static final long LONGEST_RUN_SECONDS = 100 * 86_400L;

    /** A file may say more than a run can last, as long as the run is given another duration. */
    private static final BigDecimal MAX_SECONDS = BigDecimal.valueOf(365 * 86_400L);

    private Times() {}

    static long nanos(JsonValue micros) {
        String wanted = "microseconds, from 0 to " + MAX_MICROS + " (a day)";
        BigDecimal value = number(micros, wanted);
        if (value.signum() < 0 || value.compareTo(MAX_MICROS) > 0) {
            throw micros.expected(wanted);
        }
        return whole(value.movePointRight(3));
    }

    /** Returns the time of an optional member, or 0. */
    static long nanos(JsonValue object, String key) {
        return object.find(key).map(Times::nanos).orElse(0L);
    }

    static Optional<Duration> duration(JsonValue seconds) {
        String wanted = "seconds, up to " + LONGEST_RUN_SECONDS + " (100 days), or -1 to wait for the threads";
        BigDecimal value = number(seconds, wanted);
        if (value.compareTo(MAX_SECONDS) > 0) {
            throw seconds.expected(wanted);
        }
        return value.signum() > 0 ? Optional.of(Duration.ofNanos(whole(value.movePointRight(9)))) : Optional.empty();
    }

    static String asMicros(long nanos) {
        return BigDecimal.valueOf(nanos, 3).stripTrailingZeros().toPlainString();
    }

    static String asSeconds(Duration duration) {
        return BigDecimal.valueOf(duration.toNanos(), 9).stripTrailingZeros().toPlainString();
    }

    private static BigDecimal number(JsonValue value, String wanted) {
        if (!value.isNumeric()) {
            throw value.expected("a plain number of " + wanted);
        }
        BigDecimal number = value.asDecimal();
        // In half of the world "16.000" is sixteen thousand; only JSON's own syntax settles it.
        if (value.is(JsonValue.Kind.STRING) && number.scale() == 3) {
            throw value.expected("a number without quotes, as the point could also separate thousands");
        }
        return number;
    }

    private static long whole(BigDecimal nanos) {
        return nanos.setScale(0, RoundingMode.CEILING).longValueExact();
    }
}
