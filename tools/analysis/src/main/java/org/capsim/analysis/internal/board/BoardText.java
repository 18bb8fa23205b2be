package org.capsim.analysis.internal.board;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;
import org.capsim.formats.io.Printable;

/** The board report for people. CPUs that are alike share a row. */
public final class BoardText {
    private static final String INDENT = "  ";

    /** On x86 most cores are clusters of their own, whose numbers would give each a row. */
    private static final int MOST_ROWS_OF_LONE_CORES = 3;

    private final Platform board;
    private final Topology topology;
    private final List<String> notes;
    private final boolean misjudged;
    private final Set<Integer> loneCoreClusters;
    private final StringBuilder text = new StringBuilder();

    public BoardText(Platform board, Topology topology, List<String> notes) {
        this.board = board;
        this.topology = topology;
        this.notes = notes;
        misjudged = topology.cpus().stream().anyMatch(cpu -> cpu.speed() != cpu.capacity());
        loneCoreClusters = board.cpus().stream()
                .map(BoardCpu::place)
                .collect(Collectors.groupingBy(
                        CpuPlace::cluster, Collectors.mapping(CpuPlace::core, Collectors.toSet())))
                .entrySet()
                .stream()
                .filter(cluster -> cluster.getValue().size() == 1)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    public String render() {
        text.append(Format.paragraph("", answer()))
                .append('\n')
                .append(Printable.line(topology.board() + ": " + topology.architecture()))
                .append(", ")
                .append(Format.count(topology.cpus().size(), "CPU"))
                .append('\n')
                .append(Format.paragraph("", Printable.line(board.provenance())));
        section("Capacity", capacities());
        policies();
        firmwareClocks();
        idleStates();
        if (!board.thermalZones().isEmpty()) {
            section("Thermal zones", ThermalText.render(board, INDENT));
        }
        section("Sched domains", domains());
        section("Energy-aware scheduling", energyAwareness());
        if (!notes.isEmpty()) {
            section("Left out, or worth a check", Format.bullets(INDENT, notes));
        }
        return text.toString();
    }

    private String answer() {
        String sizes = topology.online().stream()
                .boxed()
                .collect(Collectors.groupingBy(
                        cpu -> topology.cpus().get(cpu).capacity(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(size -> Format.count(size.getValue(), "CPU") + " of capacity " + size.getKey())
                .collect(Collectors.joining(", "));
        return "Linux sees " + sizes + (topology.energyAware() ? ", and EAS is on." : ", and EAS is off.")
                + (notes.isEmpty()
                        ? ""
                        : " The last section has " + Format.count(notes.size(), "thing") + " to check.");
    }

    private void section(String title, String body) {
        text.append('\n').append(title).append('\n').append(body);
    }

    private String capacities() {
        List<String> titles = List.of(
                "cluster",
                "core",
                "capacity-dmips-mhz",
                "highest-perf",
                "top MHz",
                "capacity",
                "real speed",
                "beside a sibling");
        Map<List<String>, CpuSet> rows = group(board.allCpus(), this::capacityCells);
        Table table = new Table().left("CPUs");
        for (int i = 0; i < titles.size(); i++) {
            int column = i;
            table.right(
                    rows.keySet().stream().allMatch(cells -> cells.get(column).isEmpty()) ? "" : titles.get(i));
        }
        table.left("");
        rows.forEach((cells, cpus) -> {
            List<String> row = new ArrayList<>(cells);
            row.add(0, cpus.toString());
            table.row(row);
        });
        return table.render(INDENT);
    }

    private List<String> capacityCells(int cpu) {
        BoardCpu described = board.cpus().get(cpu);
        CpuTopology booted = topology.cpus().get(cpu);
        OptionalInt dmips = described.capacityDmipsMhz();
        return List.of(
                loneCoreClusters.size() > MOST_ROWS_OF_LONE_CORES
                                && loneCoreClusters.contains(described.place().cluster())
                        ? "its core"
                        : Integer.toString(described.place().cluster()),
                Printable.line(described.coreType().orElse("").replaceFirst("^[^,]*,", "")),
                shownIf(dmips.isPresent(), dmips.orElse(0)),
                shownIf(described.x86().highestPerf() > 0, described.x86().highestPerf()),
                board.frequencyDomain(cpu)
                        .map(domain -> thousandths(domain.maxKhz()))
                        .orElse(""),
                Integer.toString(booted.capacity()),
                shownIf(misjudged, booted.speed()),
                shownIf(booted.siblings().size() > 1, booted.sharedSpeed()),
                topology.online().contains(cpu) ? "" : "offline");
    }

    private void policies() {
        Map<String, List<CpuSet>> alike = new LinkedHashMap<>();
        for (FrequencyPolicy policy : topology.policies()) {
            alike.computeIfAbsent(states(policy), states -> new ArrayList<>()).add(policy.cpus());
        }
        alike.forEach((states, policies) -> section(
                policies.size() == 1
                        ? "cpufreq policy of " + policies.get(0).inWords()
                        : "cpufreq policies of CPUs "
                                + policies.stream().map(CpuSet::toString).collect(Collectors.joining(" | ")),
                states));
    }

    private void firmwareClocks() {
        List<String> clocks = board.firmwareClocks().stream()
                .filter(board.unclockedCpus()::intersects)
                .map(CpuSet::toString)
                .toList();
        if (!clocks.isEmpty()) {
            section(
                    "Clocks whose frequencies only the firmware knows",
                    Format.paragraph(INDENT, "CPUs " + String.join(" | ", clocks)));
        }
    }

    private String states(FrequencyPolicy policy) {
        int first = policy.cpus().get(0);
        FrequencyDomain domain = board.frequencyDomain(first).orElseThrow();
        boolean powered = policy.states().get(0).microwatts() > 0;
        Table table = new Table().right("MHz").right("capacity").right(domain.hasVoltages() ? "mV" : "");
        table.right(powered ? "microwatts" : "")
                .right(policy.hasEnergyModel() ? "cost" : "")
                .left("");
        List<State> close = Roundings.of(policy, domain);
        for (State state : policy.states()) {
            table.row(
                    thousandths(state.khz()),
                    Integer.toString(state.performance()),
                    domain.hasVoltages()
                            ? thousandths(domain.pointAt(state.khz()).microvolts())
                            : "",
                    shownIf(powered, state.microwatts()),
                    shownIf(policy.hasEnergyModel(), state.cost()),
                    close.contains(state)
                            ? (state.inefficient() ? "inefficient" : "efficient") + ", by a rounding"
                            : state.inefficient() ? "inefficient" : "");
        }
        StringJoiner figures = new StringJoiner("; ", INDENT, "\n").setEmptyValue("");
        board.cpus()
                .get(first)
                .dynamicPowerCoefficient()
                .ifPresent(coefficient -> figures.add("dynamic-power-coefficient " + coefficient));
        domain.transitionLatencyNs()
                .ifPresent(nanos -> figures.add("a change of frequency takes " + thousandths(nanos) + " us"));
        if (domain.boostKhz() > 0) {
            figures.add("boost=1 allows " + thousandths(domain.boostKhz()) + " MHz");
        }
        if (domain.transitionDelayUs() > 0) {
            figures.add("the driver's rate limit is " + domain.transitionDelayUs() + " us");
        }
        return table.render(INDENT)
                + figures
                + (close.isEmpty()
                        ? ""
                        : Format.paragraph(
                                INDENT,
                                "A mark that hangs on a rounding can differ on the real board, as it changes with the capacity and the kernel."));
    }

    private void idleStates() {
        Map<List<IdleState>, CpuSet> alike =
                group(board.allCpus(), cpu -> board.cpus().get(cpu).idleStates());
        List<IdleState> all = alike.keySet().stream().flatMap(List::stream).toList();
        if (all.isEmpty()) {
            return;
        }
        Table table = new Table()
                .left("CPUs")
                .left("state")
                .right("entry")
                .right("exit")
                .right("wake-up")
                .right("residency");
        table.right(all.stream().anyMatch(state -> state.microwatts().isPresent()) ? "microwatts" : "")
                .left("");
        alike.forEach((states, cpus) -> {
            for (int i = 0; i < states.size(); i++) {
                IdleState state = states.get(i);
                table.row(
                        i == 0 ? cpus.toString() : "",
                        Printable.line(state.name()),
                        Integer.toString(state.entryLatencyUs()),
                        Integer.toString(state.exitLatencyUs()),
                        Integer.toString(state.wakeupLatencyUs()),
                        Integer.toString(state.minResidencyUs()),
                        shownIf(
                                state.microwatts().isPresent(),
                                state.microwatts().orElse(0)),
                        state.stopsTimer() ? "stops the timer" : "");
            }
        });
        section("Idle states, in microseconds", table.render(INDENT));
    }

    private String domains() {
        Table table = new Table().left("CPUs").left("level").left("spans").left("flags");
        group(topology.online(), this::domainCells).forEach((levels, cpus) -> {
            if (levels.isEmpty()) {
                table.row(cpus.toString(), "none");
            }
            for (int i = 0; i < levels.size(); i++) {
                List<String> row = new ArrayList<>(levels.get(i));
                row.add(0, i == 0 ? cpus.toString() : "");
                table.row(row);
            }
        });
        return table.render(INDENT) + INDENT + "sched_asym_cpucapacity is "
                + (topology.asymmetricCapacity() ? "on\n" : "off\n");
    }

    private List<List<String>> domainCells(int cpu) {
        List<List<String>> levels = new ArrayList<>();
        for (SchedDomain domain : topology.cpus().get(cpu).domains()) {
            String flags = domain.flags().stream().map(DomainFlag::name).collect(Collectors.joining(" "));
            String span = domain.has(DomainFlag.SD_SHARE_CPUCAPACITY)
                    ? "its core"
                    : domain.cpus().toString();
            levels.add(List.of(domain.level(), span, flags));
        }
        return levels;
    }

    private String energyAwareness() {
        StringBuilder lines = new StringBuilder();
        for (RootDomain root : topology.rootDomains()) {
            String state = root.easObstacle().map(why -> "off, as " + why).orElse("on");
            lines.append(Format.paragraph(INDENT, Printable.line("root domain " + root.cpus() + ": " + state)));
        }
        return lines.toString();
    }

    private static <K> Map<K, CpuSet> group(CpuSet cpus, IntFunction<K> key) {
        Map<K, CpuSet> groups = new LinkedHashMap<>();
        cpus.stream().forEach(cpu -> groups.merge(key.apply(cpu), CpuSet.of(cpu), CpuSet::or));
        return groups;
    }

    private static String shownIf(boolean shown, long figure) {
        return shown ? Long.toString(figure) : "";
    }

    static String thousandths(long value) {
        return BigDecimal.valueOf(value, 3).stripTrailingZeros().toPlainString();
    }
}
