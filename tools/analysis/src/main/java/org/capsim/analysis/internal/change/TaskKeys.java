package org.capsim.analysis.internal.change;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.SettingText;

/** The keys of the workload, under rt-app's names for a task's attributes. */
final class TaskKeys {
    private static final String TIME = "microseconds, or a time such as 2ms";
    private static final String CLAMP = "0 to 1024";
    private static final int MOST_THREADS = 32_768;
    private static final int MOST_PERCENT = 100_000;

    static final List<Key<Scenario>> ALL = List.of(
            key(
                    "util_min uclamp.min",
                    CLAMP,
                    "sched_setattr(): sched_util_min",
                    "The least utilization that the task is taken to have.",
                    value -> utilMin(wholeNumber(value, 0, Capacity.SCALE))),
            key(
                    "util_max uclamp.max",
                    CLAMP,
                    "sched_setattr(): sched_util_max",
                    "The most utilization that the task is taken to have.",
                    value -> utilMax(wholeNumber(value, 0, Capacity.SCALE))),
            key(
                    "policy",
                    "a policy such as FIFO or SCHED_OTHER",
                    "sched_setattr(): sched_policy",
                    "The scheduling policy.",
                    value -> request(old -> old.policy().isPresent(), old -> withPolicy(old, value))),
            key(
                    "priority",
                    "-20 to 99",
                    "sched_setattr(): sched_nice or sched_priority",
                    "The nice value, or the real-time priority.",
                    value -> priority(wholeNumber(value, -20, 99))),
            key(
                    "cpus",
                    "CPUs such as 2,4-7",
                    "sched_setaffinity()",
                    "Where the task may run.",
                    value -> affinity(CpuSet.parse(value))),
            key(
                    "taskgroup",
                    "a path such as /top-app",
                    "/sys/fs/cgroup/GROUP/cgroup.threads",
                    "The task's cgroup.",
                    value -> request(old -> old.taskGroup().isPresent(), old -> old.withTaskGroup(value))),
            reservation("runtime", "The budget of a deadline task, or the slice of a fair one."),
            reservation("deadline", "The time within which a deadline task gets its budget."),
            reservation("period", "How often a deadline task gets its budget."),
            key(
                    "instance",
                    "0 to " + MOST_THREADS,
                    "",
                    "The number of threads at the start.",
                    value -> instances(wholeNumber(value, 0, MOST_THREADS))),
            key("delay", TIME, "", "How long after the start the task begins.", value -> delay(nanos(value))),
            key("run", TIME, "", "The work of each run event.", value -> fixedWork(nanos(value))),
            key(
                    "run-percent",
                    "0 to " + MOST_PERCENT,
                    "",
                    "The work of each run event, as a percentage of the workload's.",
                    value -> scaledWork(wholeNumber(value, 0, MOST_PERCENT))),
            key("period", TIME, "", "The period of each timer.", value -> period(nanos(value))),
            Key.of(
                    Key.Scope.WORKLOAD,
                    "calibration",
                    "a CPU such as CPU0, or fastest",
                    "",
                    "The CPU that the workload's run times refer to.",
                    (whole, cpu) -> calibration(cpu)));

    private TaskKeys() {}

    private static Key<Scenario> key(
            String names, String accepted, String linuxName, String help, Function<String, Edit> reader) {
        return Key.of(Key.Scope.TASK, names, accepted, linuxName, help, (task, value) -> {
            Edit edit = reader.apply(value);
            return scenario -> edit.apply(scenario, task);
        });
    }

