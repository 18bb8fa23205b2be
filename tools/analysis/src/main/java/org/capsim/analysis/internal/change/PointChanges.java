package org.capsim.analysis.internal.change;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.formats.io.Printable;

/** Gives CPUs a whole list of frequencies, voltages or powers. */
final class PointChanges {
    /** No CPU runs on less, so such a figure is in millivolts or volts. */
    private static final int LEAST_MICROVOLTS = 100_000;

    private PointChanges() {}

    /** CPUs that have a clock keep it, and their other figures are estimated anew. The rest get new clocks. */
    static Platform withFrequencies(Platform board, CpuSet cpus, int[] khz) {
        Platform changed = changeDomains(
                board,
                cpus,
                domain -> domain.withPoints(
                        Arrays.stream(khz).mapToObj(domain::pointAt).toList()));

        List<OperatingPoint> bare =
                Arrays.stream(khz).mapToObj(each -> new OperatingPoint(each, 0)).toList();
        return changed.withNewClocks(cpus, bare);
    }

    static Platform withBoost(Platform board, CpuSet cpus, boolean on) {
        Platform boosted = changeDomains(board, cpus, FrequencyDomain::boosted);
        if (boosted.equals(board)) {
            throw new InputException("the board has no boost frequency that is switched off for " + cpus.inWords()
                    + "; give another top-khz instead");
        }
        return on ? boosted : board;
    }

    /** Takes a voltage for each point, or those of the slowest and the fastest, or one for all. */
    static Platform withVoltages(Platform board, CpuSet cpus, int[] microvolts) {
        if (Arrays.stream(microvolts).anyMatch(voltage -> voltage < LEAST_MICROVOLTS)) {
            throw new InputException(
                    "a CPU needs more than " + LEAST_MICROVOLTS + " microvolts; write 0.8 V as 800000");
        }
        return changeDomains(clocked(board, cpus), cpus, domain -> {
            int[] each = microvolts.length <= 2
                    ? alongALine(domain, microvolts[0], microvolts[microvolts.length - 1])
                    : microvolts;
            FrequencyDomain changed = withEach(domain, each, OperatingPoint::withMicrovolts);
            OptionalInt coefficient = board.cpus().get(domain.cpus().get(0)).dynamicPowerCoefficient();
            return coefficient.isEmpty()
                    ? changed
                    : changed.withDynamicPower(coefficient.getAsInt())
                            .orElseThrow(() -> new InputException("those voltages give "
                                    + domain.cpus().inWords()
                                    + " a power that the energy model refuses; check that they are microvolts"));
        });
    }

    /** A first power takes the place of artificial costs. Costs that stood beside a power stay what the kernel believes. */
    static Platform withPower(Platform board, CpuSet cpus, int[] microwatts) {
        return changeDomains(
                clocked(board, cpus),
                cpus,
                domain -> withEach(
                        domain,
                        microwatts,
                        (point, power) -> domain.hasPower()
                                ? point.withMicrowatts(power)
                                : new OperatingPoint(point.khz(), power, point.microvolts(), 0)));
    }

    private static int[] alongALine(FrequencyDomain domain, int lowest, int highest) {
        double span = domain.maxKhz() - domain.points().get(0).khz();
        return domain.points().stream()
                .mapToInt(point -> span == 0
                        ? highest
                        : (int) Math.round(highest - (highest - lowest) * ((domain.maxKhz() - point.khz()) / span)))
                .toArray();
    }

    private static FrequencyDomain withEach(
            FrequencyDomain domain, int[] figures, BiFunction<OperatingPoint, Integer, OperatingPoint> change) {
        if (figures.length != domain.points().size()) {
            throw new InputException(
                    "CPUs " + domain.cpus() + " have " + domain.points().size() + " frequencies, not " + figures.length
                            + "; give a figure for each, slowest first, with + between them");
        }
        return domain.withPoints(IntStream.range(0, figures.length)
                .mapToObj(i -> change.apply(domain.points().get(i), figures[i]))
                .toList());
    }

    private static Platform clocked(Platform board, CpuSet cpus) {
        if (cpus.intersects(board.unclockedCpus())) {
            throw new InputException(
                    "CPUs " + cpus.and(board.unclockedCpus()) + " have no frequencies; give their khz too");
        }
        return board;
    }

    private static Platform changeDomains(Platform board, CpuSet cpus, UnaryOperator<FrequencyDomain> change) {
        if (cpus.isEmpty() || !board.allCpus().containsAll(cpus)) {
            throw new InputException(Printable.line(
                    "cannot change CPUs '" + cpus + "'; " + board.name() + " has CPUs " + board.allCpus()));
        }
        return board.withFrequencyDomains(cpus, change);
    }
}
