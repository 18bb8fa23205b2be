package org.capsim.analysis.report.internal.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.encoding.ChunkStore;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.overview.Overview;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.analysis.report.internal.recording.ClockRecorder;
import org.capsim.analysis.report.internal.recording.FrameRecorder;
import org.capsim.analysis.report.internal.recording.HeatRecorder;
import org.capsim.analysis.report.internal.recording.Recording;
import org.capsim.api.event.TaskView;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.Rule;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** The JSON from which the page's scripts draw the timeline; {@code run.js} reads it. */
final class PageData {
    private final Recording recording;
    private final Result result;
    private final Optional<RecordedSide> recorded;

    PageData(Recording recording, Result result, Optional<RecordedSide> recorded) {
        this.recorded = recorded;
        this.recording = recording;
        this.result = result;
    }

    void write(Writer out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            json.writeStartObject();
            json.writeNumberField("end", Chunk.micros(result.duration().toNanos()));
            json.writeBooleanField("misfits", recording.collector.includeMisfits());
            json.writeNumberField("fitPercent", 100 - result.settings().get(Tunables.FIT_MARGIN));
            json.writeBooleanField("energyKnown", result.energyMj().isPresent());
            words(
                    json,
                    "tasks",
                    result.workload().tasks().stream().map(TaskSpec::name).toList());
            frames(json);
            words(json, "phrases", recording.phrases.all());
            words(json, "cgroups", recording.incidents.throttledCgroups());
            json.writeBooleanField(
                    "idles",
                    result.clusters().stream()
                            .anyMatch(cluster -> !cluster.idleStates().isEmpty()));
            threads(json);
            clusters(json);
            heat(json);
            layer(json, "schedule", recording.schedule, recording.overview.grid());
            layer(json, "states", recording.states.layer, recording.states.grid());
            layer(json, "utilization", recording.utilization.layer, recording.utilization.grid());
            if (recorded.isPresent()) {
                layer(json, "recorded", recorded.get().layer(), recorded.get().grid());
            }
            decisions(json);
            json.writeEndObject();
        }
    }

    /** Each is an array of id, name, task, and, if it has a row of states, its class and whether it has a utilization to draw. */
    private void threads(JsonGenerator json) throws IOException {
        Set<String> tracked = new HashSet<>();
        for (TaskResult thread : result.threads()) {
            thread.utilization().ifPresent(mean -> tracked.add(thread.name()));
        }
        json.writeArrayFieldStart("threads");
        for (TaskView thread : recording.slices.threads()) {
            json.writeStartArray();
            json.writeNumber(thread.id());
            word(json, thread.name());
            json.writeNumber(thread.specIndex());
            if (recording.states.follows(thread)) {
                word(json, thread.className());
                json.writeBoolean(recording.utilization.follows(thread) && tracked.contains(thread.name()));
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    /** It adds phrases, and so comes before those. */
    private void frames(JsonGenerator json) throws IOException {
        JsonText.member(json, "frames", recording.frames.rows());
        JsonText.member(
                json,
                "recordedFrames",
                recorded.stream()
                        .flatMap(side -> side.frames().stream())
                        .limit(FrameRecorder.MOST_FRAMES)
                        .map(FrameRecorder::fieldsOf)
                        .toList());
        json.writeArrayFieldStart("apps");
        for (AppFrames app : AppFrames.of(result.frames())) {
            words(
                    json,
                    List.of(Integer.toString(app.process().pid()), app.process().name()));
        }
        json.writeEndArray();
    }

    private void clusters(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("clusters");
        for (ClusterResult cluster : result.clusters()) {
            int[] cpus = cluster.cpus().stream().toArray();
            json.writeStartObject();
            json.writeStringField("name", cluster.cpus().inWords());
            json.writeNumberField("capacity", cluster.capacity());
            JsonText.member(json, "cpus", cluster.cpus());
            json.writeArrayFieldStart("idleStates");
            for (int cpu : cpus) {
                words(
                        json,
                        result.topology().cpus().get(cpu).idleStates().stream()
                                .map(state -> state.name() + ", which takes "
                                        + Format.time(1000L * state.exitLatencyUs()) + " to leave")
                                .toList());
            }
            json.writeEndArray();
            Overview.Clock clock = recording.overview.clockOf(cpus[0]);
            if (clock != null) {
                json.writeNumberField("policy", recording.overview.clocks.indexOf(clock));
                Limits.write(json, result.settings(), clock.policy);
                json.writeArrayFieldStart("points");
                for (FrequencyPolicy.State state : clock.policy.states()) {
                    json.writeArray(new long[] {ClockRecorder.mhz(state.khz()), state.microwatts()}, 0, 2);
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Each is an array of microseconds and degrees. */
    private void heat(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("temperatures");
        for (HeatRecorder.Sample sample : recording.heat.samples()) {
            json.writeArray(new double[] {(double) Chunk.micros(sample.time()), sample.millidegrees() / 1000.0}, 0, 2);
        }
        if (result.heat().isPresent()) {
            json.writeArray(
                    new double[] {
                        (double) Chunk.micros(result.duration().toNanos()),
                        result.heat().get().finalC()
                    },
                    0,
                    2);
        }
        json.writeEndArray();
    }

    private static void layer(JsonGenerator json, String key, Layer layer, TimeGrid grid) throws IOException {
        json.writeObjectFieldStart(key);
        json.writeNumberField("columnWidth", Chunk.micros(grid.widthNs()));
        words(json, "meanTracks", layer.means.names());
        json.writeBinaryField("means", layer.meanBytes());
        words(json, "exactTracks", layer.exact.names());
        chunks(json, layer.store);
        json.writeEndObject();
    }

    private void decisions(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("decisions");
        json.writeArrayFieldStart("rules");
        for (Rule rule : recording.decisions.rules.values()) {
            String kind = rule.kind().name().toLowerCase(Locale.ROOT);
            words(json, List.of(kind, rule.name(), rule.kernelFunction(), rule.reason()));
        }
        json.writeEndArray();
        json.writeArrayFieldStart("layouts");
        for (List<String> layout : recording.decisions.layouts.values()) {
            words(json, layout);
        }
        json.writeEndArray();
        chunks(json, recording.decisions.store);
        json.writeEndObject();
    }

    private static void chunks(JsonGenerator json, ChunkStore store) throws IOException {
        json.writeArrayFieldStart("chunks");
        for (Chunk chunk : store.chunks()) {
            json.writeRaw('\n');
            json.writeStartObject();
            json.writeNumberField("from", chunk.fromUs());
            json.writeNumberField("to", chunk.toUs());
            json.writeBinaryField("bytes", chunk.bytes());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void words(JsonGenerator json, String key, List<String> words) throws IOException {
        json.writeFieldName(key);
        words(json, words);
    }

    private static void words(JsonGenerator json, List<String> words) throws IOException {
        json.writeStartArray();
        for (String word : words) {
            word(json, word);
        }
        json.writeEndArray();
    }

    /** Every text of a user or a plugin goes through here: a {@code <} could end the script element around it. */
    private static void word(JsonGenerator json, String text) throws IOException {
        String quoted = new String(JsonStringEncoder.getInstance().quoteAsString(Printable.line(text)));
        json.writeRawValue('"' + quoted.replace("<", "\\u003c") + '"');
    }
}
