package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.SimulationListener;

/** Records the chip's temperature, as coarsely as it must to keep within a number of samples. */
public final class HeatRecorder implements SimulationListener {
    private static final int MOST_SAMPLES = 4_000;

    /** A temperature in millidegrees. */
    public record Sample(long time, int millidegrees) {}

    private final List<Sample> samples = new ArrayList<>();
    private long leastGapNs;

    @Override
    public void temperatureChanged(long time, int millidegrees) {
        Sample sample = new Sample(time, millidegrees);
        if (samples.size() == MOST_SAMPLES) {
            List<Sample> all = List.copyOf(samples);
            samples.clear();
            leastGapNs = 2 * time / MOST_SAMPLES;
            all.forEach(this::add);
        }
        add(sample);
    }

    /** Of samples that lie too close together, the hottest stays. */
    private void add(Sample sample) {
        Sample last = samples.isEmpty() ? null : samples.get(samples.size() - 1);
        if (last == null || leastGapNs == 0 || last.time / leastGapNs != sample.time / leastGapNs) {
            samples.add(sample);
        } else if (sample.millidegrees > last.millidegrees) {
            samples.set(samples.size() - 1, sample);
        }
    }

    public List<Sample> samples() {
        return samples;
    }
}
