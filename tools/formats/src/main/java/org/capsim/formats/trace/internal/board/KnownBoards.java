package org.capsim.formats.trace.internal.board;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.capsim.formats.trace.internal.recording.Recording;

/** Recognises a bundled board in a trace. */
public final class KnownBoards {
    /** For each board, the names of its chip in {@code ro.soc.model} and those of devices in Android's fingerprint. */
    private static final Map<String, String> NAMES = Map.of(
            "pixel6",
            "tensor|gs101|oriole|raven|bluejay",
            "pixel7",
            "tensor g2|gs201|panther|cheetah|lynx|felix|tangorpro",
            "pixel8",
            "tensor g3|zuma|shiba|husky|akita",
            "pixel9",
            "tensor g4|zumapro|tokay|caiman|komodo|comet|tegu",
            "sdm845",
            "sdm845|blueline|crosshatch|db845c",
            "sm8150",
            "sm8150|flame|coral",
            "sm8250",
            "sm8250|x1q|y2q|z3q",
            "sm8350",
            "sm8350|o1q|t2q|p3q",
            "sm8750",
            "sm8750");

    /** A fingerprint begins {@code brand/product/device:}. */
    private static final Pattern DEVICE = Pattern.compile("[^/]*+/[^/]*+/([^:]*+):");

    /** The step of every x86 clock, and of many others. Its multiples recur from chip to chip, so they alone tell none. */
    private static final int ROUND_KHZ = 100_000;

    /** Other frequencies recur too, so it takes several to tell a chip. */
    private static final int FEWEST_FREQUENCIES = 3;

    /** It takes more if the trace does not show all of the board's CPUs. It must show half of them. */
    private static final int FEWEST_WITH_CPUS_UNSEEN = 6;

    /**
     * A board, and how it was told.
     *
     * @param sign what in the trace gave it away
     */
    public record Match(Platform board, String sign) {}

    private KnownBoards() {}

    public static Optional<Match> find(Recording recording) {
        List<ClockDomain> clocks = ClockDomain.allOf(recording);
        int cpus = clocks.stream().mapToInt(clock -> clock.cpus().size()).sum();
        return byName(recording.system())
                .filter(board -> board.cpus().size() >= cpus)
                .map(board -> new Match(board, "fingerprint"))
                .or(() -> byFrequencies(recording, clocks, cpus).map(board -> new Match(board, "frequencies")));
    }

    private static Optional<Platform> byName(TracedSystem system) {
        Matcher device = DEVICE.matcher(system.fingerprint);
        List<String> names = List.of(system.socModel, device.lookingAt() ? device.group(1) : "");
        return Platforms.bundledNames().stream()
                .filter(board -> NAMES.containsKey(board)
                        && names.stream().anyMatch(name -> name.matches("(?i)" + NAMES.get(board))))
                .findFirst()
                .map(Platforms::bundled);
    }

    private static Optional<Platform> byFrequencies(Recording recording, List<ClockDomain> clocks, int cpus) {
        Set<Integer> seen =
                clocks.stream().flatMap(clock -> clock.frequencies().stream()).collect(Collectors.toSet());
        int evidence = seen.size();
        if (evidence < FEWEST_FREQUENCIES || seen.stream().allMatch(khz -> khz % ROUND_KHZ == 0)) {
            return Optional.empty();
        }
        boolean mayHaveMore = recording.system().cpuCount() == 0 && evidence >= FEWEST_WITH_CPUS_UNSEEN;
        List<Platform> fitting = Platforms.bundledNames().stream()
                .map(Platforms::bundled)
                .filter(board -> mayHaveMore
                        ? board.cpus().size() >= cpus && board.cpus().size() <= 2 * cpus
                        : board.cpus().size() == cpus)
                .filter(board -> recording.system().machine.isEmpty()
                        || board.architecture().equals(DerivedBoard.architectureOf(recording.system())))
                .filter(board -> clocks.stream().allMatch(clock -> has(board, clock)))
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private static boolean has(Platform board, ClockDomain clock) {
        return clock.frequencies().isEmpty()
                || board.frequencyDomain(clock.cpus().get(0))
                        .filter(domain -> domain.cpus().containsAll(clock.cpus()))
                        .map(domain -> domain.points().stream()
                                .map(OperatingPoint::khz)
                                .toList())
                        .filter(frequencies -> frequencies.containsAll(clock.frequencies()))
                        .isPresent();
    }
}
