package org.capsim.analysis.internal.metric;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** The values that a {@link Result} does not hold as they are. */
final class Measures {
    private Measures() {}

    static OptionalDouble percent(long part, long whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(100.0 * (double) part / (double) whole);
    }

    static OptionalDouble finishTime(TaskResult task) {
        return task.finishTime().stream().mapToDouble(Duration::toNanos).findAny();
    }

    static OptionalDouble overutilized(Result result) {
        return percent(result.overutilized().toNanos(), result.measured().toNanos());
    }

    static OptionalDouble throttledMicros(Result result) {
        return OptionalDouble.of(result.throttling().values().stream()
                .mapToDouble(held -> held.time().toNanos() / 1e3)
                .sum());
    }

    static OptionalDouble totalEnergy(Result result) {
        return result.energyMj().isPresent() && result.idleEnergyMj().isPresent()
                ? OptionalDouble.of(
                        result.energyMj().getAsDouble() + result.idleEnergyMj().getAsDouble())
                : OptionalDouble.empty();
    }

    static OptionalDouble deepIdle(Result result) {
        long deepNs = result.clusters().stream()
                .flatMap(cluster -> cluster.idleStates().stream().skip(1))
                .mapToLong(idle -> idle.time().toNanos())
                .sum();
        long cpus = result.clusters().stream()
                .filter(cluster -> !cluster.idleStates().isEmpty())
                .mapToLong(cluster -> cluster.cpus().size())
                .sum();
        return percent(deepNs, cpus * result.measured().toNanos());
    }

    /** Whether the board has big and little CPUs, to the kernel's knowledge or without it. */
    static boolean hasTiers(TaskResult task) {
        return task.timeByCapacity().size() > 1
                || !isAlike(task.timeBySpeed().firstKey(), task.timeBySpeed().lastKey());
    }

    /** Where the kernel takes all CPUs for equal, their real speeds say which are big. */
    static OptionalDouble shareOnTier(TaskResult task, boolean biggest) {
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
}
