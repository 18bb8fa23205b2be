package org.capsim.formats.internal.devicetree;

import java.util.Optional;
import java.util.OptionalLong;

/** The supply that {@code cpufreq-dt} drives for a CPU, as far as the tree describes it. */
record Regulator(Node node) {
    /** The voltages that an operating point accepts. */
    record Range(long minMicrovolts, long maxMicrovolts) {}

    static Optional<Regulator> of(DeviceTree tree, Node cpu) {
        return tree.follow(cpu, "cpu0-supply")
                .or(() -> tree.follow(cpu, "cpu-supply"))
                .map(Regulator::new);
    }

    /**
     * {@code regulator_is_supported_voltage}. A regulator with steps needs one of them in the range; one without must
     * cover all of it. Where the tree states no limits, or the point no voltage, nothing speaks against it.
     */
    boolean supplies(Range wanted) {
        if (limits().isEmpty() || wanted.maxMicrovolts == 0) {
            return true;
        }
        Range own = limits().get();
        boolean stepless = node.strings("compatible").contains("pwm-regulator")
                && !node.has("voltage-table")
                && own.minMicrovolts < own.maxMicrovolts;
        return stepless
                ? wanted.minMicrovolts >= own.minMicrovolts && wanted.maxMicrovolts <= own.maxMicrovolts
                : wanted.minMicrovolts <= own.maxMicrovolts && wanted.maxMicrovolts >= own.minMicrovolts;
    }

    Optional<Range> limits() {
        OptionalLong min = node.number("regulator-min-microvolt");
        OptionalLong max = node.number("regulator-max-microvolt");
        return min.isPresent() && max.isPresent()
                ? Optional.of(new Range(min.getAsLong(), max.getAsLong()))
                : Optional.empty();
    }

    /** Returns the microseconds that it takes to rise by so much: {@code regulator_set_voltage_time}. */
    long riseTimeUs(long microvolts) {
        long perMicrosecond = node.number("regulator-ramp-delay").orElse(0);
        if (perMicrosecond > 0) {
            return (microvolts + perMicrosecond - 1) / perMicrosecond;
        }
        return node.number("regulator-settling-time-us")
                .orElse(node.number("regulator-settling-time-up-us").orElse(0));
    }
}
