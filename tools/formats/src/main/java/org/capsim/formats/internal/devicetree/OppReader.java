package org.capsim.formats.internal.devicetree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.OppTable;
import org.capsim.formats.internal.devicetree.Regulator.Range;

/** Reads the operating points of one clock, in either binding: {@code drivers/opp/of.c}. */
final class OppReader {
    static final String VERSION_1 = "operating-points";
    static final String VERSION_2 = "operating-points-v2";

    private static final int CELLS_OF_A_RANGE = 3;

    private final DeviceTree tree;
    private final Node cpu;
    private final Node table;
    private final Optional<Regulator> regulator;
    private final Consumer<String> note;
    private final List<OppTable.Entry> entries = new ArrayList<>();
    private final LongSummaryStatistics voltages = new LongSummaryStatistics();
    private final SortedSet<Integer> unsuppliedKhz = new TreeSet<>();
    private long clockLatencyNs;

    private OppReader(DeviceTree tree, Node cpu, Consumer<String> note) {
        this.tree = tree;
        this.cpu = cpu;
        this.note = note;
        table = tree.follow(cpu, VERSION_2).orElse(cpu);
        regulator = Regulator.of(tree, cpu);
        clockLatencyNs = cpu.number("clock-latency").orElse(0);
    }

    /** Reads the table of CPUs whose first is {@code first}, and tells what Linux leaves out of it. */
    static OppTable read(DeviceTree tree, CpuSet cpus, Node first, Consumer<String> note) {
        OppReader reader = new OppReader(tree, first, note);
        if (reader.table.equals(first)) {
            reader.readPairs();
        } else {
            reader.readNodes();
        }
        reader.noteWhatIsLeftOut();
        return new OppTable(cpus, reader.entries, reader.transitionLatencyNs(), List.of());
    }

    private void readPairs() {
        if (cpu.cellCount(VERSION_1) % 2 != 0) {
            throw tree.error(cpu, VERSION_1 + " has an odd number of cells; give pairs of kHz and microvolts");
        }
        long tolerancePercent = Math.min(100, cpu.number("voltage-tolerance").orElse(0));
        for (int i = 0; i < cpu.cellCount(VERSION_1); i += 2) {
            long microvolts = cpu.cell(VERSION_1, i + 1).orElseThrow();
            long tolerance = microvolts * tolerancePercent / 100;
            OperatingPoint point = point(cpu, cpu.cell(VERSION_1, i).orElseThrow(), microvolts, 0);
            add(new OppTable.Entry(point, false, List.of()), new Range(microvolts - tolerance, microvolts + tolerance));
        }
    }

    private void readNodes() {
        for (Node opp : table.children()) {
            if (opp.isAvailable() && opp.has("opp-hz")) {
                readNode(opp);
            }
        }
    }

    private void readNode(Node opp) {
        if (opp.cellCount("opp-hz") < 2) {
            throw tree.error(opp, "opp-hz is not a 64-bit number; write it as /bits/ 64 <HERTZ>");
        }
        String voltage = "opp-microvolt";
        long target = opp.number(voltage).orElse(0);
        if (target == 0 && opp.hasPropertyStartingWith(voltage + "-")) {
            note.accept(
                    table.path()
                            + " gives voltages for each speed grade (opp-microvolt-NAME), of which only the chip's fuses pick one");
        }
        boolean isRange = opp.cellCount(voltage) > 0 && opp.cellCount(voltage) % CELLS_OF_A_RANGE == 0;
        Range accepted = isRange
                ? new Range(
                        opp.cell(voltage, 1).orElseThrow(), opp.cell(voltage, 2).orElseThrow())
                : new Range(target, target);
        OperatingPoint point = point(
                opp,
                opp.bytes("opp-hz").getLong(0) / 1000,
                target,
                opp.cells("opp-microwatt").sum());
        List<Integer> masks =
                opp.cells("opp-supported-hw").mapToObj(mask -> (int) mask).toList();
        clockLatencyNs = Math.max(clockLatencyNs, opp.number("clock-latency-ns").orElse(0));
        add(new OppTable.Entry(point, opp.has("turbo-mode"), masks), accepted);
    }

    private OperatingPoint point(Node place, long khz, long microvolts, long microwatts) {
        if (khz < 1 || khz > Integer.MAX_VALUE) {
            throw tree.error(place, "a CPU cannot run at " + khz + " kHz; correct the frequency");
        }
        if (microvolts > Integer.MAX_VALUE) {
            throw tree.error(place, "a CPU cannot run at " + microvolts + " microvolts; correct the voltage");
        }
        return new OperatingPoint(
                (int) khz, microwatts > OperatingPoint.MAX_MICROWATTS ? 0 : microwatts, (int) microvolts, 0);
    }

    private void add(OppTable.Entry entry, Range accepted) {
        if (regulator.isPresent() && !regulator.get().supplies(accepted)) {
            unsuppliedKhz.add(entry.point().khz());
            return;
        }
        if (entries.size() == FrequencyDomain.MAX_POINTS) {
            throw tree.error(
                    table,
                    "has more than the limit of " + FrequencyDomain.MAX_POINTS + " operating points; remove some");
        }
        entries.add(entry);
        voltages.accept(accepted.minMicrovolts());
        voltages.accept(accepted.maxMicrovolts());
    }

    /** The slowest change of the clock, and the time that the voltage takes across its range. */
    private OptionalInt transitionLatencyNs() {
        long riseUs = regulator.isEmpty() || entries.isEmpty()
                ? 0
                : regulator.get().riseTimeUs(voltages.getMax() - voltages.getMin());
        long nanos = Math.min(clockLatencyNs + 1000 * riseUs, Integer.MAX_VALUE);
        return nanos > 0 ? OptionalInt.of((int) nanos) : OptionalInt.empty();
    }

    private void noteWhatIsLeftOut() {
        if (!unsuppliedKhz.isEmpty()) {
            Range limits = regulator.flatMap(Regulator::limits).orElseThrow();
            note.accept(table.path() + ": Linux drops "
                    + unsuppliedKhz.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + " kHz, as the voltage is outside the range of the regulator "
                    + regulator.get().node().path() + ", which is "
                    + limits.minMicrovolts() + " to " + limits.maxMicrovolts() + " microvolts");
        }
        long boost = entries.stream().filter(OppTable.Entry::boost).count();
        if (boost > 0) {
            note.accept(
                    table.path() + ": left out " + boost
                            + " of its operating points, as they are boost frequencies (turbo-mode), which cpufreq leaves off by default");
        }
        Set<Integer> seen = new HashSet<>();
        entries.stream()
                .filter(entry ->
                        entry.supportedHw().isEmpty() && !seen.add(entry.point().khz()))
                .findFirst()
                .ifPresent(entry -> note.accept(table.path() + " lists "
                        + entry.point().khz() + " kHz more than once; the first entry counts"));
        if (table.children().stream().anyMatch(opp -> opp.has("opp-microwatt"))
                && entries.stream().anyMatch(entry -> entry.point().microwatts() == 0)) {
            note.accept(
                    table.path() + " has an opp-microwatt that is missing or above 64 W, so Linux uses none of them");
        }
    }
}
