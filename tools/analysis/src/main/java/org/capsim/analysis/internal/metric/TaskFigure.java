package org.capsim.analysis.internal.metric;

import java.time.Duration;
import java.util.OptionalDouble;
import org.capsim.analysis.Unit;
import org.capsim.kernel.TaskResult;

/** The figures that each task has. */
enum TaskFigure {
    ENERGY("energy", Unit.MILLIJOULES, true),
    LATE("late", Unit.PERCENT, false),
    LATE_LOOPS("late-loops", Unit.NUMBER, true),
    LATENESS("lateness", Unit.MICROSECONDS, false),
    LOOPS("loops", Unit.NUMBER, true),
    LATENCY_MEDIAN("latency.median", Unit.MICROSECONDS, false),
    LATENCY_P99("latency.p99", Unit.MICROSECONDS, false),
    LATENCY_MAX("latency.max", Unit.MICROSECONDS, false),
    CPU_TIME("cpu-time", Unit.MICROSECONDS, true),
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
            case LOOPS -> count(task.loops());
            case LATENCY_MEDIAN -> latency(task, task.wakeUpLatency().median());
            case LATENCY_P99 -> latency(task, task.wakeUpLatency().p99());
            case LATENCY_MAX -> latency(task, task.wakeUpLatency().max());
            case CPU_TIME -> micros(task.cpuTime());
            case UTIL -> task.utilization();
            case ON_BIG -> shareOn(task, task.timeByCapacity().lastKey());
            case ON_LITTLE -> shareOn(task, task.timeByCapacity().firstKey());
            case MIGRATIONS -> count(task.migrations());
            case MISFIT -> micros(task.misfitTime());
        };
    }

    String whyUnknown() {
        return switch (this) {
            case ENERGY -> "the board has no energy model";
            case LATE, LATE_LOOPS, LATENESS -> "a task with a timer finished no loop";
            case LATENCY_MEDIAN, LATENCY_P99, LATENCY_MAX -> "there was no wake-up";
            case UTIL -> "only the fair class tracks it";
            default -> "no such thread ran";
        };
    }

    static OptionalDouble percent(long part, long whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(100.0 * (double) part / (double) whole);
    }

    private static OptionalDouble shareOn(TaskResult task, int capacity) {
        Duration time = task.timeByCapacity().getOrDefault(capacity, Duration.ZERO);
        return percent(time.toNanos(), task.cpuTime().toNanos());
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
