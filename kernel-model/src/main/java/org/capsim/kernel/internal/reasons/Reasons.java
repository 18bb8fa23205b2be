package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    private final NotedFigures figures = new NotedFigures();
    /** By CPU number. Only the notes on the candidates count. */
    private final List<CpuNotes> notes = new ArrayList<>();

    private final BitSet candidates = new BitSet();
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
        while (notes.size() <= cpu) {
            notes.add(new CpuNotes());
        }
        CpuNotes onCpu = notes.get(cpu);
        if (!candidates.get(cpu)) {
            candidates.set(cpu);
            onCpu.figures.clear();
            onCpu.verdict = "";
        }
        return onCpu;
    }

    @Override
    public void discard() {
        figures.clear();
        candidates.clear();
        causes.clear();
    }

    @Override
    public int decided(Rule rule, @Nullable Task task, int cpu) {
        NotedFigures all = new NotedFigures();
        if (task != null && (rule.kind() == Decision.Kind.PLACEMENT || rule.kind() == Decision.Kind.MIGRATION)) {
            if (task.schedClass().tracksLoad()) {
                all.put("util", task.utilization());
                all.put("util_est", task.estimatedUtilization());
            }
            if (task.demand() != Math.max(task.utilization(), task.estimatedUtilization())) {
                all.put("demand", task.demand());
            }
            if (task.schedClass().honoursClamps()) {
                all.put("uclamp.min", task.clampMin());
                all.put("uclamp.max", task.clampMax());
            }
        }
        all.putAll(figures);
        List<Decision.Candidate> weighed = new ArrayList<>();
        for (int i = candidates.nextSetBit(0); i >= 0; i = candidates.nextSetBit(i + 1)) {
            weighed.add(new Decision.Candidate(
                    i, notes.get(i).verdict, notes.get(i).figures.list()));
        }
        Decision decision = new Decision(
                rule.kind(),
                task,
                cpu,
                rule.name(),
                rule.reason(),
                rule.kernelFunction(),
                all.list(),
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
        if (lastProposalOf(cpu) == null) {
            decided(UNEXPLAINED, task, cpu);
        }
        discard();
        placing = null;
        for (Decision proposal : proposals) {
            if (proposal.cpu() != cpu) {
                tell(overruled(proposal));
            }
        }
        tell(Objects.requireNonNull(lastProposalOf(cpu)));
        proposals.clear();
    }

    private @Nullable Decision lastProposalOf(int cpu) {
        Decision last = null;
        for (Decision proposal : proposals) {
            last = proposal.cpu() == cpu ? proposal : last;
        }
        return last;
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

    /** Whether a cause names a thread that has exited. */
    boolean outlivesThread(Cause cause) {
        TaskView thread = cause.thread();
        return thread != null && !threads.exists(thread);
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

    private static final class CpuNotes {
        private final NotedFigures figures = new NotedFigures();
        private String verdict = "";
    }
}
