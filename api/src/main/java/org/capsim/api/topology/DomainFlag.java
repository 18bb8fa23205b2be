package org.capsim.api.topology;

/** A property of a sched domain, under the kernel's name. */
public enum DomainFlag {
    /** The domain holds CPUs of different capacities. */
    SD_ASYM_CPUCAPACITY,
    /** The domain holds every capacity that its partition has. */
    SD_ASYM_CPUCAPACITY_FULL,
    /** The CPUs are threads of one core. */
    SD_SHARE_CPUCAPACITY,
    /** The CPUs share the last-level cache. */
    SD_SHARE_LLC,
    /** Tasks are packed onto the CPUs of highest priority. */
    SD_ASYM_PACKING,
    /** The parent domain prefers to spread tasks over domains like this one. */
    SD_PREFER_SIBLING,
    /** The CPUs are a cluster within a last-level cache, and share something faster, such as an L2. */
    SD_CLUSTER
}
