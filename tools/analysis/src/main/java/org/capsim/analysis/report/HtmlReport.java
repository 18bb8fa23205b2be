package org.capsim.analysis.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.capsim.analysis.report.internal.page.Page;
import org.capsim.analysis.report.internal.page.RecordedSide;
import org.capsim.analysis.report.internal.recording.Recording;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.event.TaskView;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * One run as a web page that needs no other file: findings, a timeline with the reason for each slice, and tables. Of
 * a long run it keeps what fits 10 MB, and says what it has thinned.
 *
 * <pre>{@code
 * HtmlReport report = new HtmlReport();
 * Result result = report.observe(simulation).run(workload);
 * report.write(result, out);
 * }</pre>
 */
public final class HtmlReport {
    private @Nullable Recording recording;
    private Optional<ReplayVerdict> verdict = Optional.empty();
    private Function<List<TaskView>, Optional<RecordedSide>> recorded = threads -> Optional.empty();

    /** Makes a report that has seen no run yet. */
    public HtmlReport() {}

    /** Puts the verdict on a trace's replay at the top of the page, and returns this report. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public HtmlReport judgedBy(ReplayVerdict replay) {
        verdict = Optional.of(replay);
        return this;
    }

    /**
     * Draws the recording beside its replay, and returns this report.
     *
     * @param figures tables that hold the two against each other, as text
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public HtmlReport beside(RecordedRun trace, String figures) {
        recorded = threads ->
                Optional.of(new RecordedSide(trace.slices.layer(threads), trace.slices.grid, trace.frames, figures));
        return this;
    }

    /** Returns the simulation with the report's listeners. Run it once. */
    public Simulation observe(Simulation simulation) {
        recording = new Recording();
        return recording.observe(simulation);
    }

    /**
     * Writes the page of the observed run, which must have ended. The stream needs no buffer, and is left open.
     *
     * @throws IllegalStateException if no run was observed
     */
    public void write(Result result, OutputStream out) {
        if (recording == null) {
            throw new IllegalStateException("the report has observed no run");
        }
        Optional<RecordedSide> side = recorded.apply(recording.slices.threads());
        recording.thin(side.map(RecordedSide::bytes).orElse(0));
        try {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
            new Page(recording, result, verdict, side).write(writer);
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
