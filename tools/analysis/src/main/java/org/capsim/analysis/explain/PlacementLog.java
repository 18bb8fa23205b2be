package org.capsim.analysis.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.capsim.analysis.internal.account.Clocks;
import org.capsim.analysis.internal.account.Slice;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/** Charges the CPU time of some threads to the decisions that chose their CPUs, and counts their throttles. */
final class PlacementLog implements SimulationListener, DecisionListener, Slices.Sink {

    /** A thread with the decisions that hold for it now. */
    private static final class ThreadState {

        /** Where the thread was last sent or seen. */
        OptionalInt cpu = OptionalInt.empty();

        final List<Step> overruled = new ArrayList<>();

        @Nullable
        Step placement;

        ReasonSums.@Nullable Entry placedBy;

        @Nullable
        Step throttle;
    }

    private final Predicate<TaskView> follows;
    private final Slices slices;
    private final ReasonSums sums;
    private final PerThread<ThreadState> threads = new PerThread<>(thread -> new ThreadState());

    /** By CPU, the last throttle, which may be of a budget that many threads share. */
    private final Map<Integer, Step> throttles = new HashMap<>();

    private Consumer<Step> whenPlaced = step -> {};

    PlacementLog(Predicate<TaskView> follows, Slices slices, ReasonSums sums) {
        this.follows = follows;
        this.slices = slices;
        slices.add(this);
        this.sums = sums;
    }

    @Override
    public void decided(long time, Decision decision) {
        TaskView task = decision.task();
        if (decision.kind() == Decision.Kind.THROTTLE) {
            throttles.put(decision.cpu(), Step.of(time, decision, OptionalInt.empty(), decision.cpu()));
        }
        if (task == null || decision.kind() == Decision.Kind.FREQUENCY || !follows.test(task)) {
            return;
        }
        ThreadState thread = threads.of(task);
        Step step = Step.of(time, decision, thread.cpu, decision.cpu());
        CpuSet cluster = clusterOf(decision.cpu());
        if (decision.kind() == Decision.Kind.THROTTLE) {
            sums.count(decision, step, cluster, true);
            thread.throttle = step;
            return;
        }
        thread.overruled.removeIf(earlier -> !earlier.time().equals(step.time()));
        if (decision.overruled()) {
            sums.count(decision, step, cluster, false);
            thread.overruled.add(step);
            return;
        }
        thread.cpu.ifPresent(cpu -> slices.cut(time, cpu));
        boolean crossing = thread.cpu.isPresent() && !cluster.contains(thread.cpu.getAsInt());
        thread.placedBy = sums.count(decision, step, cluster, crossing);
        thread.placement = step;
        thread.cpu = OptionalInt.of(decision.cpu());
        whenPlaced.accept(step);
    }

    /** An overruled decision may name any CPU. */
    private CpuSet clusterOf(int cpu) {
        return slices.clocks().all().stream()
                .map(Clocks.Clock::cpus)
                .filter(cpus -> cpus.contains(cpu))
                .findFirst()
                .orElse(CpuSet.EMPTY);
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        if (follows.test(task) && !threads.of(task).cpu.equals(OptionalInt.of(to))) {
            decided(time, Unexplained.move(task, to));
        }
    }

    @Override
    public void dispatched(long time, int cpu, SwitchReason previousEnd, Slices.@Nullable Wait next) {
        if (next != null && follows.test(next.thread())) {
            migrated(time, next.thread(), cpu, cpu);
            threads.of(next.thread()).throttle = null;
        }
    }

    @Override
    public void ran(Slice slice) {
        ReasonSums.Entry placedBy = threads.of(slice.thread()).placedBy;
        if (placedBy != null) {
            placedBy.ran(slice.length(), 0);
        }
    }

    /** Returns the decisions that hold for a thread, and any that were overruled on the way to them. */
    List<Step> stepsInForce(TaskView task, boolean throttled) {
        ThreadState thread = threads.of(task);
        List<Step> steps = new ArrayList<>(thread.overruled);
        Stream.ofNullable(thread.placement).forEach(steps::add);
        if (throttled) {
            Stream.ofNullable(thread.throttle != null ? thread.throttle : throttles.get(task.cpu()))
                    .forEach(steps::add);
        }
        return steps;
    }

    /** Hands each placement and migration from now on to a consumer. */
    void whenPlaced(Consumer<Step> consumer) {
        whenPlaced = consumer;
    }
}
