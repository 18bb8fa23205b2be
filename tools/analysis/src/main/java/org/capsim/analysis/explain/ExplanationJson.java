package org.capsim.analysis.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.internal.account.AccountJson;
import org.capsim.analysis.internal.record.RecordJson;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.api.event.Decision;
import org.capsim.api.sched.Rule;
import org.capsim.kernel.Result;

/** Writes an {@link Explanation} for programs. */
final class ExplanationJson {
    private static final int SCHEMA_VERSION = 1;

    private ExplanationJson() {}

    static String render(Optional<String> task, OptionalInt cpu, Facts facts) {
        Result result = facts.result();
        return JsonText.document(SCHEMA_VERSION, json -> {
            json.writeStringField("task", task.orElse(null));
            if (cpu.isPresent()) {
                json.writeNumberField("cpu", cpu.getAsInt());
            }
            json.writeStringField("board", result.topology().board());
            json.writeNumberField("seed", result.seed());
            json.writeNumberField("untilNs", result.duration().toNanos());
            json.writeArrayFieldStart("reasons");
            for (Reason reason : facts.reasons()) {
                reason(json, reason);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("steps");
            for (Step step : facts.steps()) {
                step(json, step);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("breakdowns");
            for (Breakdown breakdown : facts.breakdowns()) {
                breakdown(json, breakdown);
            }
            json.writeEndArray();
            RecordJson.write(json, RunRecord.of(result));
        });
    }

    private static void breakdown(JsonGenerator json, Breakdown breakdown) throws IOException {
        json.writeStartObject();
        json.writeStringField("subject", AccountJson.nameOf(breakdown.subject()));
        json.writeStringField("name", breakdown.name().isEmpty() ? null : breakdown.name());
        json.writeNumberField("worstBeganNs", breakdown.worstBegan().toNanos());
        json.writeFieldName("worst");
        AccountJson.write(json, breakdown.worst());
        json.writeFieldName("all");
        AccountJson.write(json, breakdown.all());
        json.writeEndObject();
    }

    private static void reason(JsonGenerator json, Reason reason) throws IOException {
        json.writeStartObject();
        rule(json, reason.rule());
        JsonText.cpus(json, "cpus", reason.cluster());
        json.writeNumberField("decisions", reason.decisions());
        json.writeNumberField("cpuTimeNs", reason.cpuTime().toNanos());
        if (reason.rule().kind() == Decision.Kind.FREQUENCY) {
            json.writeStringField("onBehalfOf", reason.onBehalfOf().orElse(null));
            JsonText.number(json, "meanKhz", reason.meanKhz());
        }
        if (reason.constraint().isPresent()) {
            json.writeFieldName("constraint");
            AccountJson.write(json, reason.constraint().get());
        }
        json.writeBooleanField("overruled", reason.latest().overruled());
        json.writeFieldName("latest");
        step(json, reason.latest());
        json.writeEndObject();
    }

    private static void step(JsonGenerator json, Step step) throws IOException {
        boolean frequency = step.rule().kind() == Decision.Kind.FREQUENCY;
        json.writeStartObject();
        json.writeNumberField("timeNs", step.time().toNanos());
        rule(json, step.rule());
        json.writeStringField("thread", step.thread().orElse(null));
        json.writeNumberField("cpu", step.cpu());
        if (step.before().isPresent()) {
            json.writeNumberField(
                    frequency ? "fromKhz" : "fromCpu", step.before().getAsInt());
        }
        if (frequency) {
            json.writeNumberField("khz", step.after());
        }
        json.writeBooleanField("overruled", step.overruled());
        json.writeArrayFieldStart("causes");
        for (Constraint cause : step.causes()) {
            AccountJson.write(json, cause);
        }
        json.writeEndArray();
        figures(json, step.figures());
        json.writeArrayFieldStart("candidates");
        for (Decision.Candidate candidate : step.candidates()) {
            json.writeStartObject();
            json.writeNumberField("cpu", candidate.cpu());
            json.writeStringField("verdict", candidate.verdict());
            figures(json, candidate.figures());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void rule(JsonGenerator json, Rule rule) throws IOException {
        json.writeStringField("kind", rule.kind().name().toLowerCase(Locale.ROOT));
        json.writeStringField("rule", rule.name());
        json.writeStringField("reason", rule.reason());
        json.writeStringField("kernelFunction", rule.kernelFunction());
    }

    private static void figures(JsonGenerator json, List<Decision.Figure> figures) throws IOException {
        json.writeObjectFieldStart("figures");
        for (Decision.Figure figure : figures) {
            json.writeNumberField(figure.name(), figure.value());
        }
        json.writeEndObject();
    }
}
