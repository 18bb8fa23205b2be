package org.capsim.analysis;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.internal.text.Scale;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;

/** What a {@link Metric} is measured in. */
public enum Unit {
    /** A plain number. */
    NUMBER("", "100", Map.of("", 0)),
    /** A share, from 0 to 100. */
    PERCENT("percent", "1%", Map.of("%", 0)),
    /** A time. */
    MICROSECONDS("us", "2ms", Map.of("ns", -3, "us", 0, "\u00b5s", 0, "\u03bcs", 0, "ms", 3, "s", 6)),
    /** An energy. */
    MILLIJOULES("mj", "500mJ", Map.of("uj", -3, "mj", 0, "j", 3)),
    /** A frequency. */
    MEGAHERTZ("mhz", "1200MHz", Map.of("khz", -3, "mhz", 0, "ghz", 3));

    private final String key;
    private final String example;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, Integer> powersOfTen;

    Unit(String key, String example, Map<String, Integer> powersOfTen) {
        this.key = key;
        this.example = example;
        this.powersOfTen = powersOfTen;
    }

    /** Returns the unit's name in CSV and JSON; it is empty for a plain number. */
    public String key() {
        return key;
    }

    /** Returns a value for people, in the multiple of this unit that suits it. */
    public String format(double value) {
        return Scale.of(this, value).format(value);
    }

    /** Returns the mean and, if the runs differ visibly, their range: {@code 412 mJ (409-415)}. */
    public String format(Spread spread) {
        Scale scale = Scale.of(this, spread.mean());
        String low = scale.number(spread.min());
        String high = scale.number(spread.max());
        return scale.format(spread.mean()) + (low.equals(high) ? "" : " (" + low + "-" + high + ")");
    }

    /** Reads an amount. Only zero may go without a unit: {@code late<0.5} could mean a half or half a percent. */
    double parse(String text) {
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
