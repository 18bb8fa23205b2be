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
     * nearest neighbours. Unlike a cap, this changes the capacities.
     */
    TOP_KHZ("top-khz"),
    /** The power at every frequency, as a percentage of the present one. */
    POWER_PERCENT("power-percent"),
    /** The share of its speed that a thread keeps beside a busy sibling. It holds for the whole board. */
    SMT_SPEED_PERCENT("smt-speed-percent");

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
            case CAPACITY_DMIPS_MHZ ->
                changeCpus(board, which, cpu -> new BoardCpu(cpu.place(), figure, cpu.workPerMhz(), cpu.x86()));
            case WORK_PER_MHZ ->
                changeCpus(board, which, cpu -> new BoardCpu(cpu.place(), cpu.capacityDmipsMhz(), figure, cpu.x86()));
            case HIGHEST_PERF -> changeCpus(board, which, cpu -> withHighestPerf(cpu, value));
            case TOP_KHZ -> changeDomains(board, which, domain -> withTop(domain, value));
            case POWER_PERCENT -> changeDomains(board, which, domain -> withPower(domain, value));
            case SMT_SPEED_PERCENT -> copy(board, board.cpus(), board.frequencyDomains(), value);
        };
    }

    private static Platform changeCpus(Platform board, CpuSet which, UnaryOperator<BoardCpu> change) {
        List<BoardCpu> cpus = new ArrayList<>(board.cpus());
        which.stream().forEach(cpu -> cpus.set(cpu, change.apply(cpus.get(cpu))));
        return copy(board, cpus, board.frequencyDomains(), board.smtSpeedPercent());
    }

    private Platform changeDomains(Platform board, CpuSet which, UnaryOperator<FrequencyDomain> change) {
        if (which.stream().anyMatch(cpu -> board.frequencyDomain(cpu).isEmpty())) {
            throw new InputException("cannot set " + key + " for CPUs " + which + "; add their frequencies to "
                    + board.name() + " first");
        }
        List<FrequencyDomain> domains = board.frequencyDomains().stream()
                .map(domain -> domain.cpus().intersects(which) ? change.apply(domain) : domain)
                .toList();
        return copy(board, board.cpus(), domains, board.smtSpeedPercent());
    }

    private static Platform copy(Platform board, List<BoardCpu> cpus, List<FrequencyDomain> domains, int smtPercent) {
        return new Platform(
                board.name(), board.architecture(), board.provenance(), cpus, domains, smtPercent, board.notes());
    }

    private static BoardCpu withHighestPerf(BoardCpu cpu, int level) {
        X86Figures old = cpu.x86();
        X86Figures figures = new X86Figures(level, old.baseKhz(), old.turboKhz(), old.efficiencyCore());
        return new BoardCpu(cpu.place(), cpu.capacityDmipsMhz(), cpu.workPerMhz(), figures);
    }

    private static FrequencyDomain withTop(FrequencyDomain domain, int khz) {
        List<OperatingPoint> points = new ArrayList<>(domain.points());
        points.removeIf(point -> point.khz() >= khz);
        int upper = Math.min(points.size(), domain.points().size() - 1);
        OperatingPoint high = domain.points().get(upper);
        double lowKhz = upper == 0 ? 0 : points.get(upper - 1).khz();
        double lowPower = upper == 0 ? 0 : points.get(upper - 1).microwatts();
        double power = lowPower + (high.microwatts() - lowPower) * (khz - lowKhz) / (high.khz() - lowKhz);
        points.add(new OperatingPoint(khz, domain.hasPower() ? Math.max(1, Math.round(power)) : 0));
        return new FrequencyDomain(domain.cpus(), points, domain.boostKhz() > khz ? domain.boostKhz() : 0);
    }

    private static FrequencyDomain withPower(FrequencyDomain domain, int percent) {
        if (!domain.hasPower()) {
            throw new InputException("CPUs " + domain.cpus() + " have no power to scale; add it to the board first");
        }
        if (percent < 1) {
            throw new InputException("power-percent cannot be " + percent + "; give a positive number");
        }
        return new FrequencyDomain(
                domain.cpus(),
                domain.points().stream()
                        .map(point -> new OperatingPoint(point.khz(), Math.max(1, point.microwatts() * percent / 100)))
                        .toList(),
                domain.boostKhz());
    }
}
