package org.capsim.api.board;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;

/** A number of a board that {@link Platform#with} can change. */
public enum BoardNumber {
    /** What the kernel is told of the work for each MHz. The real speed follows, unless the board states its own. */
    CAPACITY_DMIPS_MHZ("capacity-dmips-mhz"),
    /** The work that is really done for each MHz, of which the kernel is not told. */
    WORK_PER_MHZ("work-per-mhz"),
    /** The highest performance level that an x86 CPU reports. */
    HIGHEST_PERF("highest-perf"),
    /**
     * The top frequency. Faster points are dropped; a new point takes its power from the straight line through its two
     * nearest neighbours. Unlike a cap, this changes the capacities. CPUs that have no frequencies get this one.
     */
    TOP_KHZ("top-khz"),
    /** The power at every frequency, as a percentage of the present one. */
    POWER_PERCENT("power-percent"),
    /** The share of its speed that a thread keeps beside a busy sibling. It holds for the whole board. */
    SMT_SPEED_PERCENT("smt-speed-percent"),
    /**
     * The power for each MHz at one volt. The power of each point follows from its voltage or, without one, changes in
     * proportion to the coefficient.
     */
    DYNAMIC_POWER_COEFFICIENT("dynamic-power-coefficient");

    private final String key;

    BoardNumber(String key) {
        this.key = key;
    }

    /** Returns the name by which users know the number. */
    public String key() {
        return key;
    }

    /** Finds the number that has the given {@link #key}. */
    public static Optional<BoardNumber> named(String key) {
        return Arrays.stream(values()).filter(number -> number.key.equals(key)).findFirst();
    }

    Platform change(Platform board, CpuSet which, int value) {
        OptionalInt figure = OptionalInt.of(value);
        return switch (this) {
            case CAPACITY_DMIPS_MHZ -> changeCpus(board, which, cpu -> cpu.withWork(figure, cpu.workPerMhz()));
            case WORK_PER_MHZ -> changeCpus(board, which, cpu -> cpu.withWork(cpu.capacityDmipsMhz(), figure));
            case HIGHEST_PERF -> changeCpus(board, which, cpu -> withHighestPerf(cpu, value));
            case TOP_KHZ -> withTop(board, which, value);
            case POWER_PERCENT -> withPower(board, which, value);
            case SMT_SPEED_PERCENT -> board.withSmtSpeedPercent(value);
            case DYNAMIC_POWER_COEFFICIENT -> withCoefficient(board, which, value);
        };
    }

    private static Platform changeCpus(Platform board, CpuSet which, UnaryOperator<BoardCpu> change) {
        List<BoardCpu> cpus = new ArrayList<>(board.cpus());
        which.stream().forEach(cpu -> cpus.set(cpu, change.apply(cpus.get(cpu))));
        return board.withCpus(cpus);
    }

    private static BoardCpu withHighestPerf(BoardCpu cpu, int level) {
        X86Figures old = cpu.x86();
        return cpu.withX86(new X86Figures(level, old.baseKhz(), old.turboKhz(), old.efficiencyCore(), old.vendor()));
    }

    private static Platform withTop(Platform board, CpuSet which, int khz) {
        Platform changed = board.withFrequencyDomains(which, domain -> {
            List<OperatingPoint> points = new ArrayList<>(domain.points());
            points.removeIf(point -> point.khz() >= khz);
            points.add(domain.pointAt(khz));
            return domain.withPoints(points);
        });
        return changed.withNewClocks(which, List.of(new OperatingPoint(khz, 0)));
    }

    private static Platform withPower(Platform board, CpuSet which, int percent) {
        if (which.intersects(board.unclockedCpus())) {
            throw new InputException("cannot set power-percent for " + which.inWords() + "; add their frequencies to "
                    + board.name() + " first");
        }
        if (percent < 1) {
            throw new InputException("power-percent cannot be " + percent + "; give a positive number");
        }
        return board.withFrequencyDomains(which, domain -> {
            if (!domain.hasPower()) {
                throw new InputException(
                        "CPUs " + domain.cpus() + " have no power to scale; add it to the board first");
            }
            return scaled(domain, percent, 100);
        });
    }

    /** Linux reads the coefficient of one CPU for its whole domain, so all the CPUs of a domain get the new one. */
    private static Platform withCoefficient(Platform board, CpuSet which, int coefficient) {
        CpuSet whole = board.frequencyDomains().stream()
                .map(FrequencyDomain::cpus)
                .filter(which::intersects)
                .reduce(which, CpuSet::or);
        return changeCpus(board, whole, cpu -> cpu.withCoefficient(coefficient))
                .withFrequencyDomains(
                        which,
                        domain -> repowered(
                                domain, board.cpus().get(domain.cpus().get(0)).dynamicPowerCoefficient(), coefficient));
    }

    private static FrequencyDomain repowered(FrequencyDomain domain, OptionalInt old, int coefficient) {
        if (domain.hasVoltages()) {
            return domain.withDynamicPower(coefficient)
                    .orElseThrow(
                            () -> new InputException(
                                    "that coefficient gives " + domain.cpus().inWords()
                                            + " a power outside 1 microwatt to 64 W; check it, and that the voltages are in microvolts"));
        }
        if (domain.hasPower() && old.isEmpty()) {
            throw new InputException("the power of " + domain.cpus().inWords()
                    + " does not come from a coefficient; change power-percent, or give their microvolts first");
        }
        return domain.hasPower() ? scaled(domain, coefficient, old.getAsInt()) : domain;
    }

    private static FrequencyDomain scaled(FrequencyDomain domain, int numerator, int denominator) {
        return domain.withPoints(domain.points().stream()
                .map(point -> point.withMicrowatts(Math.max(1, point.microwatts() * numerator / denominator)))
                .toList());
    }
}
