package org.capsim.formats.internal.sysfs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.capsim.formats.internal.board.Places;
import org.capsim.formats.internal.sysfs.SysPolicies.Policy;

/** Reads a board from what a running kernel shows in /sys. */
public final class SysReader {
    private static final Set<String> X86_DRIVERS =
            Set.of("intel_pstate", "intel_cpufreq", "acpi-cpufreq", "amd-pstate", "amd-pstate-epp");

    private final SysFiles files;
    private final Set<String> notes = new LinkedHashSet<>();
    private final SysPolicies policies;
    private final CpuSet online;
    private final CpuSet efficiencyCores;

    /** The machine's numbers of the board's CPUs. */
    private final CpuSet cpus;

    private SysReader(SysFiles files) {
        this.files = files;
        online = CpuSet.of(files.below("cpu").stream()
                .filter(number -> !files.below("cpu" + number + "/topology/").isEmpty()
                        || files.text("cpu" + number + "/cpu_capacity").isPresent())
                .mapToInt(number -> files.number("cpu" + number, number, 0, CpuSet.MAX_CPUS - 1))
                .toArray());
        if (online.isEmpty()) {
            throw files.error("holds no cpu0/topology or cpu0/cpu_capacity; give a copy of /sys/devices/system/cpu,"
                    + " such as capture-board.sh makes");
        }
        policies = new SysPolicies(files, notes::add);
        efficiencyCores = files.cpus("cpu_atom/cpus").orElse(CpuSet.EMPTY);
        cpus = online.stream()
                .mapToObj(policies::of)
                .flatMap(Optional::stream)
                .map(Policy::cpus)
                .reduce(online, CpuSet::or);
    }

    /** Reads /sys itself, or a folder that holds a copy. */
    public static Platform folder(Path folder, String name) {
        return new SysReader(SysFolder.read(folder)).board(name);
    }

    /** Reads a tar archive of a copy; {@code source} is what messages call it. */
    public static Platform archive(byte[] tar, String name, String source) {
        return new SysReader(SysArchive.read(tar, source)).board(name);
    }

    private Platform board(String name) {
        noteOfflineCpus();
        String architecture = architecture();
        boolean x86 = architecture.equals("x86");
        Places numbering = new Places();
        List<CpuPlace> places =
                cpus.stream().mapToObj(cpu -> place(cpu, numbering)).toList();
        boolean smt = places.stream().map(CpuPlace::core).distinct().count() < places.size();
        if (smt) {
            notes.add("/sys does not show how much SMT siblings slow each other, so smt-speed-percent is illustrative");
        }
        List<X86Figures> figures = cpus.stream()
                .mapToObj(cpu -> x86 ? x86Figures(cpu) : X86Figures.NONE)
                .toList();
        int[] told =
                x86 ? new int[0] : workGiving(cpus.stream().map(this::capacity).toArray());
        int[] real = x86 ? realX86Work(figures, smt) : new int[0];
        List<BoardCpu> described = new ArrayList<>();
        for (int i = 0; i < cpus.size(); i++) {
            described.add(new BoardCpu(places.get(i), figure(told, i), figure(real, i), figures.get(i)));
        }
        return new Platform(
                name,
                architecture,
                "The /sys of a running machine.",
                described,
                domains(),
                Platform.DEFAULT_SMT_SPEED_PERCENT,
                List.copyOf(notes));
    }

    private void noteOfflineCpus() {
        if (!cpus.equals(online)) {
            notes.add("CPUs " + cpus.without(online)
                    + " were offline, and are taken to be like the others on their clock");
        }
        CpuSet gaps = CpuSet.range(0, cpus.get(cpus.size() - 1)).without(cpus);
        if (!gaps.isEmpty()) {
            notes.add("CPUs " + gaps + " were offline and are left out, so later CPUs have lower numbers than on the"
                    + " machine; bring them online and capture again");
        }
    }

    /** Returns the folder that describes a CPU: an offline one has none of its own. */
    private String folder(int cpu) {
        int shown = online.contains(cpu)
                ? cpu
                : policies.of(cpu).orElseThrow().cpus().and(online).get(0);
        return "cpu" + shown + "/";
    }

    private String architecture() {
        String first = folder(cpus.get(0));
        String driver = policies.of(cpus.get(0))
                .flatMap(policy -> files.text(policy.folder() + "scaling_driver"))
                .orElse("");
        String modalias =
                files.text("modalias").orElse("") + files.text(first + "uevent").orElse("");
        if (modalias.contains("cpu:type:x86") || X86_DRIVERS.contains(driver)) {
            return "x86";
        }
        if (modalias.contains("riscv")) {
            return "riscv";
        }
        if (!modalias.contains("cpu:type:") && !modalias.contains("=arm,")) {
            notes.add("nothing shows the architecture, so it is taken to be arm64; choose another with --arch");
        }
        return "arm64";
    }

