package org.capsim.analysis.internal.metric;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.capsim.analysis.Spread;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.text.JsonText;

/** A figure over several runs, as the summary and the comparison write it. */
public final class SpreadJson {
    private SpreadJson() {}

    /** Writes the members of the figure's object. */
    public static void write(JsonGenerator json, Unit unit, Spread spread) throws IOException {
        json.writeStringField("unit", unit.key());
        JsonText.number(json, "mean", spread.mean());
        JsonText.number(json, "min", spread.min());
        JsonText.number(json, "max", spread.max());
    }
}
