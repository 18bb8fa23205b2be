package org.capsim.analysis.internal.change;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.Experiment;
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
import org.capsim.formats.settings.SettingText;

/** The changes of a task, under rt-app's names for its attributes. In a task's name, {@code *} stands for any text. */
final class TaskChanges {
    static final List<String> ATTRIBUTES = List.of(
            "util_min",
            "uclamp.min",
            "util_max",
            "uclamp.max",
            "policy",
            "priority",
            "cpus",
            "taskgroup",
            "dl-runtime",
            "dl-deadline",
            "dl-period",
            "instance",
            "delay",
            "run",
            "run-percent",
            "period");

    static final String CALIBRATION = "calibration";

    private static final int MOST_THREADS = 32_768;
    private static final int MOST_PERCENT = 100_000;

    private TaskChanges() {}

    /** Returns the change of a task's attribute, if that is what the key names. */
    static Optional<UnaryOperator<Experiment>> of(String key, String value) {
        return taskOf(key).map(task -> {
            Edit edit = edit(key.substring(task.length() + 1), value);
            return experiment -> experiment.withWorkload(edit.apply(experiment.workload(), task));
        });
    }

    /** Returns the task's name in a key, if the key ends in an attribute of a task. */
    static Optional<String> taskOf(String key) {
        return ATTRIBUTES.stream()
                .filter(attribute -> key.endsWith("." + attribute))
                .findFirst()
                .map(attribute -> key.substring(0, key.length() - attribute.length() - 1));
    }

    /** Returns the change of the CPU on which the work of every task is measured. */
    static UnaryOperator<Experiment> calibration(String value) {
        Matcher cpu = Pattern.compile("(?i)(?:cpu ?)?(\\d{1,4})|fastest").matcher(value.strip());
        if (!cpu.matches()) {
            throw new InputException(Printable.quoted(value) + " is not a CPU; give one such as CPU0, or fastest");
        }
        OptionalInt number =
                cpu.group(1) == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(cpu.group(1)));
        return experiment -> experiment.withWorkload(experiment.workload().withCalibrationCpu(number));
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

    private static Edit edit(String attribute, String value) {
        return switch (attribute) {
            case "util_min", "uclamp.min" -> {
                int clamp = wholeNumber(value, 0, Capacity.SCALE);
                yield request(old -> old.utilMin().isPresent(), old -> old.withUtilMin(clamp));
            }
            case "util_max", "uclamp.max" -> {
                int clamp = wholeNumber(value, 0, Capacity.SCALE);
                yield request(old -> old.utilMax().isPresent(), old -> old.withUtilMax(clamp));
            }
            case "priority" -> {
                int priority = wholeNumber(value, -20, 99);
                // A phase that names a policy falls back on that policy's default priority.
                yield request(
                        old -> old.priority().isPresent() || old.policy().isPresent(),
                        old -> old.withPriority(priority));
            }
            case "cpus" -> {
                CpuSet cpus = CpuSet.parse(value);
                yield request(old -> old.cpus().isPresent(), old -> old.withCpus(cpus));
            }
            case "policy" -> request(old -> old.policy().isPresent(), old -> withPolicy(old, value));
            case "taskgroup" -> request(old -> old.taskGroup().isPresent(), old -> old.withTaskGroup(value));
            case "dl-runtime", "dl-deadline", "dl-period" -> reservation(attribute, nanos(value));
            case "instance" -> instances(wholeNumber(value, 0, MOST_THREADS));
            case "delay" -> delay(nanos(value));
            case "period" -> period(nanos(value));
            case "run" -> {
                long nanos = nanos(value);
                yield work(old -> nanos);
            }
            default -> {
                int percent = wholeNumber(value, 0, MOST_PERCENT);
                yield work(old -> old == Action.Run.ENDLESS.nanos() ? old : Math.round(old * (percent / 100.0)));
            }
        };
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
        return new Edit(task -> TaskSpecs.withInstances(task, count));
    }

    private static Edit delay(long nanos) {
        return new Edit(task -> TaskSpecs.withDelay(task, nanos));
    }

    private static Edit period(long nanos) {
        return actions(
                "timer",
                Action.AwaitTimer.class,
                action -> action instanceof Action.AwaitTimer timer
                        ? new Action.AwaitTimer(timer.name(), nanos, timer.absolute(), timer.irregular())
                        : action);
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

        Workload apply(Workload workload, String name) {
            Predicate<TaskSpec> chosen = Tasks.matching(workload, name);
            if (!name.equals("*") && workload.tasks().stream().filter(chosen).noneMatch(fits)) {
                throw new InputException(
                        "task " + Printable.quoted(name) + " has no " + needed + " to change; name another task");
            }
            return workload.withTasks(workload.tasks().stream()
                    .map(task -> chosen.test(task) ? change.apply(task) : task)
                    .toList());
        }
    }
}
