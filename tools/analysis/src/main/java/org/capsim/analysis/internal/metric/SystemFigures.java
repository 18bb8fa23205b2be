package org.capsim.analysis.internal.metric;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.analysis.Unit;
import org.capsim.api.TaskGroup;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.Throttling;

/** The figures of throttling and of idle states. */
final class SystemFigures {
    static final String THROTTLED = "throttled";
    static final List<String> NAMES = List.of(THROTTLED, "idle-energy", "total-energy", "deep-idle");

    private static final Pattern OF_CGROUP = Pattern.compile("(?s)(/.*)\\.(throttled|nr_throttled)");
    private static final String NO_POWER = "the board gives no power for its idle states, or they are not in use";

    private SystemFigures() {}

    static Optional<Figure> named(String name) {
        Matcher cgroup = OF_CGROUP.matcher(name);
        if (cgroup.matches()) {
            return Optional.of(ofCgroup(
                    name, TaskGroup.normalize(cgroup.group(1)), cgroup.group(2).equals(THROTTLED)));
        }
        return Optional.ofNullable(
                switch (name) {
                    case THROTTLED ->
                        new Figure(
                                name,
                                Unit.MICROSECONDS,
                                "",
                                result -> OptionalDouble.of(result.throttling().values().stream()
                                        .mapToDouble(SystemFigures::micros)
                                        .sum()));
                    case "idle-energy" -> new Figure(name, Unit.MILLIJOULES, NO_POWER, Result::idleEnergyMj);
                    case "total-energy" ->
                        new Figure(
                                name,
                                Unit.MILLIJOULES,
                                "it needs an energy model, and idle states with their power",
                                SystemFigures::totalEnergy);
                    case "deep-idle" ->
                        new Figure(name, Unit.PERCENT, "no idle states are in use", SystemFigures::deepIdle);
                    default -> null;
                });
    }

    /** Returns those that say something of a run. */
    static List<Figure> usual(Result result) {
        return Stream.of(
                        result.throttling().isEmpty() ? "" : THROTTLED,
                        result.idleEnergyMj().isEmpty() ? "" : "idle-energy")
                .flatMap(name -> named(name).stream())
                .toList();
    }

    private static Figure ofCgroup(String name, String path, boolean time) {
        return new Figure(
                name,
                time ? Unit.MICROSECONDS : Unit.NUMBER,
                "the settings name no cgroup " + Printable.quoted(path),
                result -> {
                    if (result.settings().taskGroups().stream()
                            .noneMatch(
                                    group -> TaskGroup.normalize(group.path()).equals(path))) {
                        return OptionalDouble.empty();
                    }
                    Throttling held = result.throttling().getOrDefault(path, new Throttling(0, 0, Duration.ZERO));
                    return OptionalDouble.of(time ? micros(held) : (double) held.throttledPeriods());
                });
    }

    private static double micros(Throttling held) {
        return held.time().toNanos() / 1e3;
    }

    private static OptionalDouble totalEnergy(Result result) {
        return result.energyMj().isPresent() && result.idleEnergyMj().isPresent()
                ? OptionalDouble.of(
                        result.energyMj().getAsDouble() + result.idleEnergyMj().getAsDouble())
                : OptionalDouble.empty();
    }

    private static OptionalDouble deepIdle(Result result) {
        long deepNs = result.clusters().stream()
                .flatMap(cluster -> cluster.idleStates().stream().skip(1))
                .mapToLong(idle -> idle.time().toNanos())
                .sum();
        long cpus = result.clusters().stream()
                .filter(cluster -> !cluster.idleStates().isEmpty())
                .mapToLong(cluster -> cluster.cpus().size())
                .sum();
        return TaskFigure.percent(deepNs, cpus * result.duration().toNanos());
    }
}
