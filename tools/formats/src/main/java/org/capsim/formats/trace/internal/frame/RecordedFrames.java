package org.capsim.formats.trace.internal.frame;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.capsim.formats.trace.internal.event.FrameTimeline;
import org.capsim.formats.trace.internal.event.FrameTimeline.SurfaceFrame;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.FrameMarks.Section;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Moment;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The frames of a recording that the workload holds whole, and the device's own verdict on them. */
public final class RecordedFrames {
    /** A job that turns to a callback within this much work was woken for it. */
    private static final long PROMPT_NS = 2_000_000;

    private record Key(int process, long token) {}

    private final List<RecordedFrame> frames = new ArrayList<>();
    private final List<SurfaceFrame> judged;
    private final Set<SurfaceFrame> missedOffCpu = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Vsyncs vsyncs;
    private final Map<TracedThread, Long> latestVsyncNs = new HashMap<>();
    private boolean assumesRate;

    /** Finds the frames of the workload's threads. {@code inWindow} says of a time whether the user has asked for it. */
    public RecordedFrames(
            Recording recording, List<TracedThread> threads, LongPredicate inWindow, Assumptions assumptions) {
        judged = recording.system().frameTimeline.frames(recording.firstTimestampNs()).stream()
                .filter(frame -> inWindow.test(frame.startNs()))
                .toList();
        List<Callback> callbacks = recording.frames().sections().stream()
                .collect(Collectors.groupingBy(Section::process, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(sections -> Callbacks.in(sections).stream())
                .toList();
        vsyncs = new Vsyncs(recording.frames().vsyncs(), callbacks);
        Map<Key, List<SurfaceFrame>> unplaced = judged.stream()
                .collect(Collectors.groupingBy(
                        frame -> new Key(frame.process(), frame.token()), LinkedHashMap::new, Collectors.toList()));
        for (Callback callback : callbacks) {
            addMarked(
                    callback,
                    Objects.requireNonNullElse(
                            unplaced.remove(new Key(callback.section.process(), callback.token)), List.of()));
        }
        int marked = frames.size();
        UnmarkedFrames unmarked = new UnmarkedFrames(threads);
        unplaced.values().stream()
                .flatMap(List::stream)
                .forEach(layer -> unmarked.place(layer, layer.startNs() + vsyncs.periodAt(layer.startNs()))
                        .ifPresent(frame -> add(frame, List.of(layer))));
        if (frames.size() > marked) {
            assumptions.add(
                    "frames that only FrameTimeline shows (" + (frames.size() - marked)
                            + ") are matched to their app's work by time; record atrace's gfx and view to see whose work each is");
        }
        if (assumesRate && !frames.isEmpty()) {
            assumptions.add("the trace marks no vsyncs, so the display is taken to refresh at "
                    + Math.round(1e9 / vsyncs.periodAt(0)) + " Hz");
        }
        frames.sort(Comparator.comparingLong(frame -> frame.begin().timeNs()));
    }

    /** Returns them in the order in which they began. */
    public List<RecordedFrame> all() {
        return frames;
    }

    /** Returns all that FrameTimeline has judged, whether or not the workload holds it. */
    public List<SurfaceFrame> judged() {
        return judged;
    }

    /** Whether the app missed a frame although its threads were done by the deadline. */
    public boolean isMissedOffCpu(SurfaceFrame frame) {
        return missedOffCpu.contains(frame);
    }

    private void addMarked(Callback callback, List<SurfaceFrame> layers) {
        Moment start = callback.section.begin();
        Job job = start.job();
        boolean firstOfJob = callback.previousEndNs < job.wakeNs();
        long heardNs = firstOfJob && workBefore(start) < PROMPT_NS ? job.wakeNs() : start.timeNs();
        OptionalLong vsync = layers.stream()
                .flatMap(layer -> layer.expected().stream())
                .mapToLong(FrameTimeline.Expected::vsyncNs)
                .findFirst();
        vsync = vsync.isPresent() ? vsync : vsyncs.before(heardNs);
        vsync = vsync.isPresent() || firstOfJob ? vsync : onTheBeat(start);
        long vsyncNs = Math.min(vsync.orElse(job.wakeNs()), start.timeNs());
        latestVsyncNs.put(start.thread(), vsyncNs);
        if (callback.draws() || !layers.isEmpty()) {
            Moment begin = new Moment(job, Math.max(vsyncNs, Math.max(job.wakeNs(), callback.previousEndNs)));
            add(
                    new RecordedFrame(
                            callback.section.process(),
                            vsync.isPresent() ? OptionalLong.of(vsyncNs) : vsync,
                            begin,
                            callback.handedOver(),
                            Objects.requireNonNullElse(callback.takenOver, start),
                            callback.end(),
                            callback.resumptions(),
                            vsyncNs + vsyncs.periodAt(vsyncNs)),
                    layers);
        }
    }

    /** A thread that has not slept since its last callback shows no vsync, which is then a whole number of periods on. */
    private OptionalLong onTheBeat(Moment start) {
        long latest = latestVsyncNs.getOrDefault(start.thread(), start.timeNs());
        return OptionalLong.of(start.timeNs() - (start.timeNs() - latest) % vsyncs.periodAt(latest));
    }

    private void add(RecordedFrame frame, List<SurfaceFrame> layers) {
        if (frame.isKept()) {
            assumesRate |= !vsyncs.areMarked()
                    && layers.stream().allMatch(layer -> layer.expected().isEmpty());
            frames.add(frame.dueAt(layers.stream()
                    .mapToLong(layer -> dueNs(frame, layer))
                    .min()
                    .orElse(frame.dueNs())));
        }
    }

    /** The GPU's time after the CPUs' stays what it was, so the CPUs have as much slack as the whole frame had. Where those times do not bear out the device's verdict, the verdict stands. */
    private long dueNs(RecordedFrame frame, SurfaceFrame layer) {
        long doneNs = frame.end().timeNs();
        long deadlineNs =
                layer.expected().map(FrameTimeline.Expected::deadlineNs).orElse(frame.dueNs());
        long slackNs = deadlineNs - layer.endNs().orElse(doneNs);
        if (!layer.isMissedByApp()) {
            return doneNs + Math.max(slackNs, 0);
        }
        if (doneNs <= deadlineNs) {
            missedOffCpu.add(layer);
        }
        return slackNs < 0 ? doneNs + slackNs : frame.begin().timeNs();
    }

    private static long workBefore(Moment moment) {
        return moment.job().slices().stream()
                .mapToLong(slice -> Math.max(Math.min(slice.endNs(), moment.timeNs()) - slice.startNs(), 0))
                .sum();
    }
}
