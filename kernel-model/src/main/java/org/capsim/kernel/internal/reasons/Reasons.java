package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.capsim.api.CpuSet;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

/** Gathers the notes of deciding code into a {@link Decision} for the listeners. */
final class Reasons implements KernelExplainer {
    private static final Rule UNEXPLAINED =
            Rule.placement("unexplained", "", "A plugin chose this CPU, and gave no reason.");

    private final SimTime time;
    private final List<DecisionListener> listeners;
    private final Map<String, Long> figures = new LinkedHashMap<>();
    private final Map<Integer, CpuNotes> candidates = new TreeMap<>();
    private final List<Cause> causes = new ArrayList<>();
    private final ThreadsPerCpu threads = new ThreadsPerCpu();
    private final ClockReviews reviews = new ClockReviews();
    private final Map<CpuClock, ClockReasonKeeper> keepers = new HashMap<>();
    private Optional<UtilizationAttribution> attribution = Optional.empty();

    /** The thread that is being placed, and the decisions on it so far. They are told once it is known which holds. */
    private @Nullable Task placing;

    private final List<Decision> proposals = new ArrayList<>();

    Reasons(SimTime time, List<DecisionListener> listeners) {
        this.time = time;
        this.listeners = listeners;
    }

    @Override
    public boolean wanted() {
        return true;
    }

    @Override
    public void figure(String name, long value) {
        figures.put(name, value);
    }

    @Override
    public void candidate(int cpu, String verdict) {
        notesOn(cpu).verdict = verdict;
    }

    @Override
    public void figure(int cpu, String name, long value) {
        notesOn(cpu).figures.put(name, value);
    }

    @Override
    public void cause(Cause cause) {
        causes.add(cause);
    }

    @Override
    public List<Cause> behind(int cpu, Cause.Kind kind) {
        return attribution.map(known -> known.of(cpu, kind)).orElse(List.of());
    }

    private CpuNotes notesOn(int cpu) {
        return candidates.computeIfAbsent(cpu, unused -> new CpuNotes());
    }

    @Override
    public void discard() {
        figures.clear();
        candidates.clear();
        causes.clear();
    }

    @Override
    public int decided(Rule rule, @Nullable Task task, int cpu) {
        Map<String, Long> all = new LinkedHashMap<>();
        if (task != null && (rule.kind() == Decision.Kind.PLACEMENT || rule.kind() == Decision.Kind.MIGRATION)) {
            if (task.schedClass().tracksLoad()) {
                all.put("util", (long) task.utilization());
                all.put("util_est", (long) task.estimatedUtilization());
            }
            if (task.demand() != Math.max(task.utilization(), task.estimatedUtilization())) {
                all.put("demand", (long) task.demand());
            }
            if (task.schedClass().honoursClamps()) {
                all.put("uclamp.min", (long) task.clampMin());
                all.put("uclamp.max", (long) task.clampMax());
            }
        }
        all.putAll(figures);
        List<Decision.Candidate> weighed = new ArrayList<>();
        candidates.forEach(
                (number, notes) -> weighed.add(new Decision.Candidate(number, notes.verdict, listOf(notes.figures))));
        Decision decision = new Decision(
                rule.kind(),
                task,
                cpu,
                rule.name(),
                rule.reason(),
                rule.kernelFunction(),
                listOf(all),
                weighed,
                causes,
                false);
        discard();
        if (task != null && task.equals(placing) && rule.kind() == Decision.Kind.PLACEMENT) {
            proposals.add(decision);
        } else {
            tell(decision);
        }
        return cpu;
    }

    @Override
    public void placing(Task task) {
        placing = task;
    }

    @Override
    public void placed(Task task, int cpu) {
        if (proposals.stream().noneMatch(proposal -> proposal.cpu() == cpu)) {
            decided(UNEXPLAINED, task, cpu);
        }
        discard();
        placing = null;
        proposals.stream().filter(proposal -> proposal.cpu() != cpu).forEach(proposal -> tell(overruled(proposal)));
        proposals.stream()
                .filter(proposal -> proposal.cpu() == cpu)
                .reduce((earlier, later) -> later)
                .ifPresent(this::tell);
        proposals.clear();
    }

    private static Decision overruled(Decision was) {
        return new Decision(
                was.kind(),
                was.task(),
                was.cpu(),
                was.rule(),
                was.reason(),
                was.kernelFunction(),
                was.figures(),
                was.candidates(),
                was.causes(),
                true);
    }

    private void tell(Decision decision) {
        for (DecisionListener listener : listeners) {
            listener.decided(time.now(), decision);
        }
    }

    @Override
    public List<SimulationListener> listeners() {
        return List.of(threads, reviews);
    }

    @Override
    public void booted(Kernel kernel, LoadSignal signal, Optional<FairServer> fairServer) {
        attribution = Optional.of(new UtilizationAttribution(kernel, signal, threads, fairServer));
    }

    @Override
    public Optional<ClockReasons> reasonsFor(CpuClock clock, IntConsumer governorsFigures) {
        ClockReasonKeeper keeper = new ClockReasonKeeper(clock, this, governorsFigures);
        keepers.put(clock, keeper);
        return Optional.of(keeper);
    }

    @Override
    public void driverFloorChanged(CpuClock clock, @Nullable FrequencyReason floor) {
        keepers.computeIfAbsent(clock, unexplained -> new ClockReasonKeeper(clock, this, cpu -> {}))
                .driverFloorChanged(floor);
    }

    List<Cause> takeRunners(int cpu) {
        return attribution.orElseThrow().takeRunners(cpu);
    }

    /** Whether a thread has not exited. */
    boolean exists(TaskView thread) {
        return threads.exists(thread);
    }

    /**
     * Runs a review at the end of each instant in which something has happened on some CPUs. What binds a frequency can
     * change without a call to the governor.
     *
     * @return the means to ask for a review at the end of the present instant
     */
    Runnable reviewAfterEvents(CpuSet cpus, Runnable review) {
        return reviews.add(cpus, review);
    }

    @Override
    public void instantEnded() {
        reviews.runDue();
    }

    private static List<Decision.Figure> listOf(Map<String, Long> values) {
        return values.entrySet().stream()
                .map(entry -> new Decision.Figure(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static final class CpuNotes {
        private final Map<String, Long> figures = new LinkedHashMap<>();
        private String verdict = "";
    }
}
