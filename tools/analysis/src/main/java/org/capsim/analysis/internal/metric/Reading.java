package org.capsim.analysis.internal.metric;

import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;

/** The form in which a run gives a value. The JSON summary keeps that form, and everything else has it in its unit. */
enum Reading {
    COUNT(Quantity.NUMBER),
    NUMBER(Quantity.NUMBER),
    /** From 0 to 1. */
    SHARE(Quantity.PERCENT),
    PERCENT(Quantity.PERCENT),
    NANOSECONDS(Quantity.MICROSECONDS),
    MICROSECONDS(Quantity.MICROSECONDS),
    MILLIJOULES(Quantity.MILLIJOULES),
    KILOHERTZ(Quantity.MEGAHERTZ),
    MEGAHERTZ(Quantity.MEGAHERTZ),
    CELSIUS(Quantity.CELSIUS);

    final Quantity unit;

    Reading(Quantity unit) {
        this.unit = unit;
    }

    double inUnit(double value) {
        return switch (this) {
            case SHARE -> 100 * value;
            case NANOSECONDS, KILOHERTZ -> value / 1e3;
            default -> value;
        };
    }

    String format(double value) {
        return switch (this) {
            case COUNT -> Long.toString(Math.round(value));
            case SHARE -> Format.share(value);
            default -> unit.format(inUnit(value));
        };
    }
}
