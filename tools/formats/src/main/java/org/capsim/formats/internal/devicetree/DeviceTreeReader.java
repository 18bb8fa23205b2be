package org.capsim.formats.internal.devicetree;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.OppTable;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.X86Figures;
import org.capsim.formats.internal.board.Places;
import org.capsim.formats.internal.devicetree.CpuMap.CoreId;
import org.capsim.formats.internal.text.Messages;

/** Reads a board from a device tree. The boot CPU is CPU 0, and the others follow in the tree's order. */
final class DeviceTreeReader {
    private final DeviceTree tree;
    private final Set<String> notes = new LinkedHashSet<>();
    private final CpuFamily family;
    private final List<Node> cpus;
    private final Optional<CpuMap> map;

    private DeviceTreeReader(DeviceTree tree) {
        this.tree = tree;
        Node parent = tree.root().child("cpus").orElse(tree.root());
        List<Node> listed = parent.children().stream()
                .filter(node -> node.baseName().equals("cpu")
                        || node.string("device_type").equals("cpu"))
                .toList();
        if (listed.isEmpty()) {
            throw tree.error(
                    tree.root(),
                    tree.root().child("fragment").isPresent()
                            ? "is an overlay; apply it to the board's tree with fdtoverlay, and give the result"
                            : "has no CPU under /cpus; give the board's whole device tree");
        }
        family = CpuFamily.of(listed.get(0));
        cpus = bootCpuFirst(listed.stream().filter(this::boots).toList());
        if (cpus.isEmpty() || listed.size() > CpuSet.MAX_CPUS) {
            throw tree.error(
                    parent, "enables " + cpus.size() + " of " + listed.size() + " CPUs; give 1 to " + CpuSet.MAX_CPUS);
        }
        listed.stream()
                .filter(cpu -> !boots(cpu))
                .forEach(cpu -> notes.add(
                        cpu.path() + " is left out, as its status is " + Messages.quote(cpu.string("status"))));
        map = parent.child("cpu-map")
                .filter(node -> family != CpuFamily.ARM32)
                .map(node -> new CpuMap(tree, node, cpus));
    }

    static Platform read(DeviceTree tree, String name) {
        return new DeviceTreeReader(tree).board(name);
    }

    /** Linux gives the number 0 to the CPU on which it boots: {@code of_parse_and_init_cpus}. */
    private List<Node> bootCpuFirst(List<Node> listed) {
        List<Node> ordered = new ArrayList<>(listed);
        listed.stream()
                .filter(cpu -> tree.bootCpu().isPresent() && tree.bootCpu().equals(address(cpu)))
                .findFirst()
                .filter(boot -> !boot.equals(listed.get(0)))
                .ifPresent(boot -> {
                    ordered.remove(boot);
                    ordered.add(0, boot);
                    notes.add("the tree's header names " + boot.path() + " as the boot CPU, so that is CPU 0");
                });
        return ordered;
    }

    private static OptionalLong address(Node cpu) {
        return cpu.cell("reg", cpu.cellCount("reg") - 1);
    }

    /** On Arm, "disabled" marks a CPU that waits to be started; on RISC-V, a hart that Linux must not use. */
    private boolean boots(Node cpu) {
        String status = cpu.string("status");
        return family == CpuFamily.RISCV ? cpu.isAvailable() : !status.equals("fail") && !status.startsWith("fail-");
    }

