package org.capsim.analysis.internal.text;

import org.capsim.analysis.Unit;

/**
 * A unit in which to show figures, so that related ones can share it.
 *
 * @param size how many of the figures' own unit make one of this
 * @param suffix what follows the number
 */
public record Scale(double size, String suffix) {
    /** Returns the multiple of a metric's unit that suits a value. */
    public static Scale of(Unit unit, double value) {
        return switch (unit) {
            case NUMBER -> new Scale(1, "");
            case PERCENT -> new Scale(1, "%");
            case MICROSECONDS -> ofMicroseconds(value);
            case MILLIJOULES -> ofMillijoules(value);
            case MEGAHERTZ -> new Scale(1, " MHz");
        };
    }

    /** Returns the unit of time that suits a number of microseconds. */
    static Scale ofMicroseconds(double value) {
        double size = Math.abs(value);
        if (size < 999.5) {
            return new Scale(1, " us");
        }
        return size < 999_500 ? new Scale(1e3, " ms") : new Scale(1e6, " s");
    }

    /** Returns the unit of energy that suits a number of millijoules. */
    static Scale ofMillijoules(double value) {
        return Math.abs(value) < 9_999.5 ? new Scale(1, " mJ") : new Scale(1e3, " J");
    }

    /** Returns the number with the unit. */
    public String format(double value) {
        return number(value) + suffix;
    }

    /** Returns the number alone. */
    public String number(double value) {
        return Format.number(value / size);
    }
}
