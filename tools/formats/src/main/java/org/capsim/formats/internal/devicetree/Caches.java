package org.capsim.formats.internal.devicetree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the node that Linux takes for a CPU's last-level cache: {@code init_of_cache_level}, {@code cache_setup_of_node}. */
final class Caches {
    /** More than any machine has; it ends a chain that loops. */
    private static final int MAX_LEVELS = 8;

    private Caches() {}

    /** Returns the CPU's own node if it describes no more than its level 1, and empty if Linux finds no cache. */
    static Optional<Node> lastLevel(DeviceTree tree, Node cpu, CpuFamily family) {
        List<Node> chain = new ArrayList<>(List.of(cpu));
        for (Optional<Node> next = next(tree, cpu); next.isPresent(); next = next(tree, next.get())) {
            chain.add(next.get());
            if (chain.size() > MAX_LEVELS) {
                throw tree.error(cpu, "its next-level-cache chain loops; end it at the last-level cache");
            }
        }
        if (chain.size() == 1 && sizes(cpu) == 0 && !cpu.has("cache-unified")) {
            return Optional.empty();
        }
        if (family == CpuFamily.RISCV || !isWellFormed(chain)) {
            return Optional.of(chain.get(chain.size() - 1));
        }
        // arm64 counts the caches from the tree but types them from the hardware, where only level 1 is split. An outer
        // cache that is not marked as unified counts twice, so the walk runs off the chain and finds no last level.
        int last = Math.max(0, chain.stream().mapToInt(Caches::leaves).sum() - 2);
        return last < chain.size() ? Optional.of(chain.get(last)) : Optional.empty();
    }

    private static Optional<Node> next(DeviceTree tree, Node node) {
        return tree.follow(node, "l2-cache").or(() -> tree.follow(node, "next-level-cache"));
    }

    /** Where the chain is not well formed, Linux counts the caches from the hardware too. */
    private static boolean isWellFormed(List<Node> chain) {
        long below = 1;
        for (Node cache : chain.subList(1, chain.size())) {
            long level = cache.number("cache-level").orElse(0);
            if (level <= below || !cache.strings("compatible").contains("cache")) {
                return false;
            }
            below = level;
        }
        return true;
    }

    private static int leaves(Node cache) {
        if (sizes(cache) > 0) {
            return sizes(cache);
        }
        return cache.has("cache-unified") ? 1 : 2;
    }

    private static int sizes(Node cache) {
        return (int) Stream.of("cache-size", "i-cache-size", "d-cache-size")
                .filter(cache::has)
                .count();
    }
}
