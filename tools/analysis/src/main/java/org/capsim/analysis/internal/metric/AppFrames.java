package org.capsim.analysis.internal.metric;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult.Latency;

/** The frames of one app, in a run or in a recording. */
public record AppFrames(RecordedProcess process, List<Frame> frames) {
    private static final String SUFFIX = "." + Frame.SPAN;

    /** Returns the main app first, and the others by how many frames they drew. */
    public static List<AppFrames> of(List<Frame> all) {
        return all.stream().collect(Collectors.groupingBy(Frame::process)).entrySet().stream()
                .map(app -> new AppFrames(app.getKey(), app.getValue()))
                .sorted(Comparator.comparing((AppFrames app) -> !app.isMain())
                        .thenComparing(app -> -app.frames.size())
                        .thenComparing(app -> app.process.pid()))
                .toList();
    }

    /** Finds what a metric's name begins with: {@code frame} for the main app, or that after a process's name or id. */
    static Optional<AppFrames> named(Result run, String subject) {
        return of(run.frames()).stream()
                .filter(app -> subject.equals(Frame.SPAN)
                        ? app.isMain()
                        : subject.equals(app.process.name() + SUFFIX) || subject.equals(app.process.pid() + SUFFIX))
                .findFirst();
    }

    public boolean isMain() {
        return frames.get(0).ofMainApp();
    }

    public Latency times() {
        return Latency.of(frames.stream().mapToLong(Frame::lengthNs));
    }

    public long missed() {
        return frames.stream().filter(Frame::isMissed).count();
    }

    public double missedPercent() {
        return 100.0 * missed() / frames.size();
    }

    /** Returns a sentence such as {@code example.app missed 3 of 142 frames (2%).} */
    public String sentence() {
        return Printable.line(process.name()) + " missed " + missed() + " of " + Format.count(frames.size(), "frame")
                + " (" + Format.share(missedPercent() / 100) + ").";
    }
}
