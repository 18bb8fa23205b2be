package org.capsim.formats.internal.devicetree;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;

/** The operating points of one table, of either binding, and their power: {@code drivers/opp/of.c}. */
final class OppTable {
    private record Entry(int khz, long microvolts, long microwatts) {}

    private final DeviceTree tree;
    private final Node table;
    private final NavigableMap<Integer, Entry> entries = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();
    private int boostKhz;

    private OppTable(DeviceTree tree, Node table) {
        this.tree = tree;
        this.table = table;
    }

    /** Reads the pairs of kHz and microvolts in a CPU's {@code operating-points}. */
    static OppTable version1(DeviceTree tree, Node cpu) {
        String key = "operating-points";
        OppTable table = new OppTable(tree, cpu);
        if (cpu.cellCount(key) % 2 != 0) {
            throw tree.error(cpu, key + " has an odd number of cells; give pairs of kHz and microvolts");
        }
        for (int i = 0; i < cpu.cellCount(key); i += 2) {
            table.add(cpu, cpu.cell(key, i).orElseThrow(), cpu.cell(key, i + 1).orElseThrow(), 0);
        }
        return table;
    }

    /** Reads an {@code operating-points-v2} table. */
    static OppTable version2(DeviceTree tree, Node node) {
        OppTable table = new OppTable(tree, node);
        int revisionBound = 0;
        int turbo = 0;
        for (Node opp : node.children()) {
            if (!opp.isAvailable() || !opp.has("opp-hz")) {
                continue;
            }
            if (opp.has("opp-supported-hw")) {
                revisionBound++;
            } else if (opp.has("turbo-mode")) {
                turbo++;
                table.boostKhz = Math.max(table.boostKhz, table.checked(opp, table.khz(opp)));
            } else {
                table.add(opp);
            }
        }
        table.leftOut(
                revisionBound,
                "depend on the chip's revision (opp-supported-hw), which only the board's own /sys shows");
        table.leftOut(
                turbo,
                "are boost frequencies (turbo-mode), which cpufreq leaves off by default, so these CPUs never reach their full speed");
        return table;
    }

    private void leftOut(int count, String why) {
        if (count > 0) {
            notes.add(table.path() + ": left out " + count + " of its operating points, as they " + why);
        }
    }

    private long khz(Node opp) {
        if (opp.cellCount("opp-hz") < 2) {
            throw tree.error(opp, "opp-hz is not a 64-bit number; write it as /bits/ 64 <HERTZ>");
        }
        return opp.bytes("opp-hz").getLong(0) / 1000;
    }

    private int checked(Node place, long khz) {
        if (khz < 1 || khz > Integer.MAX_VALUE) {
            throw tree.error(place, "a CPU cannot run at " + khz + " kHz; correct the frequency");
        }
        return (int) khz;
    }

    private void add(Node opp) {
        long microwatts = IntStream.range(0, opp.cellCount("opp-microwatt"))
                .mapToLong(supply -> opp.cell("opp-microwatt", supply).orElseThrow())
                .sum();
        add(opp, khz(opp), opp.number("opp-microvolt").orElse(0), microwatts);
    }

    private void add(Node place, long statedKhz, long microvolts, long microwatts) {
        int khz = checked(place, statedKhz);
        if (entries.putIfAbsent(khz, new Entry(khz, microvolts, microwatts)) != null && notes.isEmpty()) {
            notes.add(table.path() + " lists " + khz + " kHz more than once; the first entry counts");
        }
        if (entries.size() > FrequencyDomain.MAX_POINTS) {
            throw tree.error(
                    table,
                    "has more than the limit of " + FrequencyDomain.MAX_POINTS + " operating points; remove some");
        }
    }

    /** Returns the domain of CPUs whose first is {@code first}, unless no point is usable, and tells what it lacks. */
    Optional<FrequencyDomain> domain(CpuSet cpus, Node first, Consumer<String> note) {
        notes.forEach(note);
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new FrequencyDomain(cpus, points(first, note), boostKhz > entries.lastKey() ? boostKhz : 0));
    }

    private List<OperatingPoint> points(Node cpu, Consumer<String> note) {
        long coefficient = cpu.number("dynamic-power-coefficient").orElse(0);
        boolean stated = entries.firstEntry().getValue().microwatts > 0;
        ToDoubleFunction<Entry> power = entry -> stated ? entry.microwatts : dynamicPower(coefficient, entry);
        boolean usable = entries.values().stream()
                .mapToDouble(power)
                .allMatch(microwatts -> microwatts >= 1 && microwatts <= OperatingPoint.MAX_MICROWATTS);
        if (!usable && (stated || coefficient > 0)) {
            boolean lacksVoltage = !stated && entries.values().stream().anyMatch(entry -> entry.microvolts == 0);
            note.accept(table.path()
                    + (lacksVoltage
                            ? " lacks opp-microvolt, so dynamic-power-coefficient gives no power; a real board gets the"
                                    + " voltages from its firmware or its driver"
                            : " has a power that is missing or above 64 W, so Linux refuses the energy model"));
        }
        return entries.values().stream()
                .map(entry -> new OperatingPoint(entry.khz, usable ? (long) power.applyAsDouble(entry) : 0))
                .toList();
    }

    /**
     * C times V squared times f, with the rounding of {@code dev_pm_opp_calc_power}. A double is exact for every
     * power in range, and cannot wrap around for those beyond.
     */
    private static double dynamicPower(long coefficient, Entry entry) {
        long millivolts = entry.microvolts / 1000;
        int mhz = entry.khz / 1000;
        return Math.floor((double) coefficient * millivolts * millivolts * mhz / 1_000_000);
    }
}
