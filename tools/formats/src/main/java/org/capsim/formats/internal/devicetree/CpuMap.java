package org.capsim.formats.internal.devicetree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The cores that {@code /cpus/cpu-map} gives the CPUs: {@code parse_dt_topology}. Linux discards the whole map at its
 * first fault.
 */
final class CpuMap {
    /** A core. Linux numbers clusters within their parent and ignores the nesting, so nested ones can coincide. */
    record CoreId(int socket, int cluster, int core) {}

    private final DeviceTree tree;
    private final Map<Node, CoreId> coreIds = new HashMap<>();
    private final boolean walkEnds;
    private Optional<String> fault = Optional.empty();

    CpuMap(DeviceTree tree, Node map, List<Node> cpus) {
        this.tree = tree;
        List<Node> sockets = map.numbered("socket").isEmpty() ? List.of(map) : map.numbered("socket");
        for (int socket = 0; socket < sockets.size(); socket++) {
            cluster(sockets.get(socket), socket, -1);
        }
        walkEnds = fault.isEmpty();
        for (Node cpu : cpus) {
            if (!coreIds.containsKey(cpu)) {
                fail(cpu, "is not in it; number clusters, cores and threads from 0, without gaps");
            }
        }
    }

    /** Returns why Linux discards the map. */
    Optional<String> fault() {
        return fault;
    }

    /** Returns the CPU's core; empty if the map is discarded. */
    Optional<CoreId> coreId(Node cpu) {
        return fault.isPresent() ? Optional.empty() : Optional.ofNullable(coreIds.get(cpu));
    }

    /** Whether Linux gets through the whole map, though it may find afterwards that a CPU is missing. */
    boolean walkEnds() {
        return walkEnds;
    }

    /** Whether the map leads to the CPU, which is when Linux reads its {@code capacity-dmips-mhz}. */
    boolean reaches(Node cpu) {
        return coreIds.containsKey(cpu);
    }

    private void cluster(Node cluster, int socket, int number) {
        List<Node> inner = cluster.numbered("cluster");
        for (int i = 0; i < inner.size(); i++) {
            cluster(inner.get(i), socket, i);
        }
        List<Node> cores = cluster.numbered("core");
        if (!cores.isEmpty() && (number < 0 || !inner.isEmpty())) {
            fail(cluster, "holds cores, but is not an innermost cluster");
        }
        for (int i = 0; i < cores.size(); i++) {
            Node core = cores.get(i);
            List<Node> threads = core.numbered("thread");
            for (Node leaf : threads.isEmpty() ? List.of(core) : threads) {
                assign(leaf, new CoreId(socket, number, i));
            }
            if (!threads.isEmpty() && core.has("cpu")) {
                fail(core, "has both threads and a CPU");
            }
        }
    }

    private void assign(Node leaf, CoreId coreId) {
        Optional<Node> cpu = tree.follow(leaf, "cpu");
        if (cpu.isEmpty()) {
            fail(leaf, "names no CPU");
        } else if (fault.isEmpty()) {
            coreIds.put(cpu.get(), coreId);
        }
    }

    private void fail(Node node, String why) {
        if (fault.isEmpty()) {
            fault = Optional.of(node.path() + " " + why);
        }
    }
}
