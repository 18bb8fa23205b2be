package org.capsim.formats.internal.sysfs;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.api.board.CpuPlace;
import org.capsim.formats.internal.board.Places;

/** Finds the package, cluster, core and last-level cache of each CPU. */
final class SysPlaces {
    private final SysFiles files;
    private final SysCpus cpus;
    private final boolean x86;
    private final Places numbering = new Places();

    private SysPlaces(SysFiles files, SysCpus cpus, boolean x86) {
        this.files = files;
        this.cpus = cpus;
        this.x86 = x86;
    }

    static List<CpuPlace> of(SysFiles files, SysCpus cpus, boolean x86) {
        return cpus.onBoard().stream()
                .mapToObj(new SysPlaces(files, cpus, x86)::place)
                .toList();
    }

    private CpuPlace place(int cpu) {
        String folder = cpus.folderDescribing(cpu);
        Object socket = socket(folder)
                .or(() -> socket(cpus.folderDescribing(cpus.onBoard().get(0))))
                .orElse(0);
        CpuSet core = sharing(folder, "core_cpus")
                .or(() -> sharing(folder, "thread_siblings"))
                .filter(threads -> threads.contains(cpu))
                .orElse(CpuSet.of(cpu));
        CpuSet cluster = sharing(folder, "cluster_cpus")
                .orElseGet(() -> x86 ? sharingLevelTwo(folder).orElse(core) : CpuSet.EMPTY);
        return numbering.next(socket, List.of(socket, cluster), core, List.of(socket, lastLevelCache(folder)));
    }

    private Optional<Object> socket(String folder) {
        return files.number(folder + "topology/physical_package_id", -1, Integer.MAX_VALUE)
                .map(Object.class::cast)
                .or(() -> sharing(folder, "package_cpus"))
                .or(() -> sharing(folder, "core_siblings"));
    }

    private Optional<CpuSet> sharing(String folder, String part) {
        return files.cpus(folder + "topology/" + part + "_list", folder + "topology/" + part);
    }

    /** On x86 that is what a cluster is, which older kernels do not show as such. */
    private Optional<CpuSet> sharingLevelTwo(String folder) {
        return caches(folder).filter(cache -> level(cache) == 2).findFirst().flatMap(this::sharingCache);
    }

    /** Returns the CPUs behind the same last-level cache; none if that is unknown, and a package then shares one. */
    private CpuSet lastLevelCache(String folder) {
        return caches(folder)
                .max(Comparator.comparing(this::level).thenComparing(cache -> cache))
                .flatMap(this::sharingCache)
                .orElse(CpuSet.EMPTY);
    }

    private Stream<String> caches(String folder) {
        return files.below(folder + "cache/").stream().map(index -> folder + "cache/" + index + "/");
    }

    private int level(String cache) {
        return files.number(cache + "level", 0, 255).orElse(0);
    }

    private Optional<CpuSet> sharingCache(String cache) {
        return files.cpus(cache + "shared_cpu_list", cache + "shared_cpu_map");
    }
}
