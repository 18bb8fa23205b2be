package org.capsim.kernel.internal.program;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.TaskGroup;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.internal.plugin.BuiltExtension;

/** Refuses, before the run, what cannot run on this board with these classes. */
public final class WorkloadCheck {
    /** Well above the threads of any real system, and within a heap of 256 MB. */
    public static final int MOST_THREADS = 32_768;

    private static final Duration LONGEST_RUN = Duration.ofDays(100);
    private static final double MOST_EMPTY_LOOPS = 1e6;

    private final Workload workload;
    private final Set<String> taskNames;
    private final Topology topology;
    private final List<BuiltExtension<SchedClass>> classes;

    private WorkloadCheck(Workload workload, Topology topology, List<BuiltExtension<SchedClass>> classes) {
        this.workload = workload;
        taskNames = workload.tasks().stream().map(TaskSpec::name).collect(Collectors.toSet());
        this.topology = topology;
        this.classes = classes;
    }

    /** Returns warnings of what will run, but not as on Linux or not as it was meant. */
    public static List<String> check(Workload workload, Topology topology, List<BuiltExtension<SchedClass>> classes) {
        return new WorkloadCheck(workload, topology, classes).run();
    }

    /** Whether any task or phase asks for a clamp. */
    public static boolean usesClamps(Workload workload) {
        return workload.tasks().stream()
                .flatMap(WorkloadCheck::requests)
                .anyMatch(request ->
                        request.utilMin().isPresent() || request.utilMax().isPresent());
    }

    private static Stream<SchedRequest> requests(TaskSpec task) {
        return Stream.concat(Stream.of(task.request()), task.phases().stream().map(Phase::request));
    }

    private List<String> run() {
        long threads = workload.tasks().stream().mapToLong(TaskSpec::instances).sum();
        if (threads <= 0) {
            throw fault("no thread starts; give a task an instance count above 0");
        }
        if (threads > MOST_THREADS) {
            throw fault("it starts more than the limit of " + MOST_THREADS + " threads; lower the instance counts");
        }
        if (workload.duration().filter(time -> time.compareTo(LONGEST_RUN) > 0).isPresent()) {
            throw fault("the duration is above the limit of " + LONGEST_RUN.toDays() + " days; shorten it");
        }
        if (workload.calibrationCpu().orElse(0) >= topology.cpus().size()) {
            throw fault("calibration names CPU " + workload.calibrationCpu().getAsInt() + ", " + butTheBoardHas());
        }
        List<TaskSpec> started = startedTasks();
        started.forEach(this::check);
        return Stream.concat(UnreleasedWaits.in(started).stream(), sharedTimers(started).stream())
                .map(warning -> workload.name() + ": " + warning)
                .toList();
    }

    /** Each use moves a shared timer on by a period, so its threads take turns, which is seldom what is meant. */
    private static Optional<String> sharedTimers(List<TaskSpec> tasks) {
        List<TaskSpec> sharing = tasks.stream()
                .filter(task -> task.instances() > 1
                        && Actions.ofKind(Action.AwaitTimer.class, List.of(task)).stream()
                                .anyMatch(timer -> !timer.name().startsWith("unique")))
                .toList();
        return sharing.stream()
                .findFirst()
                .map(task -> "the " + task.instances() + " instances of task '" + task.name()
                        + "' share one timer, as in rt-app, so each runs only once in " + task.instances() + " periods"
                        + (sharing.size() > 1 ? ", and so do those of " + (sharing.size() - 1) + " more" : "")
                        + "; for a timer each, give it \"ref\": \"unique\"");
    }

    /** Returns the tasks that have instances, and those that they fork in turn. */
    private List<TaskSpec> startedTasks() {
        Set<String> forked = Set.of();
        while (true) {
            Set<String> known = forked;
            List<TaskSpec> started = workload.tasks().stream()
                    .filter(task -> task.instances() != 0 || known.contains(task.name()))
                    .toList();
            forked = forkedTasks(started);
            if (forked.equals(known)) {
                return started;
            }
        }
    }

    private static Set<String> forkedTasks(List<TaskSpec> tasks) {
        Set<String> names = new TreeSet<>();
        for (Action.Fork fork : Actions.ofKind(Action.Fork.class, tasks)) {
            names.add(fork.task());
        }
        return names;
    }

