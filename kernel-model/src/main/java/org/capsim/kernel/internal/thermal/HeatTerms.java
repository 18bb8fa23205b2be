package org.capsim.kernel.internal.thermal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.topology.Topology;

/** How the chip warms: it approaches the ambient temperature plus so many degrees for each watt. */
public record HeatTerms(double ambientC, double startC, double degreesPerWatt, long timeConstantNs) {
    private static final Pattern TIME = Pattern.compile("(\\d{1,5}(?:\\.\\d{1,6})?) ?(ms|s|min|m)");

    private static final Option<String> AMBIENT =
            degrees("heat.ambient-c", "The temperature that the chip settles at while all CPUs idle; 25 unless given.");
    private static final Option<String> START =
            degrees("heat.start-c", "The chip's temperature at the start; the ambient one unless given.");
    private static final Option<String> PER_WATT = number(
            "heat.c-per-watt",
            0,
            1000,
            "How many degrees above the ambient temperature the chip settles, for each watt of its busy CPUs.");
    private static final Option<String> TIME_CONSTANT =
            time("heat.time-constant", "The time in which the chip gets 63% of the way to where it settles.");
    private static final Option<String> IDLE =
            degrees("heat.idle-c", "The temperature that was measured at idle, in place of heat.ambient-c.");
    private static final Option<String> FULL_LOAD = degrees(
            "heat.full-load-c", "The temperature that was measured with all CPUs busy, in place of heat.c-per-watt.");
    private static final Option<String> FULL_LOAD_CLOCK = number(
            "heat.full-load-clock-percent",
            1,
            100,
            "The share of their top frequency at which the clocks ran during that measurement; 100 unless given.");
    private static final Option<String> WARM_UP = time(
            "heat.warm-up",
            "The time that the chip was measured to take for 95% of its rise, in place of heat.time-constant.");

    public static final List<Option<?>> OPTIONS =
            List.of(AMBIENT, START, PER_WATT, TIME_CONSTANT, IDLE, FULL_LOAD, FULL_LOAD_CLOCK, WARM_UP);

    private static final double ROOM_C = 25;

    /** After three time constants, 95% of the way is done. */
    private static final int TIME_CONSTANTS_TO_WARM_UP = 3;

    private static Option<String> degrees(String name, String description) {
        return number(name, -100, 500, description);
    }

    private static Option<String> number(String name, int least, int most, String description) {
        return Option.text(
                name,
                "a number from " + least + " to " + most,
                text -> text.matches("-?\\d{1,4}(\\.\\d{1,20})?")
                        && Double.parseDouble(text) >= least
                        && Double.parseDouble(text) <= most,
                description);
    }

    private static Option<String> time(String name, String description) {
        return Option.text(
                name,
                "a time of at least 1ms with its unit, such as 30s",
                text -> nanos(text) >= 1_000_000,
                description);
    }

    private static long nanos(String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            return 0;
        }
        double unit = switch (parts.group(2)) {
            case "ms" -> 1e6;
            case "s" -> 1e9;
            default -> 60e9;
        };
        return Math.round(Double.parseDouble(parts.group(1)) * unit);
    }

    /** Returns nothing if the settings say nothing of heat. */
    public static Optional<HeatTerms> of(Settings settings, Topology topology) {
        if (OPTIONS.stream().allMatch(option -> settings.get(option).equals(""))) {
            return Optional.empty();
        }
        if (!topology.online().stream().allMatch(cpu -> hasPower(topology, cpu))) {
            throw new InputException("heat comes from the CPUs' power, which " + topology.board()
                    + " does not give for all of them; 'capsim platform' says how to add it");
        }
        double ambient = atMostOne(settings, AMBIENT, IDLE)
                .map(settings::get)
                .map(Double::parseDouble)
                .orElse(ROOM_C);
        double perWatt = one(settings, PER_WATT, FULL_LOAD).equals(PER_WATT)
                ? value(settings, PER_WATT, 0)
                : (value(settings, FULL_LOAD, 0) - ambient)
                        / fullLoadWatts(topology, value(settings, FULL_LOAD_CLOCK, 100));
        if (perWatt < 0) {
            throw new InputException(FULL_LOAD.name() + " is below the temperature at idle; check the two");
        }
        long timeConstant = one(settings, TIME_CONSTANT, WARM_UP).equals(WARM_UP)
                ? nanos(settings.get(WARM_UP)) / TIME_CONSTANTS_TO_WARM_UP
                : nanos(settings.get(TIME_CONSTANT));
        return Optional.of(new HeatTerms(ambient, value(settings, START, ambient), perWatt, timeConstant));
    }

    /** A board that was measured while it throttled drew less power than is reckoned, and so would come out too cool. */
    static Optional<String> doubt(Settings settings, List<ThermalZone> zones) {
        double measured = 1000 * value(settings, FULL_LOAD, -1000);
        boolean throttled = zones.stream()
                .flatMap(zone -> zone.trips().stream())
                .anyMatch(trip -> !trip.cooling().isEmpty() && measured >= trip.millidegrees() - trip.hysteresis());
        return throttled && settings.get(FULL_LOAD_CLOCK).isEmpty()
                ? Optional.of("the board throttles at " + FULL_LOAD.name()
                        + ", so its clocks were probably below the top when that was measured; say how far with "
                        + FULL_LOAD_CLOCK.name())
                : Optional.empty();
    }

    private static boolean hasPower(Topology topology, int cpu) {
        return topology.policies().stream()
                .anyMatch(policy ->
                        policy.cpus().contains(cpu) && policy.states().get(0).microwatts() > 0);
    }

    /** The measurement is of the board as it is, with whatever CPUs a run may switch off. */
    private static double fullLoadWatts(Topology topology, double clockPercent) {
        return topology.policies().stream()
                .mapToDouble(policy -> policy.cpus().size()
                        * Chip.microwattsAt(policy, (int) (policy.maxKhz() * clockPercent / 100))
                        / 1e6)
                .sum();
    }

    private static double value(Settings settings, Option<String> option, double otherwise) {
        return settings.get(option).isEmpty() ? otherwise : Double.parseDouble(settings.get(option));
    }

    private static Option<String> one(Settings settings, Option<String> constant, Option<String> measured) {
        return atMostOne(settings, constant, measured)
                .orElseThrow(() -> new InputException(
                        "the settings of heat are incomplete; give " + constant.name() + " or " + measured.name()));
    }

    private static Optional<Option<String>> atMostOne(
            Settings settings, Option<String> constant, Option<String> measured) {
        List<Option<String>> given = Stream.of(constant, measured)
                .filter(option -> !settings.get(option).isEmpty())
                .toList();
        if (given.size() > 1) {
            throw new InputException(
                    constant.name() + " and " + measured.name() + " say the same thing; set one of them to none");
        }
        return given.stream().findFirst();
    }
}
