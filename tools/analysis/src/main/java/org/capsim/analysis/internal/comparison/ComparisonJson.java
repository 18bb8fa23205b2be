package org.capsim.analysis.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.Comparison.Side;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.metric.SpreadJson;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.kernel.Result;

/** A comparison for programs. */
public final class ComparisonJson {
    private static final int SCHEMA_VERSION = 1;

    private ComparisonJson() {}

    public static String render(List<Side> sides, List<Metric> metrics, List<String> notes) {
        Result first = sides.get(0).results().get(0);
        return JsonText.document(SCHEMA_VERSION, json -> {
            json.writeStringField("workload", Format.name(first.workload()));
            json.writeNumberField("seed", first.seed());
            json.writeNumberField("runs", sides.get(0).results().size());
            json.writeArrayFieldStart("sides");
            for (int side = 0; side < sides.size(); side++) {
                json.writeStartObject();
                json.writeStringField("label", sides.get(side).label());
                json.writeObjectFieldStart("figures");
                for (Metric metric : metrics) {
                    Optional<Spread> baseline =
                            side == 0 ? Optional.empty() : sides.get(0).spread(metric);
                    figure(json, metric, sides.get(side).spread(metric), baseline);
                }
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeFieldName("notes");
            json.writeArray(notes.toArray(String[]::new), 0, notes.size());
        });
    }

    private static void figure(JsonGenerator json, Metric metric, Optional<Spread> spread, Optional<Spread> baseline)
            throws IOException {
        if (spread.isEmpty()) {
            json.writeNullField(metric.name());
            return;
        }
        json.writeObjectFieldStart(metric.name());
        SpreadJson.write(json, metric.unit(), spread.get());
        if (baseline.isPresent()) {
            JsonText.number(
                    json, "difference", spread.get().mean() - baseline.get().mean());
            json.writeBooleanField("withinSpread", spread.get().overlaps(baseline.get()));
        }
        json.writeEndObject();
    }
}
