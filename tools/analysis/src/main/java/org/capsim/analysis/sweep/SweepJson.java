package org.capsim.analysis.sweep;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import org.capsim.analysis.Metric;
import org.capsim.analysis.internal.record.RecordJson;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;

/** A sweep's judgement for programs. The figures of each workload are in its rows. */
final class SweepJson {
    private static final int SCHEMA_VERSION = 1;

    private SweepJson() {}

    static String render(Sweep sweep, SweepResult result) {
        return JsonText.document(SCHEMA_VERSION, json -> {
            json.writeNumberField("seed", sweep.base().seed());
            json.writeNumberField("runs", sweep.base().runs());
            json.writeNumberField("furtherSeeds", sweep.goal().furtherSeeds());
            json.writeArrayFieldStart("workloads");
            for (Grid grid : sweep.grids()) {
                json.writeStartObject();
                json.writeStringField(
                        "name",
                        sweep.isCorpus() ? grid.name() : Format.name(grid.base().workload()));
                json.writeStringField("board", grid.base().board().name());
                RecordJson.write(json, grid.record());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeBooleanField("reachesGoal", result.reachesGoal());
            json.writeStringField(
                    "best", result.bestSetting().map(SweepSetting::label).orElse(null));
            json.writeStringField("conclusion", result.conclusion().strip());
            json.writeArrayFieldStart("judged");
            for (SweepSetting setting : result.settings()) {
                json.writeStartObject();
                json.writeStringField("label", setting.label());
                json.writeBooleanField(
                        "meets",
                        setting.meetsExpectations() && !result.confirmation().refutes(setting));
                json.writeObjectFieldStart("figures");
                for (Metric metric : sweep.metrics()) {
                    figure(json, setting, metric);
                }
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private static void figure(JsonGenerator json, SweepSetting setting, Metric metric) throws IOException {
        json.writeObjectFieldStart(metric.name());
        json.writeStringField("unit", metric.unit().key());
        JsonText.number(json, "mean", setting.mean(metric));
        JsonText.number(json, "worst", setting.worstMean(metric));
        Optional<SweepRow> worst = setting.worst(metric);
        if (worst.isEmpty()) {
            json.writeStringField(
                    "whyUnknown",
                    setting.rows().stream()
                            .flatMap(row -> row.error().stream())
                            .findFirst()
                            .orElse(metric.whyUnknown()));
        } else if (!worst.get().workload().isEmpty()) {
            json.writeStringField("worstWorkload", worst.get().workload());
        }
        json.writeEndObject();
    }
}
