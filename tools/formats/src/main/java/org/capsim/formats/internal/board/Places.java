package org.capsim.formats.internal.board;

import java.util.HashMap;
import java.util.Map;
import org.capsim.api.board.CpuPlace;

/** Numbers sockets, clusters, cores and caches as they first appear, so that equal boards are equal values. */
public final class Places {
    private final Map<Object, Integer> sockets = new HashMap<>();
    private final Map<Object, Integer> clusters = new HashMap<>();
    private final Map<Object, Integer> cores = new HashMap<>();
    private final Map<Object, Integer> caches = new HashMap<>();

    /** Returns the place of the next CPU. CPUs whose keys for a part are equal share that part. */
    public CpuPlace next(Object socket, Object cluster, Object core, Object cache) {
        return new CpuPlace(
                number(sockets, socket), number(clusters, cluster), number(cores, core), number(caches, cache));
    }

    private static int number(Map<Object, Integer> known, Object key) {
        return known.computeIfAbsent(key, unknown -> known.size());
    }
}
