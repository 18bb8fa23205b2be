package org.capsim.api.board;

/**
 * Where a CPU sits. Each number names a part across the whole board: CPUs with the same number share that part.
 *
 * @param socket its package
 * @param cluster its cluster
 * @param core its core; the CPUs of one core are SMT threads
 * @param cache its last-level cache
 */
public record CpuPlace(int socket, int cluster, int core, int cache) {}