    private CpuPlace place(int cpu, Places numbering) {
        String topology = folder(cpu) + "topology/";
        int socket = files.number(topology + "physical_package_id", -1, Integer.MAX_VALUE)
                .orElse(0);
        CpuSet core = files.cpus(topology + "core_cpus_list")
                .or(() -> files.cpus(topology + "thread_siblings_list"))
                .filter(threads -> threads.contains(cpu))
                .orElse(CpuSet.of(cpu));
        CpuSet cluster = files.cpus(topology + "cluster_cpus_list")
                .filter(members -> !core.containsAll(members))
                .orElse(CpuSet.EMPTY);
        return numbering.next(socket, List.of(socket, cluster), core, List.of(socket, lastLevelCache(cpu)));
    }

    /** Returns the CPUs behind the same last-level cache; none if that is unknown, and a package then shares one. */
    private CpuSet lastLevelCache(int cpu) {
        String caches = folder(cpu) + "cache/";
        return files.below(caches).stream()
                .max(Comparator.comparing(
                        index -> files.number(caches + index + "/level", 0, 255).orElse(0)))
                .flatMap(index -> files.cpus(caches + index + "/shared_cpu_list"))
                .orElse(CpuSet.EMPTY);
    }

    private int capacity(int cpu) {
        return files.number(folder(cpu) + "cpu_capacity", 1, Capacity.SCALE).orElseGet(() -> {
            notes.add("cpu_capacity is missing, and is taken to be 1024");
            return Capacity.SCALE;
        });
    }

    private X86Figures x86Figures(int cpu) {
        String cppc = folder(cpu) + "acpi_cppc/";
        Optional<Policy> policy = policies.of(cpu);
        int top = policy.map(Policy::maxKhz).orElse(0);
        int base = policy.flatMap(found -> files.number(found.folder() + "base_frequency", 0, Integer.MAX_VALUE))
                .or(() -> files.number(cppc + "nominal_freq", 0, 100_000).map(mhz -> mhz * 1000))
                .orElse(0);
        int highestPerf = files.number(cppc + "highest_perf", 0, Integer.MAX_VALUE)
                .filter(level -> level <= 255)
                .orElse(0);
        if (top > 0) {
            notes.add(
                    "/sys does not show the turbo frequency with four cores busy, so the top frequency stands for it");
        }
        return new X86Figures(highestPerf, Math.min(base, top), top, efficiencyCores.contains(cpu));
    }

    /**
     * Only on a hybrid part do the performance levels measure speed, and without SMT the kernel believes them already.
     * Elsewhere they only rank cores of one design, whose speed follows their top frequency.
     */
    private int[] realX86Work(List<X86Figures> figures, boolean smt) {
        boolean hybrid =
                figures.stream().map(X86Figures::efficiencyCore).distinct().count() > 1;
        int[] levels = figures.stream().mapToInt(X86Figures::highestPerf).toArray();
        if (hybrid && Arrays.stream(levels).allMatch(level -> level > 0)) {
            return smt ? workGiving(levels) : new int[0];
        }
        boolean alike = Arrays.stream(topKhz()).distinct().count() == 1;
        return alike ? new int[0] : cpus.stream().map(cpu -> Capacity.SCALE).toArray();
    }

    /** Returns no figures for CPUs that are all equal, as a board without them says just that. */
    private int[] workGiving(int[] capacities) {
        return Arrays.stream(capacities).distinct().count() == 1 ? new int[0] : WorkPerMhz.giving(capacities, topKhz());
    }

    /** Returns the frequencies that enter the capacity arithmetic, which are all alike unless every CPU has one. */
    private int[] topKhz() {
        boolean allClocked = cpus.stream().allMatch(cpu -> policies.of(cpu).isPresent());
        return cpus.stream()
                .map(cpu -> allClocked ? policies.of(cpu).orElseThrow().maxKhz() : 1)
                .toArray();
    }

    private static OptionalInt figure(int[] figures, int index) {
        return figures.length == 0 ? OptionalInt.empty() : OptionalInt.of(figures[index]);
    }

    private List<FrequencyDomain> domains() {
        Map<String, FrequencyDomain> domains = new LinkedHashMap<>();
        cpus.stream()
                .mapToObj(policies::of)
                .flatMap(Optional::stream)
                .forEach(policy -> domains.computeIfAbsent(
                        policy.folder(),
                        folder -> new FrequencyDomain(
                                CpuSet.of(policy.cpus().stream()
                                        .map(cpus::indexFrom)
                                        .toArray()),
                                policy.points(),
                                policy.boostKhz())));
        return List.copyOf(domains.values());
    }
}
