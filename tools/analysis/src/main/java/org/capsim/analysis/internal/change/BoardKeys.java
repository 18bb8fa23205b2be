package org.capsim.analysis.internal.change;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.capsim.analysis.internal.chip.Completion;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardNumber;
import org.capsim.api.board.Platform;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.Key.Scope;

/** The keys of the board. A list has + between its values, as commas part the keys. */
final class BoardKeys {
    private static final String BOARD = "a file, or a bundled board";
    private static final String LIST = "numbers with + between them, slowest first";
    private static final String TREE = " in the device tree";

    static final List<Key<Scenario>> ALL = List.of(
            Key.of(Scope.BOARD, Registry.PLATFORM, BOARD, "", "Another board.", (whole, name) -> BoardKeys::replace),
            Key.of(
                    Scope.BOARD,
                    Registry.COMPLETION,
                    BOARD,
                    "",
                    "Takes the figures that the board lacks from another with the same chip.",
                    (whole, name) -> scenario -> scenario.with(
                            Completion.of(scenario.board(), scenario.named().orElseThrow())
                                    .board())),
            Key.of(
                    Scope.BOARD,
                    "opp-supported-hw",
                    "masks with + between them",
                    "opp-supported-hw" + TREE,
                    "The chip's revision, which picks among the operating points.",
                    (whole, value) -> revision(parts(value).map(BoardKeys::mask).toList())),
            new Key<Scenario>(
                    List.of("boost"),
                    List.of(Scope.CPUS, Scope.BOARD),
                    "0 or 1",
                    "/sys/devices/system/cpu/cpufreq/boost",
                    "Switches the boost frequencies on from boot, so that the capacities count them.",
                    List.of("0", "1"),
                    BoardKeys::boost),
            number(
                    BoardNumber.CAPACITY_DMIPS_MHZ,
                    "capacity-dmips-mhz" + TREE,
                    "What the kernel is told of the work for each MHz."),
            number(BoardNumber.WORK_PER_MHZ, "", "The work that is really done for each MHz."),
            number(
                    BoardNumber.HIGHEST_PERF,
                    "/sys/devices/system/cpu/cpuN/acpi_cppc/highest_perf",
                    "The highest performance level that an x86 CPU reports."),
            number(
                    BoardNumber.TOP_KHZ,
                    "/sys/devices/system/cpu/cpufreq/policyN/cpuinfo_max_freq",
                    "The top frequency. Unlike a cap, it changes the capacities."),
            number(BoardNumber.POWER_PERCENT, "", "The power at every frequency, as a percentage of the board's."),
            number(
                    BoardNumber.SMT_SPEED_PERCENT,
                    "",
                    "The share of its speed that any thread of the board keeps beside a busy sibling."),
            number(
                    BoardNumber.DYNAMIC_POWER_COEFFICIENT,
                    "dynamic-power-coefficient" + TREE,
                    "The power for each MHz at one volt."),
            list("khz", "opp-hz" + TREE, "All the frequencies.", PointChanges::withFrequencies),
            list(
                    "microvolts",
                    "opp-microvolt" + TREE,
                    "The voltage of each frequency, or of the slowest and the fastest.",
                    PointChanges::withVoltages),
            list("microwatts", "opp-microwatt" + TREE, "The power at each frequency.", PointChanges::withPower));

    private interface Edit<V> {
        Platform apply(Platform board, CpuSet cpus, V value);
    }

    private BoardKeys() {}

    private static Scenario replace(Scenario scenario) {
        Platform board = scenario.named().orElseThrow();
        return scenario.portable() ? TraceRetargeting.toBoard(scenario, board) : scenario.with(board);
    }

    private static UnaryOperator<Scenario> boost(String part, String value) {
        boolean on = TaskKeys.wholeNumber(value, 0, 1) == 1;
        return scenario -> scenario.with(PointChanges.withBoost(
                scenario.board(), part.isEmpty() ? scenario.board().allCpus() : Key.cpus(part), on));
    }

    private static UnaryOperator<Scenario> revision(List<Integer> masks) {
        return scenario -> scenario.with(scenario.board().withRevision(masks));
    }

    private static Key<Scenario> number(BoardNumber number, String linuxName, String help) {
        return figure(
                number.key(),
                "a whole number",
                linuxName,
                help,
                text -> TaskKeys.wholeNumber(text, 0, Integer.MAX_VALUE),
                (board, cpus, value) -> board.with(number, cpus, value));
    }

    private static Key<Scenario> list(String name, String linuxName, String help, Edit<int[]> edit) {
        return figure(name, LIST, linuxName, help, BoardKeys::numbers, edit);
    }

    private static <V> Key<Scenario> figure(
            String name, String accepted, String linuxName, String help, Function<String, V> parser, Edit<V> edit) {
        return new Key<>(
                List.of(name), List.of(Scope.CPUS, Scope.BOARD), accepted, linuxName, help, List.of(), (part, text) -> {
                    Optional<CpuSet> cpus = part.isEmpty() ? Optional.empty() : Optional.of(Key.cpus(part));
                    V value = parser.apply(text);
                    return scenario -> scenario.with(edit.apply(
                            scenario.board(), cpus.orElse(scenario.board().allCpus()), value));
                });
    }

    private static int[] numbers(String list) {
        return parts(list)
                .mapToInt(part -> TaskKeys.wholeNumber(part, 1, Integer.MAX_VALUE))
                .toArray();
    }

    private static Stream<String> parts(String list) {
        return Arrays.stream(list.strip().split("\\s*[+,]\\s*|\\s+", -1));
    }

    private static int mask(String text) {
        if (text.matches("0[xX]\\p{XDigit}{1,8}")) {
            return Integer.parseUnsignedInt(text.substring(2), 16);
        }
        return TaskKeys.wholeNumber(text, 1, Integer.MAX_VALUE);
    }
}