    private void check(TaskSpec task) {
        if (task.instances() < 0 || task.delayNs() < 0 || task.phases().isEmpty()) {
            throw fault(task, "needs a phase, and an instance count and a delay of at least 0");
        }
        for (String name : forkedTasks(List.of(task))) {
            if (!taskNames.contains(name)) {
                throw fault(task, "forks '" + name + "', but there is no such task; name one of the workload's tasks");
            }
        }
        checkPolicy(task, task.request().policy().orElse(Policy.OTHER));
        int utilMin = task.request().utilMin().orElse(0);
        int utilMax = task.request().utilMax().orElse(Capacity.SCALE);
        requests(task).forEach(request -> check(task, request));
        if (utilMin > utilMax) {
            throw fault(
                    task,
                    "cannot start: uclamp.min " + utilMin + " is above uclamp.max " + utilMax
                            + ", which Linux refuses; give a util_min that is at most the util_max");
        }

        checkLoops(task);
    }

    private void check(TaskSpec task, SchedRequest request) {
        request.policy().ifPresent(policy -> checkPolicy(task, policy));
        try {
            request.taskGroup().ifPresent(TaskGroup::checkDepth);
        } catch (InputException e) {
            throw fault("in task '" + task.name() + "', " + e.getMessage());
        }
        for (OptionalInt clamp : List.of(request.utilMin(), request.utilMax())) {
            if (clamp.orElse(0) < 0 || clamp.orElse(0) > Capacity.SCALE) {
                throw fault(task, "has a clamp of " + clamp.getAsInt() + "; give 0 to 1024");
            }
        }
        CpuSet cpus = request.cpus().orElse(topology.online());
        if (!cpus.isEmpty() && cpus.get(cpus.size() - 1) >= topology.cpus().size()) {
            throw fault(task, "asks for CPUs " + cpus + ", " + butTheBoardHas());
        }
        if (!cpus.intersects(topology.online())) {
            throw fault(task, "asks for CPUs '" + cpus + "', of which none is online; add one of " + topology.online());
        }
    }

    private String butTheBoardHas() {
        return "but " + topology.board() + " has only CPUs "
                + CpuSet.range(0, topology.cpus().size() - 1) + "; change the workload or choose a larger board";
    }

    private void checkPolicy(TaskSpec task, Policy policy) {
        if (classes.stream().noneMatch(part -> part.instance().serves(policy))) {
            String names = classes.stream().map(BuiltExtension::name).collect(Collectors.joining(","));
            throw fault(
                    task,
                    "needs " + policy + ", which none of the classes " + names
                            + " serves; add its class to --classes, or change the policy");
        }
    }

    private void checkLoops(TaskSpec task) {
        if (task.loops() == 0) {
            return;
        }
        double emptyLoops = 0;
        boolean anyTakesTime = false;
        boolean endless = task.loops() < 0;
        for (Phase phase : task.phases()) {
            boolean takesTime = phase.actions().stream().anyMatch(WorkloadCheck::takesTime);
            anyTakesTime |= takesTime && phase.loops() != 0;
            emptyLoops += takesTime ? 0 : count(phase.loops());
            endless |=
                    phase.loops() < 0 || (phase.loops() > 0 && phase.actions().contains(Action.Run.ENDLESS));
        }
        if ((anyTakesTime ? emptyLoops : Math.max(1, emptyLoops) * count(task.loops())) > MOST_EMPTY_LOOPS) {
            throw fault(task, "has a loop that takes no time; add a run, a sleep or a timer to it");
        }
        if (endless && workload.duration().isEmpty()) {
            throw fault(
                    task,
                    "loops for ever and the workload has no duration; give one with --duration, such as --duration 2s");
        }
    }

    private static double count(long loops) {
        return loops < 0 ? Double.POSITIVE_INFINITY : (double) loops;
    }

    /** Whether an action can let time pass, by working, sleeping or waiting for another thread's news. */
    private static boolean takesTime(Action action) {
        if (action instanceof Action.Run run) {
            return run.nanos() > 0 || run.equals(Action.Run.ENDLESS);
        }
        if (action instanceof Action.AwaitTimer timer) {
            return timer.periodNs() > 0;
        }
        return !(action instanceof Action.Lock
                || action instanceof Action.Unlock
                || action instanceof Action.Signal
                || action instanceof Action.Broadcast
                || action instanceof Action.Resume
                || action instanceof Action.SemPost
                || action instanceof Action.SyncPost
                || action instanceof Action.SpanBegin
                || action instanceof Action.SpanEnd
                || action instanceof Action.FrameBegin
                || action instanceof Action.FrameEnd);
    }

    private InputException fault(TaskSpec task, String message) {
        return fault("task '" + task.name() + "' " + message);
    }

    private InputException fault(String message) {
        return new InputException(workload.name() + ": " + message);
    }
}
