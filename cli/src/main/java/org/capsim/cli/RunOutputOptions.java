package org.capsim.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.capsim.analysis.Summary;
import org.capsim.analysis.report.HtmlReport;
import org.capsim.analysis.report.TextTimeline;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.InputException;
import org.capsim.formats.FtraceWriter;
import org.capsim.formats.PerfettoWriter;
import org.capsim.formats.RtAppLogWriter;
import org.capsim.formats.io.OutputFiles;
import org.capsim.kernel.Result;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code capsim run} makes besides the summary on standard output. */
final class RunOutputOptions {
    private static final String SUMMARY = "summary.json";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write summary.json and report.html there; with --runs, each run's files go to DIR/run-N.")
    private @Nullable Path out;

    @Option(names = "--ftrace", description = "With --out, write trace.txt in ftrace's text format.")
    private boolean ftrace;

    @Option(names = "--logs", description = "With --out, write rt-app's log for each thread.")
    private boolean logs;

    @Option(names = "--perfetto", description = "With --out, write trace.pftrace, which Perfetto opens.")
    private boolean perfetto;

    @Option(names = "--timeline", description = "Draw a timeline under the summary; with --runs, of the first run.")
    private boolean timeline;

    private String drawnTimeline = "";

    /** Returns the outputs of one run, counted from 0. Every kind of output is listed here. */
    List<RunOutput> ofRun(
            int run,
            int runs,
            OutputFiles files,
            Function<List<Result>, Summary> sumUp,
            Optional<ReplayVerdict> verdict) {
        List<RunOutput> outputs = new ArrayList<>();
        if (timeline && run == 0) {
            TextTimeline drawing = new TextTimeline();
            outputs.add(new RunOutput(drawing::observe, result -> drawnTimeline = "\n" + drawing.text(result)));
        }
        if (out == null) {
            refuseWithoutFolder(ftrace, "--ftrace");
            refuseWithoutFolder(logs, "--logs");
            refuseWithoutFolder(perfetto, "--perfetto");
            return outputs;
        }
        Path folder = runs == 1 ? out : out.resolve("run-" + (run + 1));
        // Opened before the run, so that a folder that cannot be written costs no simulation.
        OutputStream summary = files.stream(folder.resolve(SUMMARY));
        outputs.add(
                RunOutput.text(summary, result -> sumUp.apply(List.of(result)).json()));
        OutputStream page = files.stream(folder.resolve("report.html"));
        HtmlReport report = new HtmlReport();
        verdict.ifPresent(report::judgedBy);
        outputs.add(new RunOutput(report::observe, result -> report.write(result, page)));
        if (perfetto) {
            outputs.add(RunOutput.streamedBy(new PerfettoWriter(files.stream(folder.resolve("trace.pftrace")))));
        }
        if (ftrace) {
            outputs.add(RunOutput.streamedBy(new FtraceWriter(files.stream(folder.resolve("trace.txt")))));
        }
        if (logs) {
            outputs.add(RunOutput.streamedBy(new RtAppLogWriter(files, folder)));
        }
        return outputs;
    }

    boolean writesFiles() {
        return out != null;
    }

    /** Returns what follows the summary: the timeline, if one was asked for. */
    String timeline() {
        return drawnTimeline;
    }

    /** Writes what concerns several runs together. */
    void finishAll(Summary summary, int runs, OutputFiles files) {
        if (out != null && runs > 1) {
            files.write(out.resolve(SUMMARY), summary.json());
        }
    }

    private static void refuseWithoutFolder(boolean wanted, String flag) {
        if (wanted) {
            throw new InputException(flag + " writes into a folder; name one with --out DIR");
        }
    }
}
