package org.capsim.analysis.internal.metric;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.Unit;
import org.capsim.kernel.TaskResult.Latency;

/** The figures of what a workload times, such as {@code frame.time.p99}. */
final class SpanFigures {
    private static final Pattern NAME = Pattern.compile("(.+)\\.time\\.(median|p99|max)");

    private SpanFigures() {}

    static Optional<Figure> named(String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches() ? Optional.of(of(parts.group(1), parts.group(2))) : Optional.empty();
    }

    static List<Figure> usual(String span) {
        return List.of(of(span, "median"), of(span, "p99"));
    }

    private static Figure of(String span, String quantile) {
        return new Figure(span + ".time." + quantile, Unit.MICROSECONDS, "no span of that name ended", result -> {
            Latency times = result.spans().get(span);
            return times == null
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(pick(times, quantile).toNanos() / 1e3);
        });
    }

    private static Duration pick(Latency times, String quantile) {
        return switch (quantile) {
            case "median" -> times.median();
            case "p99" -> times.p99();
            default -> times.max();
        };
    }
}
