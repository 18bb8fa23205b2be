package org.capsim.analysis.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.analysis.Comparison.Side;
import org.capsim.analysis.Difference;
import org.capsim.analysis.Metric;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.comparison.FigureRow.Finding;
import org.capsim.analysis.internal.metric.SpreadJson;
import org.capsim.analysis.internal.record.RecordJson;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;

/** A comparison for programs. */
public final class ComparisonJson {
    private static final int SCHEMA_VERSION = 1;

    private ComparisonJson() {}

    public static String render(ComparedFigures figures) {
        return JsonText.document(SCHEMA_VERSION, json -> {
            json.writeStringField("workload", Format.name(figures.first().workload()));
            json.writeNumberField("seed", figures.first().seed());
            json.writeNumberField("runs", figures.runs());
            JsonText.number(json, "confidence", Difference.CONFIDENCE);
            RecordJson.write(json, RunRecord.of(figures.first()));
            json.writeArrayFieldStart("sides");
            for (int side = 0; side < figures.sides().size(); side++) {
                side(json, figures, side);
            }
            json.writeEndArray();
            JsonText.strings(json, "notes", figures.notes());
        });
    }

    private static void side(JsonGenerator json, ComparedFigures figures, int index) throws IOException {
        Side side = figures.sides().get(index);
        json.writeStartObject();
        json.writeStringField("label", side.label());
        json.writeObjectFieldStart("figures");
        for (FigureRow row : figures.rows()) {
            figure(json, row.metric(), row.cells().get(index));
        }
        json.writeEndObject();
        json.writeObjectFieldStart("whyUnknown");
        for (FigureRow row : figures.rows()) {
            Optional<String> why = row.metric().whyUnknown(side.results());
            if (why.isPresent()) {
                json.writeStringField(row.metric().name(), why.get());
            }
        }
        json.writeEndObject();
        if (figures.times().isPresent()) {
            figures.times().get().write(json, index);
        }
        json.writeStringField("board", side.results().get(0).topology().board());
        RecordJson.write(json, RunRecord.of(side.results().get(0)));
        json.writeEndObject();
    }

    private static void figure(JsonGenerator json, Metric metric, FigureRow.Cell cell) throws IOException {
        if (cell.spread().isEmpty()) {
            json.writeNullField(metric.name());
            return;
        }
        json.writeObjectFieldStart(metric.name());
        SpreadJson.write(json, metric.unit(), cell.spread().get());
        if (cell.finding() != Finding.BASELINE && cell.difference().isPresent()) {
            difference(json, cell.difference().get(), cell.finding());
        }
        json.writeEndObject();
    }

    private static void difference(JsonGenerator json, Difference difference, Finding finding) throws IOException {
        JsonText.number(json, "difference", difference.mean());
        JsonText.number(json, "margin", difference.margin());
        json.writeStringField("finding", finding.name().toLowerCase(Locale.ROOT));
        json.writeBooleanField("withinSpread", finding != Finding.DIFFERENT && finding != Finding.UNTESTED);
        OptionalInt needed = finding == Finding.UNCLEAR ? difference.runsNeeded() : OptionalInt.empty();
        if (needed.isPresent()) {
            json.writeNumberField("runsNeeded", needed.getAsInt());
        }
    }
}
