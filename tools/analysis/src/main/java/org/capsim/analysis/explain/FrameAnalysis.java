package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.internal.account.Episode;
import org.capsim.analysis.internal.account.FrameAccounts;
import org.capsim.analysis.internal.account.Series;
import org.capsim.analysis.internal.account.ThreadTimes;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.api.workload.RecordedThread;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.jspecify.annotations.Nullable;

/** Follows some frames through a run, each along its critical path. */
final class FrameAnalysis implements SimulationListener, FrameAccounts.Watcher {
    private final Experiment experiment;
    private final Predicate<Frame> wanted;

    private final Series all = new Series();
    private final Series missed = new Series();
    private final List<Frame> frames = new ArrayList<>();
    private final Result result;
    private @Nullable Frame worst;
    private List<Episode> worstPath = List.of();

    private FrameAnalysis(Experiment experiment, Predicate<Frame> wanted) {
        this.experiment = experiment;
        this.wanted = wanted;
        ThreadTimes times = new ThreadTimes(thread -> true);
        result = times.observe(experiment.simulation(0))
                .listener(new FrameAccounts(times, this))
                .listener(this)
                .run(experiment.workload());
    }

    static Facts ofProcess(Experiment experiment, String name) {
        Set<Integer> pids = Tasks.singleProcess(experiment.workload(), name).stream()
                .map(RecordedProcess::pid)
                .collect(Collectors.toSet());
        return new FrameAnalysis(
                        experiment, frame -> pids.contains(frame.process().pid()))
                .facts(
                        "no process " + Printable.quoted(name) + " draws a frame",
                        run -> "name one that does ("
                                + Format.firstFew(AppFrames.of(run.frames()).stream()
                                        .map(app ->
                                                Printable.quoted(app.process().name()))
                                        .toList())
                                + "), or one of its threads with --task");
    }

    static Facts ofFrame(Experiment experiment, int number) {
        return new FrameAnalysis(experiment, frame -> frame.number() == number)
                .facts(
                        "there is no frame " + number,
                        run -> "give a number from 1 to "
                                + run.frames().stream()
                                        .mapToInt(Frame::number)
                                        .max()
                                        .orElseThrow());
    }

    /** The worst frame is the latest for its deadline. */
    @Override
    public void frameEnded(Frame frame, Episode episode, Supplier<List<Episode>> path) {
        if (!wanted.test(frame)) {
            return;
        }
        frames.add(frame);
        all.add(episode, FrameText.latenessNs(frame));
        if (frame.isMissed()) {
            missed.add(episode, FrameText.latenessNs(frame));
        }
        if (worst == null || FrameText.latenessNs(frame) > FrameText.latenessNs(worst)) {
            worst = frame;
            worstPath = path.get();
        }
    }

    private Facts facts(String absence, Function<Result, String> cure) {
        if (worst == null) {
            throw new InputException(Format.name(result.workload()) + ": " + absence + "; "
                    + (result.frames().isEmpty()
                            ? "frames need a trace with FrameTimeline or atrace's gfx and view, so ask about a thread with --task"
                            : cure.apply(result)));
        }
        List<Breakdown> breakdowns = Stream.of(
                        Breakdown.of(Breakdown.Subject.SPANS, "missed " + Frame.SPAN, missed),
                        Breakdown.of(Breakdown.Subject.SPANS, Frame.SPAN, all))
                .flatMap(Optional::stream)
                .toList();
        List<Leg> legs = worstPath.stream()
                .map(leg -> new Leg(
                        result.workload().tasks().get(leg.thread().specIndex()).name(),
                        Duration.ofNanos(leg.from()),
                        leg.tally().account()))
                .toList();
        Frame latest = worst;
        Remedy remedy = missed.sum()
                .account()
                .mainCause()
                .filter(cause -> frames.size() > 1)
                .map(cause -> Remedy.of(
                        experiment,
                        result,
                        cause.expense(),
                        subjectOf(cause.expense(), latest.process()),
                        "frame",
                        this::lateness))
                .orElse(Remedy.NONE);
        return new Facts(
                result,
                List.of(),
                List.of(),
                breakdowns,
                legs,
                remedy,
                detail -> new FrameText(result, new AppFrames(latest.process(), frames), latest, detail)
                        .render(breakdowns, legs, remedy));
    }

    /** What slows one thread of an app mostly slows its others too, so a key is tried on them all. */
    private String subjectOf(Expense cause, RecordedProcess app) {
        boolean ofApp = result.workload().tasks().stream()
                .anyMatch(task -> task.name().equals(cause.task())
                        && task.recorded().map(RecordedThread::process).equals(Optional.of(app)));
        return ofApp ? app.name() : cause.task();
    }

    private Remedy.Lateness lateness(Result run) {
        List<Frame> drawn = run.frames().stream().filter(wanted).toList();
        return new Remedy.Lateness(
                drawn.stream().filter(Frame::isMissed).count(),
                drawn.size(),
                Duration.ofNanos(drawn.stream().mapToLong(FrameText::latenessNs).reduce(0, Math::max)));
    }

    @Override
    public void warmedUp(long time) {
        all.clear();
        missed.clear();
        frames.clear();
        worst = null;
    }
}
