package org.capsim.analysis.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A unit in which to show figures, so that related ones can share it.
 *
 * @param size how many of the figures' own unit make one of this
 * @param suffix what follows the number
 */
public record Scale(double size, String suffix) {
    private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.HALF_UP);

    /** Returns the number with the unit. */
    public String format(double value) {
        return number(value) + suffix;
    }

    /** Returns the number alone. */
    public String number(double value) {
        return digits(value / size);
    }

    static String digits(double value) {
        return Math.abs(value) >= 100
                ? Long.toString(Math.round(value))
                : new BigDecimal(value).round(THREE_DIGITS).stripTrailingZeros().toPlainString();
    }
}