    private Platform board(String name) {
        if (family == CpuFamily.ARM32) {
            notes.add("the CPUs are 32-bit Arm ones, which run here under the same hooks as arm64");
        }
        map.flatMap(CpuMap::fault).ifPresent(fault -> notes.add("Linux discards the cpu-map, as " + fault));
        List<CpuPlace> places = places();
        Clocks clocks = new Clocks(tree, cpus, notes::add);
        List<OppTable> tables = clocks.tables();
        List<FrequencyDomain> domains = tables.stream()
                .flatMap(table -> table.domain(coefficient(cpus.get(table.cpus().get(0)))).stream())
                .toList();
        boolean allClocked =
                domains.stream().mapToInt(domain -> domain.cpus().size()).sum() == cpus.size();
        DmipsRatings ratings = new DmipsRatings(tree, cpus, family, map, allClocked, notes::add);
        List<List<IdleState>> idleStates = new IdleStates(tree, family, notes::add).of(cpus);
        List<BoardCpu> described = new ArrayList<>();
        for (int cpu = 0; cpu < cpus.size(); cpu++) {
            Node node = cpus.get(cpu);
            described.add(new BoardCpu(
                    places.get(cpu),
                    ratings.told(node),
                    ratings.real(node),
                    X86Figures.NONE,
                    coreType(node),
                    coefficient(node),
                    idleStates.get(cpu)));
        }
        List<ThermalZone> zones = new ThermalZones(tree, cpus, domains, notes::add).read();
        String model = Messages.oneLine(tree.root().string("model"));
        return new Platform(
                name,
                family.architecture(),
                model.isEmpty() ? "A device tree." : "The device tree of " + model + ".",
                described,
                domains,
                Platform.DEFAULT_SMT_SPEED_PERCENT,
                List.copyOf(notes),
                tree.root().strings("compatible").stream()
                        .map(Messages::oneLine)
                        .toList(),
                tables.stream().filter(DeviceTreeReader::dependsOnRevision).toList(),
                zones,
                clocks.withoutTables(tables));
    }

    private static boolean dependsOnRevision(OppTable table) {
        return table.entries().stream().anyMatch(entry -> !entry.supportedHw().isEmpty());
    }

    /** A CPU's first compatible names its design, unless it names only the architecture. */
    private static Optional<String> coreType(Node cpu) {
        return Optional.of(Messages.oneLine(cpu.string("compatible")))
                .filter(name -> !name.matches("|riscv|arm,armv[\\d.]+"));
    }

    private static OptionalInt coefficient(Node cpu) {
        long coefficient = Math.min(cpu.number("dynamic-power-coefficient").orElse(0), Integer.MAX_VALUE);
        return coefficient > 0 ? OptionalInt.of((int) coefficient) : OptionalInt.empty();
    }

    private List<CpuPlace> places() {
        List<Node> caches = lastLevelCaches();
        if (cpus.stream()
                        .map(cpu -> cpu.number("numa-node-id").orElse(0))
                        .distinct()
                        .count()
                > 1) {
            notes.add("the tree has several NUMA nodes, which are not modelled: one PKG domain spans them all");
        }
        Places numbering = new Places();
        List<CpuPlace> places = new ArrayList<>();
        for (int cpu = 0; cpu < cpus.size(); cpu++) {
            CoreId coreId = coreId(cpu);
            List<Object> cache = List.of(
                    caches.isEmpty() ? coreId.socket() : caches.get(cpu),
                    cpus.get(cpu).number("numa-node-id").orElse(0));
            List<Integer> cluster = List.of(coreId.socket(), coreId.cluster());
            places.add(numbering.next(coreId.socket(), cluster, List.of(cluster, coreId.core()), cache));
        }
        return places;
    }

    /** Without a map, 32-bit Arm makes a package of each MPIDR cluster, and the others one of all CPUs. */
    private CoreId coreId(int cpu) {
        Node node = cpus.get(cpu);
        long mpidr = address(node).orElse(0);
        int socket = family == CpuFamily.ARM32 ? (int) (mpidr >> Byte.SIZE & 0xff) : 0;
        return map.flatMap(found -> found.coreId(node)).orElse(new CoreId(socket, 0, cpu));
    }

    /** Returns each CPU's last-level cache, or none at all, in which case Linux takes a package to share one. */
    private List<Node> lastLevelCaches() {
        if (family == CpuFamily.ARM32) {
            return List.of();
        }
        List<Node> caches = cpus.stream()
                .flatMap(cpu -> Caches.lastLevel(tree, cpu, family).stream())
                .toList();
        if (caches.size() == cpus.size()) {
            return caches;
        }
        if (cpus.size() > 1) {
            notes.add("the tree gives no usable last-level cache (next-level-cache, cache-unified), so Linux takes all"
                    + " CPUs of a package to share one");
        }
        return List.of();
    }
}
