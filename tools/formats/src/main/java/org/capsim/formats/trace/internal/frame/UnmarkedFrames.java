package org.capsim.formats.trace.internal.frame;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.formats.trace.internal.event.FrameTimeline.SurfaceFrame;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Moment;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Places the frames that only FrameTimeline tells of. Such a frame begins with the first work of its app's main thread in the frame's time, and ends with the last work of the render thread, or else of the main thread. */
final class UnmarkedFrames {
    private final Map<Integer, List<TracedThread>> threadsOfProcess;

    UnmarkedFrames(List<TracedThread> threads) {
        threadsOfProcess = threads.stream().collect(Collectors.groupingBy(TracedThread::process));
    }

    /** Returns nothing if the app's threads do no work in the frame's time. */
    Optional<RecordedFrame> place(SurfaceFrame frame, long dueNs) {
        List<TracedThread> threads = threadsOfProcess.getOrDefault(frame.process(), List.of());
        long endNs = frame.endNs().orElse(frame.startNs());
        // The system's own processes animate on other threads than their first.
        return threads.stream()
                .sorted(Comparator.comparing(thread -> thread.pid() != frame.process()))
                .flatMap(thread -> firstWork(thread, frame.startNs(), endNs).stream())
                .findFirst()
                .flatMap(begin -> Stream.concat(
                                threads.stream().filter(thread -> thread.name().equals("RenderThread")),
                                Stream.of(begin.thread()))
                        .flatMap(thread -> lastWork(thread, begin.timeNs(), endNs).stream())
                        .findFirst()
                        .map(end -> new RecordedFrame(
                                frame.process(),
                                OptionalLong.empty(),
                                begin,
                                Optional.of(begin).filter(moment -> moment.thread() != end.thread()),
                                end,
                                end,
                                List.of(),
                                dueNs)));
    }

    private static Optional<Moment> firstWork(TracedThread thread, long fromNs, long toNs) {
        return jobsBetween(thread, fromNs, toNs)
                .findFirst()
                .map(job -> new Moment(job, Math.max(job.wakeNs(), fromNs)));
    }

    private static Optional<Moment> lastWork(TracedThread thread, long fromNs, long toNs) {
        return jobsBetween(thread, fromNs, toNs)
                .flatMap(job -> job.slices().stream()
                        .filter(slice -> slice.startNs() < toNs && slice.endNs() > fromNs)
                        .map(slice -> new Moment(job, Math.min(slice.endNs(), toNs))))
                .reduce((earlier, later) -> later);
    }

    private static Stream<Job> jobsBetween(TracedThread thread, long fromNs, long toNs) {
        List<Job> jobs = thread.jobs();
        return IntStream.range(Math.max(thread.positionAt(fromNs), 0), jobs.size())
                .mapToObj(jobs::get)
                .takeWhile(job -> job.wakeNs() < toNs)
                .filter(job -> job.endNs() > fromNs);
    }
}
