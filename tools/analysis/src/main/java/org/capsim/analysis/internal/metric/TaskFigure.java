package org.capsim.analysis.internal.metric;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.workload.TaskSpec;
import org.capsim.kernel.TaskResult;

/** The figures that each task has. */
enum TaskFigure {
    ENERGY("energy", Unit.MILLIJOULES, true),
    LATE("late", Unit.PERCENT, false),
    LATE_LOOPS("late-loops", Unit.NUMBER, true),
    LATENESS("lateness", Unit.MICROSECONDS, false),
    MISSED_DEADLINES("missed-deadlines", Unit.NUMBER, true),
    FINISH_TIME("finish-time", Unit.MICROSECONDS, false),
    LOOPS("loops", Unit.NUMBER, true),
    LATENCY_MEDIAN("latency.median", Unit.MICROSECONDS, false),
    LATENCY_P99("latency.p99", Unit.MICROSECONDS, false),
    LATENCY_MAX("latency.max", Unit.MICROSECONDS, false),
    CPU_TIME("cpu-time", Unit.MICROSECONDS, true),
    WAIT_TIME("wait-time", Unit.MICROSECONDS, true),
    UTIL("util", Unit.NUMBER, false),
    ON_BIG("on-big", Unit.PERCENT, false),
    ON_LITTLE("on-little", Unit.PERCENT, false),
    MIGRATIONS("migrations", Unit.NUMBER, true),
    MISFIT("misfit", Unit.MICROSECONDS, true);

    final String key;
    final Unit unit;

    /** Whether the whole workload's figure is the sum over its tasks. If not, it is the highest. */
    final boolean adds;

    TaskFigure(String key, Unit unit, boolean adds) {
        this.key = key;
        this.unit = unit;
        this.adds = adds;
    }

    boolean needsTimer() {
        return this == LATE || this == LATE_LOOPS || this == LATENESS;
    }

    /** Whether the figure says anything of a task. */
    boolean concerns(TaskSpec task) {
        return needsTimer() ? Tasks.hasTimer(task) : this != MISSED_DEADLINES || Tasks.hasDeadlines(task);
    }

    /** Whether one task without a value leaves the whole workload's unknown, as it might have been the worst. */
    boolean needsEveryTask() {
        return needsTimer() || this == MISSED_DEADLINES || this == FINISH_TIME;
    }

    OptionalDouble of(TaskResult task) {
        // A task that is starved has no late loops, and must not pass for one that is on time.
        if (needsTimer() && task.loops() == 0) {
            return OptionalDouble.empty();
        }
        return switch (this) {
            case ENERGY -> task.energyMj();
            case LATE -> percent(task.lateLoops(), task.loops());
            case LATE_LOOPS -> count(task.lateLoops());
            case LATENESS -> micros(task.worstLateness());
            case MISSED_DEADLINES -> task.jobs() == 0 ? OptionalDouble.empty() : count(task.missedDeadlines());
            case FINISH_TIME -> task.finishTime().map(TaskFigure::micros).orElse(OptionalDouble.empty());
            case WAIT_TIME -> micros(task.waitingTime());
            case LOOPS -> count(task.loops());
            case LATENCY_MEDIAN -> latency(task, task.wakeUpLatency().median());
            case LATENCY_P99 -> latency(task, task.wakeUpLatency().p99());
            case LATENCY_MAX -> latency(task, task.wakeUpLatency().max());
            case CPU_TIME -> micros(task.cpuTime());
            case UTIL -> task.utilization();
            case ON_BIG -> shareOnTier(task, true);
            case ON_LITTLE -> shareOnTier(task, false);
            case MIGRATIONS -> count(task.migrations());
            case MISFIT -> micros(task.misfitTime());
        };
    }

    String whyUnknown() {
        return switch (this) {
            case ENERGY -> "the board has no energy model";
            case LATE, LATE_LOOPS, LATENESS -> "a task with a timer finished no loop";
            case LATENCY_MEDIAN, LATENCY_P99, LATENCY_MAX -> "there was no wake-up";
            case MISSED_DEADLINES -> "no job ran under SCHED_DEADLINE";
            case FINISH_TIME -> "a thread had not exited when the run ended";
            case ON_BIG, ON_LITTLE -> "there was no CPU time";
            case UTIL -> "only the fair class tracks it";
            default -> "no such thread ran";
        };
    }

    static OptionalDouble percent(long part, long whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(100.0 * (double) part / (double) whole);
    }

    /** Whether the board has big and little CPUs, to the kernel's knowledge or without it. */
    static boolean hasTiers(TaskResult task) {
        return task.timeByCapacity().size() > 1
                || !isAlike(task.timeBySpeed().firstKey(), task.timeBySpeed().lastKey());
    }

    /** Where the kernel takes all CPUs for equal, their real speeds say which are big. */
    private static OptionalDouble shareOnTier(TaskResult task, boolean biggest) {
        boolean byCapacity = task.timeByCapacity().size() > 1;
        SortedMap<Integer, Duration> times = byCapacity ? task.timeByCapacity() : task.timeBySpeed();
        int wanted = biggest ? times.lastKey() : times.firstKey();
        long nanos = times.entrySet().stream()
                .filter(tier -> byCapacity ? tier.getKey() == wanted : isAlike(tier.getKey(), wanted))
                .mapToLong(tier -> tier.getValue().toNanos())
                .sum();
        return percent(nanos, task.cpuTime().toNanos());
    }

    /** Favoured cores, which clock a few percent higher than their like, are no tier of their own. */
    private static boolean isAlike(int speed, int other) {
        return 10 * Math.abs(speed - other) < Math.max(speed, other);
    }

    private static OptionalDouble latency(TaskResult task, Duration time) {
        return task.wakeUpLatency().count() == 0 ? OptionalDouble.empty() : micros(time);
    }

    private static OptionalDouble micros(Duration time) {
        return OptionalDouble.of(time.toNanos() / 1e3);
    }

    private static OptionalDouble count(long count) {
        return OptionalDouble.of((double) count);
    }
}
