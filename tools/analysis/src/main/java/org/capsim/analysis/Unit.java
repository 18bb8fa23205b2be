package org.capsim.analysis;

import org.capsim.analysis.internal.text.Quantity;

/** What a {@link Metric} is measured in. */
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
    MEGAHERTZ,
    /** A temperature. */
    CELSIUS;

    /** Returns the unit's name in CSV and JSON; it is empty for a plain number. */
    public String key() {
        return Quantity.of(this).key();
    }

    /** Returns a value for people, in the multiple of this unit that suits it. */
    public String format(double value) {
        return Quantity.of(this).format(value);
    }

    /** Returns the mean and, if the runs differ visibly, their range: {@code 412 mJ (409-415)}. */
    public String format(Spread spread) {
        return Quantity.of(this).format(spread.mean(), spread.min(), spread.max());
    }
}
