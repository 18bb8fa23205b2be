package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.Activity;
import org.capsim.analysis.internal.account.Episode;
import org.capsim.analysis.internal.account.TaskAccounts;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.event.Decision;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Policy;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;
import org.capsim.kernel.TaskResult;

/** Follows one task, or one thread, through a run. */
final class TaskAnalysis {
    private static final int MOST_THREADS = 4;
    private static final Duration LOOK_AHEAD = Duration.ofSeconds(1);

    private final Experiment experiment;
    private final String name;
    private final TaskAccounts accounts;
    private final ReasonSums sums;
    private final PlacementLog placements;
    private final ClockLog frequencies;
    private final StatusText status;
    private final Confinement confinement;
    private final Run run;

    TaskAnalysis(Experiment experiment, String name) {
        this.experiment = experiment;
        this.name = name;
        accounts = new TaskAccounts(experiment.workload(), name);
        sums = new ReasonSums(experiment.workload());
        placements = new PlacementLog(accounts::follows, accounts.times().slices(), sums);
        frequencies = new ClockLog(
                slice -> accounts.follows(slice.thread()), accounts.times().slices(), sums);
        status = new StatusText(accounts.times());
        confinement = new Confinement(accounts::follows);
        accounts.times().add(confinement);
        run = accounts.observe(experiment.simulation(0))
                .listener(placements)
                .explain(placements)
                .listener(sums)
                .listener(status)
                .listener(confinement)
                .start(experiment.workload());
    }

    Facts wholeRun() {
        Result result = run.finish();
        TaskResult figures = figures(result);
        List<Reason> reasons = reasonsUntilNow();
        List<Step> steps = sums.turningPoints();
        List<Breakdown> breakdowns = Breakdown.of(accounts);
        List<String> confined = confinement.sentences(figures.cpuTime());
        Remedy remedy = remedyFor(breakdowns.get(0), result);
        return new Facts(
                result,
                reasons,
                steps,
                breakdowns,
                List.of(),
                remedy,
                detail -> new TaskText(figures, result, detail).wholeRun(breakdowns, remedy, reasons, confined, steps));
    }

    private Remedy remedyFor(Breakdown first, Result result) {
        boolean ofJobs = first.subject() == Breakdown.Subject.MISSED_DEADLINES;
        Function<Result, Remedy.Lateness> measure = run -> run.findTask(name)
                .map(task -> new Remedy.Lateness(
                        ofJobs ? task.missedDeadlines() : task.lateLoops(),
                        ofJobs ? task.jobs() : task.loops(),
                        task.worstLateness()))
                .orElse(new Remedy.Lateness(0, 0, Duration.ZERO));
        return first.all()
                .mainCause()
                .filter(cause -> first.isLate())
                .map(TimeAccount.Part::expense)
                .map(cause -> Remedy.of(experiment, result, cause, cause.task(), ofJobs ? "job" : "loop", measure))
                .orElse(Remedy.NONE);
    }

    Facts at(Duration time) {
        boolean goesOn = Explanation.runUntil(run, time);
        Result result = run.result();
        TaskResult figures = figures(result);
        List<Reason> reasons = reasonsUntilNow();
        List<TaskView> threads =
                status.threads(accounts::follows).stream().limit(MOST_THREADS).toList();
        List<String> sentences = threads.stream().map(status::of).toList();
        List<Step> before = stepsInForce(threads);

        List<Step> after = new ArrayList<>();
        List<Episode> late = new ArrayList<>();
        placements.whenPlaced(after::add);
        accounts.whenLate(late::add);
        Predicate<Episode> holdsTheMoment = loop -> loop.from() <= time.toNanos() && time.toNanos() <= loop.to();
        while (goesOn && (after.isEmpty() || late.isEmpty()) && run.now().compareTo(time.plus(LOOK_AHEAD)) < 0) {
            goesOn = run.step();
            late.removeIf(holdsTheMoment.negate());
        }
        List<Breakdown> breakdowns =
                late.stream().limit(1).map(TaskAnalysis::breakdownOf).toList();
        List<Step> next = after.stream().limit(1).toList();
        Function<Detail, String> text =
                detail -> new TaskText(figures, result, detail).moment(sentences, breakdowns, before, next);
        return new Facts(
                result, reasons, Stream.concat(before.stream(), next.stream()).toList(), breakdowns, text);
    }

    private static Breakdown breakdownOf(Episode loop) {
        TimeAccount account = loop.tally().account();
        Breakdown.Subject subject = loop.thread().policy().equals(Policy.DEADLINE)
                ? Breakdown.Subject.MISSED_DEADLINES
                : Breakdown.Subject.LATE_LOOPS;
        return new Breakdown(subject, "", Duration.ofNanos(loop.from()), account, account);
    }

    private List<Reason> reasonsUntilNow() {
        accounts.times().slices().cut(run.now().toNanos());
        return sums.reasons();
    }

    private List<Step> stepsInForce(List<TaskView> threads) {
        Set<Step> steps = new LinkedHashSet<>();
        for (TaskView thread : threads) {
            Activity.State state = accounts.times().activityOf(thread).state();
            steps.addAll(placements.stepsInForce(thread, state == Activity.State.THROTTLED));
            if (state != Activity.State.GONE) {
                steps.addAll(frequencies.stepsInForce(thread.cpu()));
            }
        }
        return steps.stream()
                .sorted(Comparator.comparing(Step::time)
                        .thenComparing(step -> step.rule().kind() == Decision.Kind.FREQUENCY))
                .toList();
    }

    private TaskResult figures(Result result) {
        return result.findTask(name).orElseThrow(() -> {
            String spec = Tasks.ofTaskOrThread(result.workload(), name).name();
            return new InputException("no thread called " + Printable.quoted(name) + " has started by "
                    + Format.moment(result.duration().toNanos()) + "; "
                    + result.threads().stream()
                            .filter(thread -> thread.task().equals(spec))
                            .findFirst()
                            .map(thread -> "the task's first thread is " + Printable.quoted(thread.name()))
                            .orElse("name another task, or a later time"));
        });
    }
}
