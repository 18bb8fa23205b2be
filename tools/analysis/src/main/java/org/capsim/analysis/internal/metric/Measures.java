package org.capsim.analysis.internal.metric;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.ClusterResult.IdleResidency;
import org.capsim.kernel.Heat;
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

    static Function<Result, OptionalDouble> ofHeat(ToDoubleFunction<Heat> figure) {
        return result -> result.heat().stream().mapToDouble(figure).findAny();
    }

    static OptionalDouble firstThrottled(Result result) {
        return result.heat().flatMap(Heat::firstThrottled).stream()
                .mapToDouble(Duration::toNanos)
                .findAny();
    }

    /** On x86 the first state only polls, and it is the second that corresponds to WFI. */
    private static Stream<IdleResidency> deepStates(ClusterResult cluster) {
        List<IdleResidency> states = cluster.idleStates();
        return states.stream().skip(!states.isEmpty() && states.get(0).state().minResidencyUs() == 0 ? 2 : 1);
    }

    static OptionalDouble deepIdle(Result result) {
        long deepNs = result.clusters().stream()
                .flatMap(Measures::deepStates)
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
