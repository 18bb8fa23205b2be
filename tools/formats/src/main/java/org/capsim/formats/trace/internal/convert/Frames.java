package org.capsim.formats.trace.internal.convert;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.FrameVerdicts;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.formats.trace.internal.event.FrameTimeline.SurfaceFrame;
import org.capsim.formats.trace.internal.frame.RecordedFrame;
import org.capsim.formats.trace.internal.frame.RecordedFrames;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Moment;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Numbers the frames of a recording, and turns them into the actions that keep each one whole at any speed. */
public final class Frames {
    private static final String VSYNC_TIMER = "unique-vsync";

    /** An app that has drawn nothing for this long is not in the midst of an animation. */
    private static final long PAUSE_NS = 50_000_000;

    private final List<Frame> frames = new ArrayList<>();
    private final List<FrameVerdicts> verdicts = new ArrayList<>();
    private final Map<Job, List<TimedAction>> marks = new HashMap<>();

    /** For each UI thread, the time to which its timer was last set. */
    private final Map<TracedThread, Long> timerNs = new HashMap<>();

    private final Map<RecordedProcess, Long> lastEndOfApp = new HashMap<>();
    private final BitSet resumptions = new BitSet();

    private final long zeroNs;

    private Frames(long zeroNs) {
        this.zeroNs = zeroNs;
    }

    public static Frames none() {
        return new Frames(0);
    }

    public static Frames of(Recording recording, RecordedFrames recorded, long zeroNs) {
        Frames frames = new Frames(zeroNs);
        Processes processes = new Processes(recording);
        int mainApp = mainApp(recorded.all(), processes);
        recorded.all()
                .forEach(frame -> frames.add(frame, processes.withId(frame.process()), frame.process() == mainApp));
        recorded.judged().stream()
                .collect(Collectors.groupingBy(SurfaceFrame::process, TreeMap::new, Collectors.toList()))
                .forEach((pid, own) -> frames.verdicts.add(new FrameVerdicts(
                        processes.withId(pid),
                        own.size(),
                        count(own, SurfaceFrame::isMissedByApp),
                        count(own, recorded::isMissedOffCpu),
                        count(own, SurfaceFrame::isMissedByDisplay))));
        return frames;
    }

    /** Returns the frames as they were recorded, with their times counted from the workload's zero. */
    public List<Frame> recorded() {
        return List.copyOf(frames);
    }

    public List<FrameVerdicts> verdicts() {
        return List.copyOf(verdicts);
    }

    /** Returns what a job does for frames. */
    List<TimedAction> in(Job job) {
        return marks.getOrDefault(job, List.of());
    }

    /** Whether a frame begins as a job wakes. */
    boolean beginsWith(Job job) {
        return in(job).stream()
                .anyMatch(mark -> mark.timeNs() == job.wakeNs() && mark.action() instanceof Action.FrameBegin);
    }

    /** Whether a job goes on with a frame in which its thread fell asleep. */
    boolean isResumedIn(Job job) {
        return resumptions.get(job.id());
    }

    /** Returns the process that draws most frames. A live wallpaper draws behind whatever app is in use, so it comes last. */
    private static int mainApp(List<RecordedFrame> frames, Processes processes) {
        Map<Integer, Long> counts = frames.stream()
                .collect(Collectors.groupingBy(RecordedFrame::process, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Comparator.comparing((Map.Entry<Integer, Long> app) -> !processes
                                .withId(app.getKey())
                                .name()
                                .toLowerCase(Locale.ROOT)
                                .contains("wallpaper"))
                        .thenComparing(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static int count(List<SurfaceFrame> frames, Predicate<SurfaceFrame> wanted) {
        return (int) frames.stream().filter(wanted).count();
    }

    private void add(RecordedFrame frame, RecordedProcess process, boolean ofMainApp) {
        int number = frames.size() + 1;
        long beginNs = frame.begin().timeNs() - zeroNs;
        long dueNs = Math.max(frame.dueNs() - zeroNs, beginNs);
        frames.add(new Frame(number, process, ofMainApp, beginNs, frame.end().timeNs() - zeroNs, dueNs));
        frame.vsyncNs().ifPresent(vsyncNs -> awaitVsync(frame.begin(), vsyncNs));
        Long lastEndNs = lastEndOfApp.put(process, frame.end().timeNs());
        boolean followsOn = lastEndNs != null && frame.begin().timeNs() - lastEndNs < PAUSE_NS;
        mark(frame.begin(), new Action.FrameBegin(number, ofMainApp, dueNs, dueNs - beginNs, followsOn));
        if (frame.handedOver().isPresent()) {
            mark(frame.handedOver().get(), new Action.SemPost("frame " + number));
            mark(frame.takenOver(), new Action.SemWait("frame " + number));
        }
        mark(frame.end(), new Action.FrameEnd(number));
        frame.resumptions().forEach(job -> resumptions.set(job.id()));
    }

    /** A UI thread that was late did not sleep before its callback. Where it is faster, it must. */
    private void awaitVsync(Moment begin, long vsyncNs) {
        long lastNs = timerNs.getOrDefault(begin.thread(), zeroNs + TaskWriter.delayNs(begin.thread(), zeroNs));
        long periodNs = LoopBuilder.wholeMicros((double) (vsyncNs - lastNs));
        if (periodNs > 0) {
            timerNs.put(begin.thread(), lastNs + periodNs);
            mark(begin, new Action.AwaitTimer(VSYNC_TIMER, periodNs, true, true));
        }
    }

    private void mark(Moment moment, Action action) {
        marks.computeIfAbsent(moment.job(), unused -> new ArrayList<>())
                .add(new TimedAction(moment.timeNs(), action, false));
    }
}
