package org.capsim.formats.internal.lisa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.capsim.formats.internal.board.Places;
import org.capsim.internal.board.WorkPerMhz;

/** Reads a board from the {@code platform-info} that LISA stores with a trace. */
public final class LisaReader {
    private static final Pattern TOP_KEY = Pattern.compile("^platform-info:", Pattern.MULTILINE);

    private final YamlValue info;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<Integer, YamlValue> capacities;
    private final int cpuCount;

    private LisaReader(YamlValue root) {
        YamlValue top = root.find("platform-info").orElseThrow(() -> root.error("platform-info is empty"));
        info = top.find("conf").orElse(top);
        capacities = byCpu(info.find("cpu-capacities")
                .map(found -> found.find("orig").or(() -> found.find("rtapp")).orElse(found)));
        cpuCount = info.find("cpus-count")
                .map(count -> count.integer(1, CpuSet.MAX_CPUS))
                .orElse(capacities.size());
        if (cpuCount == 0) {
            throw info.error("there is neither cpus-count nor cpu-capacities");
        }
    }

    /** Whether the text is such a file. */
    public static boolean recognises(String text) {
        return TOP_KEY.matcher(text).find();
    }

    /** Reads a board, which is called {@code name}; {@code source} is what messages call the text. */
    public static Platform read(String text, String name, String source) {
        return new LisaReader(YamlValue.parse(text, source)).board(name);
    }

    private Platform board(String name) {
        List<CpuSet> clocks = clocks();
        Places numbering = new Places();
        List<BoardCpu> cpus = new ArrayList<>();
        for (int cpu = 0; cpu < cpuCount; cpu++) {
            CpuSet cluster = clockOf(cpu, clocks);
            cpus.add(new BoardCpu(
                    numbering.next(0, cluster, cpu, cluster),
                    OptionalInt.empty(),
                    OptionalInt.empty(),
                    X86Figures.NONE));
        }
        notes.add(
                "LISA's file has no caches, threads or idle latencies, so each frequency domain is taken to be a cluster with a cache of its own, and there are no idle states");
        List<FrequencyDomain> domains = domains(clocks);
        String architecture = architecture();
        String provenance = "LISA's platform-info"
                + info.find("name")
                        .map(YamlValue::text)
                        .filter(target -> !target.isBlank())
                        .map(target -> " of " + target)
                        .orElse("")
                + ".";
        return withMeasuredSpeeds(
                withCapacities(new Platform(
                        name,
                        architecture,
                        provenance,
                        cpus,
                        domains,
                        Platform.DEFAULT_SMT_SPEED_PERCENT,
                        List.copyOf(notes))),
                clocks);
    }

    private String architecture() {
        String abi = info.find("abi").map(YamlValue::text).orElse("");
        if (abi.startsWith("x86") || abi.startsWith("riscv")) {
            return abi.startsWith("x86") ? "x86" : "riscv";
        }
        if (!abi.startsWith("arm")) {
            notes.add("nothing shows the architecture, so it is taken to be arm64; choose another with --arch");
        }
        return "arm64";
    }

    private List<CpuSet> clocks() {
        List<CpuSet> clocks = new ArrayList<>();
        for (YamlValue domain :
                info.find("freq-domains").map(YamlValue::elements).orElse(List.of())) {
            CpuSet cpus = CpuSet.of(domain.elements().stream()
                    .mapToInt(cpu -> cpu.integer(0, cpuCount - 1))
                    .toArray());
            if (cpus.isEmpty() || clocks.stream().anyMatch(cpus::intersects)) {
                throw domain.error("this frequency domain is empty, or has a CPU of an earlier one");
            }
            clocks.add(cpus);
        }
        return clocks;
    }

    private static CpuSet clockOf(int cpu, List<CpuSet> clocks) {
        return clocks.stream().filter(clock -> clock.contains(cpu)).findFirst().orElse(CpuSet.EMPTY);
    }

    private List<FrequencyDomain> domains(List<CpuSet> clocks) {
        Map<Integer, YamlValue> frequencies = byCpu(info.find("freqs"));
        LisaEnergyModel model = new LisaEnergyModel(info.find("nrg-model"), notes::add);
        List<FrequencyDomain> domains = new ArrayList<>();
        for (CpuSet cpus : clocks) {
            YamlValue listed = frequencies.get(cpus.get(0));
            if (listed != null && !listed.elements().isEmpty()) {
                Set<Integer> khz = listed.elements().stream()
                        .map(each -> each.integer(1, Integer.MAX_VALUE))
                        .collect(Collectors.toSet());
                if (khz.size() > FrequencyDomain.MAX_POINTS) {
                    throw listed.error(
                            "there are more than the limit of " + FrequencyDomain.MAX_POINTS + " frequencies");
                }
                domains.add(new FrequencyDomain(cpus, model.points(cpus.get(0), khz)));
            }
        }
        return domains;
    }

    private Platform withCapacities(Platform board) {
        Optional<int[]> figures = forAll(capacities, Capacity.SCALE);
        if (figures.isEmpty()) {
            return board.withNote("cpu-capacities is missing for some CPUs or all, so all are taken to be 1024");
        }
        return Arrays.stream(figures.get()).distinct().count() == 1 ? board : WorkPerMhz.told(board, figures.get());
    }

    /** rt-app's calibration is the time of one loop at the top frequency. CPUs on one clock differ only by noise. */
    private Platform withMeasuredSpeeds(Platform board, List<CpuSet> clocks) {
        Optional<int[]> nanos =
                forAll(byCpu(info.find("rtapp").flatMap(rtApp -> rtApp.find("calib"))), Integer.MAX_VALUE);
        if (nanos.isEmpty()) {
            return board;
        }
        int[] least = board.allCpus().stream()
                .map(cpu -> clockOf(cpu, clocks).stream()
                        .filter(other -> board.cpus()
                                .get(other)
                                .capacityDmipsMhz()
                                .equals(board.cpus().get(cpu).capacityDmipsMhz()))
                        .map(other -> nanos.get()[other])
                        .min()
                        .orElse(nanos.get()[cpu]))
                .toArray();
        double fastest = Arrays.stream(least).min().orElseThrow();
        return WorkPerMhz.real(
                board,
                Arrays.stream(least)
                        .map(time -> (int) Math.max(1, Math.round(Capacity.SCALE * fastest / time)))
                        .toArray());
    }

    private Optional<int[]> forAll(Map<Integer, YamlValue> figures, int max) {
        int[] known = IntStream.range(0, cpuCount)
                .mapToObj(figures::get)
                .filter(Objects::nonNull)
                .mapToInt(figure -> figure.integer(1, max))
                .toArray();
        return known.length == cpuCount ? Optional.of(known) : Optional.empty();
    }

    private static Map<Integer, YamlValue> byCpu(Optional<YamlValue> mapping) {
        Map<Integer, YamlValue> values = new HashMap<>();
        mapping.map(YamlValue::entries)
                .orElse(List.of())
                .forEach(entry -> values.put(entry.getKey().integer(0, CpuSet.MAX_CPUS - 1), entry.getValue()));
        return values;
    }
}
