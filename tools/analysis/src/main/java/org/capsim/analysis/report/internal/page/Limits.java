package org.capsim.analysis.report.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.recording.ClockRecorder;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.topology.FrequencyPolicy;

/** The floors and the caps that cpufreq knows of, for the page to draw beside a cluster's clock. */
final class Limits {
    /** A recording can move a limit thousands of times, and the lines would then hide the clock. */
    private static final int MOST_CHANGES = 200;

    private Limits() {}

    /** Adds each limit's name and its changes, as microseconds and MHz, to an open object. */
    static void write(JsonGenerator json, Settings settings, FrequencyPolicy policy) throws IOException {
        Map<String, NavigableMap<Long, Integer>> limits = new TreeMap<>();
        for (FrequencyFloor floor : settings.floors()) {
            if (policy.cpus().contains(floor.cpu())) {
                add(limits, "floor", floor.from(), floor.khz());
            }
        }
        for (FrequencyCap cap : settings.caps()) {
            boolean known = cap.source() == FrequencyCap.Source.CPUFREQ || cap.source() == FrequencyCap.Source.THERMAL;
            if (known && policy.cpus().contains(cap.cpu())) {
                add(limits, cap.source() == FrequencyCap.Source.THERMAL ? "thermal cap" : "cap", cap.from(), cap.khz());
            }
        }
        limits.values().removeIf(changes -> changes.size() > MOST_CHANGES);
        json.writeObjectFieldStart("limits");
        for (Map.Entry<String, NavigableMap<Long, Integer>> limit : limits.entrySet()) {
            json.writeArrayFieldStart(limit.getKey());
            for (Map.Entry<Long, Integer> change : limit.getValue().entrySet()) {
                json.writeArray(new long[] {change.getKey(), change.getValue()}, 0, 2);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static void add(Map<String, NavigableMap<Long, Integer>> limits, String name, Duration from, int khz) {
        limits.computeIfAbsent(name, unused -> new TreeMap<>())
                .put(Chunk.micros(from.toNanos()), ClockRecorder.mhz(khz));
    }
}