    private static UnaryOperator<Scenario> calibration(String value) {
        Matcher cpu = Pattern.compile("(?i)(?:cpu ?)?(\\d{1,4})|fastest").matcher(value.strip());
        if (!cpu.matches()) {
            throw new InputException(Printable.quoted(value) + " is not a CPU; give one such as CPU0, or fastest");
        }
        OptionalInt number =
                cpu.group(1) == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(cpu.group(1)));
        return scenario -> scenario.with(scenario.workload().withCalibrationCpu(number));
    }

    static int wholeNumber(String text, int min, int max) {
        if (text.matches("[-+]?\\d{1,10}(\\.0*)?")) {
            long value = new BigDecimal(text).longValue();
            if (value >= min && value <= max) {
                return (int) value;
            }
        }
        throw new InputException(
                Printable.quoted(text) + " will not do; give a whole number from " + min + " to " + max);
    }

    private static Edit priority(int priority) {
        // A phase that names a policy falls back on that policy's default priority.
        return request(
                old -> old.priority().isPresent() || old.policy().isPresent(), old -> old.withPriority(priority));
    }

    private static Edit affinity(CpuSet cpus) {
        return request(old -> old.cpus().isPresent(), old -> old.withCpus(cpus));
    }

    private static Edit utilMin(int min) {
        return clamp(
                old -> old.utilMin().isPresent(),
                old -> old.withUtilMin(min),
                old -> old.utilMax().orElse(min) < min ? old.withUtilMax(min) : old);
    }

    private static Edit utilMax(int max) {
        return clamp(
                old -> old.utilMax().isPresent(),
                old -> old.withUtilMax(max),
                old -> old.utilMin().orElse(max) > max ? old.withUtilMin(max) : old);
    }

    /** The user has not written a traced task's other clamp, so that gives way where Linux would refuse the two together. */
    private static Edit clamp(
            Predicate<SchedRequest> overrides,
            UnaryOperator<SchedRequest> change,
            UnaryOperator<SchedRequest> givingWay) {
        return new Edit(task -> TaskSpecs.withRequests(
                task.recorded().isPresent() ? TaskSpecs.withRequests(task, old -> true, givingWay) : task,
                overrides,
                change));
    }

    private static Edit request(Predicate<SchedRequest> overrides, UnaryOperator<SchedRequest> change) {
        return new Edit(task -> TaskSpecs.withRequests(task, overrides, change));
    }

    private static SchedRequest withPolicy(SchedRequest old, String text) {
        String name = text.toUpperCase(Locale.ROOT);
        Policy policy = new Policy(name.startsWith("SCHED_") ? name : "SCHED_" + name);
        Policy before = old.policy().orElse(Policy.OTHER);
        // A nice value is no real-time priority, and a deadline task's budget is no slice.
        boolean keepsPriority = policy.isRealTime() == before.isRealTime();
        boolean keepsTimes = policy.equals(Policy.DEADLINE) == before.equals(Policy.DEADLINE);
        return new SchedRequest(
                Optional.of(policy),
                keepsPriority ? old.priority() : OptionalInt.empty(),
                keepsTimes ? old.reservation() : Reservation.NONE,
                old.utilMin(),
                old.utilMax(),
                old.cpus(),
                old.taskGroup());
    }

    private static Key<Scenario> reservation(String field, String help) {
        return key(
                "dl-" + field,
                TIME,
                "sched_setattr(): sched_" + field,
                help,
                value -> reservation("dl-" + field, nanos(value)));
    }

    /** As in rt-app, the period defaults to the runtime; a deadline that equals the period stays equal to it. */
    private static Edit reservation(String attribute, long nanos) {
        return request(old -> old.policy().isPresent() || old.priority().isPresent(), old -> {
            Reservation times = old.reservation();
            long runtime = attribute.equals("dl-runtime") ? nanos : times.runtimeNs();
            long period = attribute.equals("dl-period") ? nanos : times.periodNs() > 0 ? times.periodNs() : runtime;
            long deadline = times.deadlineNs() == times.periodNs() ? period : times.deadlineNs();
            return old.withReservation(
                    times.withTimes(runtime, attribute.equals("dl-deadline") ? nanos : deadline, period));
        });
    }

    private static Edit instances(int count) {
        return new Edit(task -> task.withInstances(count));
    }

    private static Edit delay(long nanos) {
        return new Edit(task -> task.withDelayNs(nanos));
    }

    private static Edit period(long nanos) {
        return actions(
                "timer",
                Action.AwaitTimer.class,
                action -> action instanceof Action.AwaitTimer timer
                        ? new Action.AwaitTimer(timer.name(), nanos, timer.absolute(), timer.irregular())
                        : action);
    }

    private static Edit fixedWork(long nanos) {
        return work(old -> nanos);
    }

    private static Edit scaledWork(int percent) {
        return work(old -> old == Action.Run.ENDLESS.nanos() ? old : Math.round(old * (percent / 100.0)));
    }

    private static Edit work(LongUnaryOperator change) {
        return actions(
                "run event",
                Action.Run.class,
                action -> action instanceof Action.Run run ? new Action.Run(change.applyAsLong(run.nanos())) : action);
    }

    private static Edit actions(String what, Class<? extends Action> type, UnaryOperator<Action> change) {
        return new Edit(
                task -> TaskSpecs.withActions(task, change),
                task -> Tasks.actions(task).anyMatch(type::isInstance),
                what);
    }

    /** Reads a time, which without a unit is microseconds, as in rt-app. */
    private static long nanos(String text) {
        return SettingText.duration(text.matches("[\\d.]+") ? text + "us" : text)
                .toNanos();
    }

    /** A change, with what a task must have for it to have any effect. */
    private record Edit(UnaryOperator<TaskSpec> change, Predicate<TaskSpec> fits, String needed) {
        Edit(UnaryOperator<TaskSpec> change) {
            this(change, anyTask -> true, "");
        }

        Scenario apply(Scenario scenario, String name) {
            Workload workload = scenario.workload();
            Predicate<TaskSpec> chosen = Tasks.matching(workload, name);
            if (workload.tasks().stream().filter(chosen).noneMatch(fits)) {
                if (name.equals("*")) {
                    return scenario.warning(
                            "a change of every task's " + needed + " has no effect, as no task has one");
                }
                throw new InputException(
                        "task " + Printable.quoted(name) + " has no " + needed + " to change; name another task");
            }
            return scenario.with(workload.withTasks(workload.tasks().stream()
                    .map(task -> chosen.test(task) ? change.apply(task) : task)
                    .toList()));
        }
    }
}
