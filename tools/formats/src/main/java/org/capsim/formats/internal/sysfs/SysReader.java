package org.capsim.formats.internal.sysfs;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.api.Capacity;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.X86Figures;
import org.capsim.formats.internal.archive.PackedFile;
import org.capsim.formats.internal.sysfs.SysPolicies.Policy;
import org.capsim.formats.internal.text.Messages;
import org.capsim.internal.board.WorkPerMhz;

/** Reads a board from what a running kernel shows in /sys. */
public final class SysReader {
    private static final Pattern CORE_TYPE =
            Pattern.compile("OF_COMPATIBLE_0=(?!riscv$|arm,armv)(.+)", Pattern.MULTILINE);

    private final SysFiles files;
    private final Set<String> notes = new LinkedHashSet<>();
    private final SysPolicies policies;
    private final SysCpus cpus;

    private SysReader(SysFiles files) {
        this.files = files;
        policies = new SysPolicies(files, notes::add);
        cpus = new SysCpus(files, policies);
    }

    /** Reads /sys itself, or a folder that holds a copy. */
    public static Platform folder(Path folder, String name) {
        return new SysReader(SysFolder.read(folder)).board(name);
    }

    /** Reads a tar archive of a copy. */
    public static Platform archive(PackedFile tar, String name) {
        return new SysReader(SysFiles.in(tar)).board(name);
    }

    private Platform board(String name) {
        cpus.noteOfflineCpus(notes::add);
        String evidence = signsOfTheArchitecture();
        String architecture = architecture(evidence);
        List<CpuPlace> places = SysPlaces.of(files, cpus, architecture.equals("x86"));
        List<X86Figures> x86 = architecture.equals("x86")
                ? new SysX86(files, cpus, policies, evidence, notes::add).figures(places)
                : Collections.nCopies(places.size(), X86Figures.NONE);
        List<BoardCpu> described = IntStream.range(0, places.size())
                .mapToObj(i -> cpu(cpus.folderDescribing(cpus.onBoard().get(i)), places.get(i), x86.get(i)))
                .toList();
        List<FrequencyDomain> domains = domains();
        List<ThermalZone> zones = new SysThermal(files, cpus, domains).read(notes::add);
        if (hasSeveralNodes()) {
            notes.add("the machine has several NUMA nodes, which are not modelled: one PKG domain spans them all");
        }
        Platform board = new Platform(
                name,
                architecture,
                "The /sys of " + files.text("base/model").map(Messages::oneLine).orElse("a running machine") + ".",
                described,
                domains,
                Platform.DEFAULT_SMT_SPEED_PERCENT,
                List.copyOf(notes),
                files.text("base/compatible")
                        .orElse("")
                        .lines()
                        .map(Messages::oneLine)
                        .toList(),
                List.of(),
                zones,
                List.of());
        if (board.hasSmt()) {
            board = board.withNote(
                    "/sys does not show how much SMT siblings slow each other, so smt-speed-percent is illustrative");
        }
        return architecture.equals("x86") ? checkedAgainstCapacities(board) : withCapacities(board);
    }

    /** A node without CPUs, such as one of far memory, makes no sched domain. */
    private boolean hasSeveralNodes() {
        return files.below("node").stream()
                                .filter(number -> files.cpus("node" + number + "/cpulist", "node" + number + "/cpumap")
                                        .filter(own -> !own.isEmpty())
                                        .isPresent())
                                .count()
                        > 1
                || files.text("node/has_cpu").orElse("").matches(".*[-,].*");
    }

    private BoardCpu cpu(String folder, CpuPlace place, X86Figures x86) {
        Matcher type = CORE_TYPE.matcher(files.text(folder + "uevent").orElse(""));
        return new BoardCpu(
                place,
                OptionalInt.empty(),
                OptionalInt.empty(),
                x86,
                type.find() ? Optional.of(Messages.oneLine(type.group(1))) : Optional.empty(),
                OptionalInt.empty(),
                SysIdleStates.of(files, folder, notes::add));
    }

    private String signsOfTheArchitecture() {
        int first = cpus.onBoard().get(0);
        String policy = policies.of(first).map(Policy::folder).orElse("");
        return Stream.of(policy + "scaling_driver", "modalias", cpus.folderDescribing(first) + "uevent", "proc/cpuinfo")
                .flatMap(key -> files.text(key).stream())
                .collect(Collectors.joining("\n"));
    }

    private String architecture(String evidence) {
        if (SysX86.isShownBy(evidence)) {
            return "x86";
        }
        if (evidence.contains("riscv")) {
            return "riscv";
        }
        if (!evidence.contains("cpu:type:") && !evidence.contains("=arm,")) {
            notes.add("nothing shows the architecture, so it is taken to be arm64; choose another with --arch");
        }
        return "arm64";
    }

    /** CPUs that are all equal get no figures, as a board without them says just that. */
    private Platform withCapacities(Platform board) {
        int[] capacities = cpus.onBoard().stream()
                .map(cpu -> cpus.capacity(cpu).orElse(Capacity.SCALE))
                .toArray();
        Platform rated = Arrays.stream(capacities).distinct().count() == 1 ? board : WorkPerMhz.told(board, capacities);
        return cpus.onBoard().stream().anyMatch(cpu -> cpus.capacity(cpu).isEmpty())
                ? rated.withNote("cpu_capacity is missing, and is taken to be 1024")
                : rated;
    }

    private Platform checkedAgainstCapacities(Platform board) {
        boolean shownEqual =
                cpus.onBoard().stream().allMatch(cpu -> cpus.capacity(cpu).orElse(0) == Capacity.SCALE);
        return shownEqual && board.isRatedHybrid() && !board.hasSmt()
                ? board.withNote(
                        "the captured kernel gave every CPU a cpu_capacity of 1024; one that scales the capacities"
                                + " of a hybrid part without SMT, as 6.12 does, gives others")
                : board;
    }

    private List<FrequencyDomain> domains() {
        return cpus.onBoard().stream()
                .mapToObj(policies::of)
                .flatMap(Optional::stream)
                .map(Policy::clock)
                .distinct()
                .map(clock -> clock.on(cpus.renumbered(clock.cpus()), List.of()))
                .toList();
    }
}
