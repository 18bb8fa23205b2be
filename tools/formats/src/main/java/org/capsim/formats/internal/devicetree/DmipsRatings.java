package org.capsim.formats.internal.devicetree;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.capsim.api.board.BoardCpu;

/**
 * What becomes of {@code capacity-dmips-mhz}. arm64 and RISC-V come upon it only while they walk the {@code cpu-map}, so a
 * CPU that the walk does not reach is rated 0.
 */
final class DmipsRatings {
    private static final String DMIPS = "capacity-dmips-mhz";

    /** Stands for Linux's 0, with which nothing can be simulated. */
    private static final OptionalInt LEAST = OptionalInt.of(1);

    private final DeviceTree tree;
    private final Set<Node> reached;
    private final boolean used;
    private final boolean misleads;

    DmipsRatings(
            DeviceTree tree,
            List<Node> cpus,
            CpuFamily family,
            Optional<CpuMap> map,
            boolean allClocked,
            Consumer<String> note) {
        this.tree = tree;
        reached = cpus.stream()
                .filter(cpu -> family == CpuFamily.ARM32
                        || map.filter(found -> found.reaches(cpu)).isPresent())
                .collect(Collectors.toSet());
        boolean whole = reached.size() == cpus.size();
        // Capacities are worked out at the end of a walk, and again once every CPU has its frequencies.
        boolean workedOut = map.filter(CpuMap::walkEnds).isPresent() || allClocked;
        used = whole || (workedOut && !reached.isEmpty() && reached.stream().allMatch(cpu -> cpu.has(DMIPS)));
        misleads = used && !whole;
        if (misleads) {
            note.accept(
                    "Linux gives a capacity of 0 to "
                            + cpus.stream()
                                    .filter(cpu -> !reached.contains(cpu))
                                    .map(Node::path)
                                    .collect(Collectors.joining(", "))
                            + ", as the cpu-map does not lead there; here that is the least capacity there can be; add every CPU to the map");
        } else if (!used && cpus.stream().anyMatch(cpu -> cpu.has(DMIPS))) {
            note.accept(DMIPS + " is ignored, as Linux reads it only through a cpu-map; add one that holds every CPU");
        }
    }

    OptionalInt told(Node cpu) {
        return !used ? OptionalInt.empty() : reached.contains(cpu) ? stated(cpu) : LEAST;
    }

    /** A CPU that Linux rates at 0 is no slower for that. */
    OptionalInt real(Node cpu) {
        return misleads ? OptionalInt.of(stated(cpu).orElseGet(this::highest)) : OptionalInt.empty();
    }

    private int highest() {
        return reached.stream().mapToInt(cpu -> stated(cpu).orElseThrow()).max().orElseThrow();
    }

    private OptionalInt stated(Node cpu) {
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
