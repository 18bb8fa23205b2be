package org.capsim.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.Summary;
import org.capsim.api.InputException;
import org.capsim.formats.FtraceWriter;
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
            description = "Write summary.json there; with --runs, each run's files go to DIR/run-N.")
    private @Nullable Path out;

    @Option(names = "--ftrace", description = "With --out, write trace.txt in ftrace's text format.")
    private boolean ftrace;

    @Option(names = "--logs", description = "With --out, write rt-app's log for each thread.")
    private boolean logs;

    /** Returns the outputs of one run, counted from 0. Every kind of output is listed here. */
    List<RunOutput> ofRun(int run, int runs, OutputFiles files) {
        List<RunOutput> outputs = new ArrayList<>();
        if (out == null) {
            refuseWithoutFolder(ftrace, "--ftrace");
            refuseWithoutFolder(logs, "--logs");
            return outputs;
        }
        Path folder = runs == 1 ? out : out.resolve("run-" + (run + 1));
        // Opened before the run, so that a folder that cannot be written costs no simulation.
        OutputStream summary = files.stream(folder.resolve(SUMMARY));
        outputs.add(RunOutput.text(summary, result -> Summary.of(result).json()));
        if (ftrace) {
            outputs.add(RunOutput.streamedBy(new FtraceWriter(files.stream(folder.resolve("trace.txt")))));
        }
        if (logs) {
            outputs.add(RunOutput.streamedBy(new RtAppLogWriter(files, folder)));
        }
        return outputs;
    }

    /** Writes what concerns several runs together. */
    void finishAll(List<Result> results, OutputFiles files) {
        if (out != null && results.size() > 1) {
            files.write(out.resolve(SUMMARY), Summary.of(results).json());
        }
    }

    private static void refuseWithoutFolder(boolean wanted, String flag) {
        if (wanted) {
            throw new InputException(flag + " writes into a folder; name one with --out DIR");
        }
    }
}
