package org.capsim.formats.internal.devicetree;

import static org.capsim.formats.internal.devicetree.OppReader.VERSION_1;
import static org.capsim.formats.internal.devicetree.OppReader.VERSION_2;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.api.board.OppTable;

/** Finds which CPUs share a clock, and its operating points, as the generic {@code cpufreq-dt} driver does. */
final class Clocks {
    /** The properties by which drivers for firmware-run clocks group CPUs whose table is not {@code opp-shared}. */
    private static final List<String> DOMAIN_LINKS = List.of("performance-domains", "qcom,freq-domain");

    private final DeviceTree tree;
    private final List<Node> cpus;
    private final Consumer<String> note;

    Clocks(DeviceTree tree, List<Node> cpus, Consumer<String> note) {
        this.tree = tree;
        this.cpus = cpus;
        this.note = note;
    }

    List<OppTable> tables() {
        List<CpuSet> clocks = allShareTheFirstTable() ? List.of(CpuSet.range(0, cpus.size() - 1)) : groups();
        if (!clocks.isEmpty() && cpus.get(0).has("qcom,freq-domain")) {
            note.accept(
                    "qcom-cpufreq-hw enables only the frequencies that the chip's own table has, so the real board may"
                            + " lack some of the tree's, the highest above all; capture its /sys to be sure");
        }
        return clocks.stream()
                .map(sharing -> OppReader.read(tree, sharing, cpus.get(sharing.get(0)), note))
                .toList();
    }

    /** Returns the groups of CPUs that have no table, but name the same clock of the firmware's. */
    List<CpuSet> withoutTables(List<OppTable> tables) {
        Map<Object, CpuSet> groups = new LinkedHashMap<>();
        IntStream.range(0, cpus.size())
                .filter(cpu -> tables.stream().noneMatch(table -> table.cpus().contains(cpu)))
                .forEach(cpu ->
                        firmwareLink(cpus.get(cpu)).ifPresent(link -> groups.merge(link, CpuSet.of(cpu), CpuSet::or)));
        return List.copyOf(groups.values());
    }

    /** Under SCMI and SCPI, a CPU names its clock as a power domain called perf, or among its {@code clocks}. */
    private Optional<Object> firmwareLink(Node cpu) {
        int at = 0;
        for (String name : cpu.strings("power-domain-names")) {
            Optional<Node> provider = tree.follow(cpu, "power-domains", at);
            long cells = 1
                    + Math.min(
                            provider.map(node ->
                                            node.number("#power-domain-cells").orElse(0))
                                    .orElse(0L),
                            cpu.cellCount("power-domains"));
            if (name.equals("perf")) {
                return Optional.of(
                        cpu.cells("power-domains").skip(at).limit(cells).boxed().toList());
            }
            at += (int) cells;
        }
        return Stream.concat(DOMAIN_LINKS.stream(), Stream.of("clocks"))
                .filter(cpu::has)
                .<Object>map(cpu::bytes)
                .findFirst();
    }

    /** Where the tree does not say who shares a clock, the driver takes it that all CPUs share that of the first. */
    private boolean allShareTheFirstTable() {
        Node first = cpus.get(0);
        Optional<Node> table = tree.follow(first, VERSION_2);
        boolean unstated = table.isEmpty()
                ? first.has(VERSION_1)
                : table.get().has("opp-shared")
                        && cpus.stream()
                                .anyMatch(cpu -> tree.follow(cpu, VERSION_2).isEmpty());
        if (unstated && cpus.stream().anyMatch(cpu -> hasAnotherTable(cpu, first))) {
            note.accept("the tree does not say which CPUs share a clock, so all take the table of " + first.path()
                    + "; give every CPU operating-points-v2 to keep them apart");
        }
        return unstated;
    }

    private boolean hasAnotherTable(Node cpu, Node first) {
        return List.of(VERSION_1, VERSION_2).stream()
                .anyMatch(key -> cpu.has(key) && !cpu.bytes(key).equals(first.bytes(key)));
    }

    private List<CpuSet> groups() {
        Map<Object, CpuSet> groups = new LinkedHashMap<>();
        for (int cpu = 0; cpu < cpus.size(); cpu++) {
            Node node = cpus.get(cpu);
            Optional<Node> table = tree.follow(node, VERSION_2);
            if (table.isPresent() || node.has(VERSION_1)) {
                Object clock = table.isPresent() && table.get().has("opp-shared") ? table.get() : linkedDomain(node);
                groups.merge(clock, CpuSet.of(cpu), CpuSet::or);
            }
        }
        return List.copyOf(groups.values());
    }

    /** Returns what identifies the CPU's clock when its table does not: a link to a provider, or the CPU itself. */
    private static Object linkedDomain(Node cpu) {
        Optional<ByteBuffer> link =
                DOMAIN_LINKS.stream().filter(cpu::has).map(cpu::bytes).findFirst();
        return link.isPresent() ? link.get() : cpu;
    }
}
