package org.capsim.analysis.internal.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;

/** A kind of amount, and how people read and write it. Each has the name of the public unit that it is kept in. */
public enum Quantity {
    NUMBER("", "100", Map.of("", 0)),
    PERCENT("percent", "1%", Map.of("%", 0)),
    MICROSECONDS("us", "2ms", Map.of("ns", -3, "us", 0, "\u00b5s", 0, "\u03bcs", 0, "ms", 3, "s", 6)),
    MILLIJOULES("mj", "500mJ", Map.of("uj", -3, "mj", 0, "j", 3)),
    MEGAHERTZ("mhz", "1200MHz", Map.of("khz", -3, "mhz", 0, "ghz", 3)),
    CELSIUS("c", "85C", Map.of("c", 0, "\u00b0c", 0, "", 0));

    private final String key;
    private final String example;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, Integer> powersOfTen;

    Quantity(String key, String example, Map<String, Integer> powersOfTen) {
        this.key = key;
        this.example = example;
        this.powersOfTen = powersOfTen;
    }

    /** Returns the quantity of a metric's unit, or of a plugin's. */
    public static Quantity of(Enum<?> unit) {
        return valueOf(unit.name());
    }

    /** Returns the unit's name in CSV and JSON. */
    public String key() {
        return key;
    }

    /** Returns the multiple of the unit that suits a value. */
    public Scale scale(double value) {
        double size = Math.abs(value);
        return switch (this) {
            case NUMBER -> new Scale(1, "");
            case PERCENT -> new Scale(1, "%");
            case MICROSECONDS ->
                size < 999.5 ? new Scale(1, " us") : size < 999_500 ? new Scale(1e3, " ms") : new Scale(1e6, " s");
            case MILLIJOULES -> size < 9_999.5 ? new Scale(1, " mJ") : new Scale(1e3, " J");
            case MEGAHERTZ -> new Scale(1, " MHz");
            case CELSIUS -> new Scale(1, " C");
        };
    }

    public String format(double value) {
        return scale(value).format(value);
    }

    /** Returns the mean and, if the runs differ visibly, their range. */
    public String format(double mean, double min, double max) {
        Scale scale = scale(mean);
        String low = scale.number(min);
        String high = scale.number(max);
        return scale.format(mean) + (low.equals(high) ? "" : " (" + low + "-" + high + ")");
    }

    /** Reads an amount. Only zero may go without a unit: {@code late<0.5} could mean a half or half a percent. */
    public double parse(String text) {
        Matcher parts = Pattern.compile("(-?(?:\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20}))\\s*(\\S*)")
                .matcher(text.strip());
        if (parts.matches()) {
            BigDecimal number = new BigDecimal(parts.group(1));
            Integer power = powersOfTen.get(parts.group(2).toLowerCase(Locale.ROOT));
            if (power != null) {
                return number.scaleByPowerOfTen(power).doubleValue();
            }
            if (number.signum() == 0 && parts.group(2).isEmpty()) {
                return 0;
            }
        }
        throw new InputException(Printable.quoted(text.strip()) + " is not "
                + (this == NUMBER ? "a number" : "a number with the right unit") + "; write one like " + example);
    }
}
