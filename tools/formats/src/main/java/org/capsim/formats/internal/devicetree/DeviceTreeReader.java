package org.capsim.formats.internal.devicetree;

import java.nio.ByteBuffer;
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
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.capsim.formats.internal.board.Places;
import org.capsim.formats.internal.devicetree.CpuMap.Seat;
import org.capsim.formats.internal.text.Messages;

/** Reads a board from a flattened device tree. CPUs are numbered in the tree's order, the first being the boot CPU. */
public final class DeviceTreeReader {
    private static final String DMIPS = "capacity-dmips-mhz";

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
        cpus = listed.stream().filter(this::boots).toList();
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

    /** Whether the bytes begin as a flattened device tree does. */
    public static boolean recognises(byte[] bytes) {
        return bytes.length >= Integer.BYTES && ByteBuffer.wrap(bytes).getInt() == DeviceTree.MAGIC;
    }

    /** Reads a board; {@code source} is what messages call the bytes. */
    public static Platform read(byte[] bytes, String name, String source) {
        return new DeviceTreeReader(DeviceTree.parse(bytes, source)).board(name);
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
        boolean rated = readsCapacities();
        List<BoardCpu> described = new ArrayList<>();
        for (int cpu = 0; cpu < cpus.size(); cpu++) {
            OptionalInt dmips = rated ? dmips(cpus.get(cpu)) : OptionalInt.empty();
            described.add(new BoardCpu(places.get(cpu), dmips, OptionalInt.empty(), X86Figures.NONE));
        }
        List<FrequencyDomain> domains = new Clocks(tree, cpus, notes::add).domains();
        String model = Messages.oneLine(tree.root().string("model"));
        return new Platform(
                name,
                family.architecture(),
                model.isEmpty() ? "A device tree." : "The device tree of " + model + ".",
                described,
                domains,
                Platform.DEFAULT_SMT_SPEED_PERCENT,
                List.copyOf(notes));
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
            Seat seat = seat(cpu);
            List<Object> cache = List.of(
                    caches.isEmpty() ? seat.socket() : caches.get(cpu),
                    cpus.get(cpu).number("numa-node-id").orElse(0));
            places.add(numbering.next(seat.socket(), List.of(seat.socket(), seat.cluster()), seat, cache));
        }
        return places;
    }

    /** Without a map, 32-bit Arm makes a package of each MPIDR cluster, and the others one of all CPUs. */
    private Seat seat(int cpu) {
        Node node = cpus.get(cpu);
        long mpidr = node.cell("reg", node.cellCount("reg") - 1).orElse(0);
        int socket = family == CpuFamily.ARM32 ? (int) (mpidr >> Byte.SIZE & 0xff) : 0;
        return map.flatMap(seats -> seats.seat(node)).orElse(new Seat(socket, 0, cpu));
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

    /** arm64 and RISC-V come upon the capacities only while they walk the map. */
    private boolean readsCapacities() {
        if (family == CpuFamily.ARM32 || (map.isPresent() && cpus.stream().allMatch(map.get()::reaches))) {
            return true;
        }
        if (cpus.stream().anyMatch(cpu -> cpu.has(DMIPS))) {
            notes.add(DMIPS + " is ignored, as Linux reads it only through a cpu-map; add one that holds every CPU");
        }
        return false;
    }

    private OptionalInt dmips(Node cpu) {
        OptionalLong dmips = cpu.number(DMIPS);
        if (dmips.isEmpty()) {
            return OptionalInt.empty();
        }
        if (dmips.getAsLong() < 1 || dmips.getAsLong() > BoardCpu.MAX_WORK_PER_MHZ) {
            throw tree.error(
                    cpu, DMIPS + " cannot be " + dmips.getAsLong() + "; give 1 to " + BoardCpu.MAX_WORK_PER_MHZ);
        }
        return OptionalInt.of((int) dmips.getAsLong());
    }
}
