package org.capsim.formats.internal.devicetree;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.api.board.IdleState;

/** Finds the idle states of the CPUs, as the PSCI and SBI drivers do: {@code dt_init_idle_driver}. */
final class IdleStates {
    private static final Set<String> KINDS = Set.of("arm,idle-state", "riscv,idle-state", "qcom,idle-state-spc");
    private static final String OF_DOMAIN = "domain-idle-states";
    private static final String DOMAINS = "power-domains";

    private final DeviceTree tree;
    private final CpuFamily family;
    private final Consumer<String> note;

    IdleStates(DeviceTree tree, CpuFamily family, Consumer<String> note) {
        this.tree = tree;
        this.family = family;
        this.note = note;
    }

    /** Returns each CPU's states. The driver serves all CPUs or none. */
    List<List<IdleState>> of(List<Node> cpus) {
        List<List<IdleState>> none = Collections.nCopies(cpus.size(), List.of());
        if (cpus.stream().allMatch(cpu -> enabled(cpu).isEmpty())) {
            return none;
        }
        Optional<String> obstacle =
                cpus.stream().flatMap(cpu -> obstacle(cpu).stream()).findFirst();
        if (obstacle.isPresent()) {
            note.accept("no CPU has idle states, as Linux's driver gives up when " + obstacle.get());
            return none;
        }
        noteClusterStates(cpus);
        return cpus.stream()
                .map(cpu -> Stream.concat(
                                Stream.of(IdleState.WFI), enabled(cpu).stream().map(this::state))
                        .toList())
                .toList();
    }

    private List<Node> enabled(Node cpu) {
        return IntStream.iterate(0, index -> index + 1)
                .mapToObj(index -> listed(cpu, index))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .filter(Node::isAvailable)
                .limit(IdleState.MAX_STATES - 1)
                .toList();
    }

    /** The CPU's own power domain goes before its list: {@code of_get_cpu_state_node}. */
    private Optional<Node> listed(Node cpu, int index) {
        return tree.follow(cpu, DOMAINS)
                .flatMap(domain -> tree.follow(domain, OF_DOMAIN, index))
                .or(() -> tree.follow(cpu, "cpu-idle-states", index));
    }

    private Optional<String> obstacle(Node cpu) {
        if (family == CpuFamily.ARM64
                && cpu.has("enable-method")
                && !cpu.string("enable-method").equals("psci")) {
            return Optional.of("the enable-method of " + cpu.path() + " is not psci");
        }
        if (enabled(cpu).isEmpty()) {
            return Optional.of(cpu.path() + " has none");
        }
        for (Node state : enabled(cpu)) {
            if (state.strings("compatible").stream().noneMatch(KINDS::contains)) {
                return Optional.of(state.path() + " is not compatible with arm,idle-state or riscv,idle-state");
            }
            boolean hasLatency =
                    state.has("wakeup-latency-us") || (state.has("entry-latency-us") && state.has("exit-latency-us"));
            if (!hasLatency || !state.has("min-residency-us")) {
                return Optional.of(state.path() + " lacks a latency or min-residency-us");
            }
        }
        return Optional.empty();
    }

    private IdleState state(Node state) {
        long entry = state.number("entry-latency-us").orElse(0);
        long wakeup = state.number("wakeup-latency-us")
                .orElse(entry + state.number("exit-latency-us").orElse(0));
        return new IdleState(
                state.name(),
                time(entry),
                time(state.number("exit-latency-us").orElse(wakeup)),
                time(state.number("min-residency-us").orElse(0)),
                time(wakeup),
                state.has("local-timer-stop"),
                OptionalLong.empty());
    }

    /** Trees write the largest number there is for a state that no governor should pick. */
    private static int time(long micros) {
        return (int) Math.min(micros, IdleState.MAX_MICROSECONDS);
    }

    private void noteClusterStates(List<Node> cpus) {
        String names = cpus.stream()
                .flatMap(cpu -> tree.follow(cpu, DOMAINS).flatMap(own -> tree.follow(own, DOMAINS)).stream())
                .distinct()
                .flatMap(cluster -> IntStream.range(0, cluster.cellCount(OF_DOMAIN))
                        .mapToObj(index -> tree.follow(cluster, OF_DOMAIN, index)))
                .flatMap(Optional::stream)
                .filter(Node::isAvailable)
                .map(Node::name)
                .distinct()
                .collect(Collectors.joining(", "));
        if (!names.isEmpty()) {
            note.accept("the idle states that a whole cluster enters together are not modelled, and are left out: "
                    + names);
        }
    }
}
