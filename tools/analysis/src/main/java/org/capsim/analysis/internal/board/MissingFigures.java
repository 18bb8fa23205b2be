package org.capsim.analysis.internal.board;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.chip.Completion;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OppTable;
import org.capsim.api.board.Platform;

/** Says which figures a board lacks, and how a user can give them. */
public final class MissingFigures {
    private MissingFigures() {}

    /** Returns the advice for a board, best first. */
    public static List<String> of(Platform board) {
        List<String> advice = new ArrayList<>();
        revision(board).ifPresent(advice::add);
        Optional<Completion> completion = lacksEnergy(board) ? Completion.fromBundled(board) : Optional.empty();
        completion.ifPresent(found ->
                advice.add("the bundled board " + found.donorName() + " has the same chip; add --complete-from "
                        + found.donorName() + " to take what is missing from there: " + found.taken()));
        if (advice.isEmpty()) {
            frequencies(board).ifPresent(advice::add);
            power(board).ifPresent(advice::add);
        }
        return advice;
    }

    /** Returns a board's own notes and, if it describes a real chip, the advice. An invented board lacks nothing. */
    public static List<String> withNotes(Platform board) {
        List<String> all = new ArrayList<>(board.notes());
        if (!board.compatible().isEmpty()
                || !board.oppTables().isEmpty()
                || !board.notes().isEmpty()) {
            all.addAll(of(board));
        }
        return all;
    }

    private static boolean lacksEnergy(Platform board) {
        return !board.unclockedCpus().isEmpty()
                || board.frequencyDomains().stream().anyMatch(domain -> !domain.hasPower());
    }

    private static Optional<String> revision(Platform board) {
        List<OppTable.Entry> bound = board.oppTables().stream()
                .filter(table -> table.revision().isEmpty())
                .flatMap(table -> table.entries().stream())
                .filter(entry -> !entry.supportedHw().isEmpty())
                .toList();
        return bound.isEmpty()
                ? Optional.empty()
                : Optional.of("left out " + Format.count(bound.size(), "operating point")
                        + " with opp-supported-hw, as only the chip's fuses tell its revision; give that as a mask for each level, as in --board opp-supported-hw="
                        + likelyRevision(bound));
    }

    /** Returns a revision that enables the most points; the shortest list of masks shows how many levels there are. */
    private static String likelyRevision(List<OppTable.Entry> bound) {
        int levels = bound.stream()
                .mapToInt(entry -> entry.supportedHw().size())
                .min()
                .orElseThrow();
        return IntStream.range(0, levels)
                .mapToObj(level -> IntStream.range(0, Integer.SIZE)
                        .mapToObj(bit -> 1 << bit)
                        .max(Comparator.comparingLong(mask -> bound.stream()
                                .filter(entry -> (entry.supportedHw().get(level) & mask) != 0)
                                .count()))
                        .orElseThrow())
                .map(mask -> "0x" + Integer.toHexString(mask))
                .collect(Collectors.joining("+"));
    }

    private static Optional<String> frequencies(Platform board) {
        CpuSet unclocked = board.unclockedCpus();
        if (unclocked.isEmpty()) {
            return Optional.empty();
        }
        BoardCpu first = board.cpus().get(unclocked.get(0));
        CpuSet alike = CpuSet.of(unclocked.stream()
                .filter(cpu -> isAlike(board.cpus().get(cpu), first))
                .toArray());
        return Optional.of("if firmware supplies the frequencies of " + unclocked.inWords()
                + ", capture the running board's /sys, or give those of each clock, as in --board cpu" + alike
                + ".khz=600000+1200000+1800000, or only its top-khz");
    }

    private static boolean isAlike(BoardCpu one, BoardCpu other) {
        return one.place().cluster() == other.place().cluster()
                && one.coreType().equals(other.coreType())
                && one.capacityDmipsMhz().equals(other.capacityDmipsMhz());
    }

    private static Optional<String> power(Platform board) {
        List<FrequencyDomain> lacking = board.frequencyDomains().stream()
                .filter(domain -> !domain.hasPower() && !domain.hasCosts())
                .toList();
        if (lacking.isEmpty()) {
            return Optional.empty();
        }
        FrequencyDomain first = lacking.get(0);
        CpuSet alike = lacking.stream()
                .filter(domain -> domain.points().equals(first.points()))
                .map(FrequencyDomain::cpus)
                .reduce(CpuSet.EMPTY, CpuSet::or);
        boolean hasCoefficient =
                board.cpus().get(alike.get(0)).dynamicPowerCoefficient().isPresent();
        if (hasCoefficient && first.hasVoltages()) {
            return Optional.of("the dynamic-power-coefficient and voltages of " + alike.inWords()
                    + " give no power that Linux's energy model accepts; check their units");
        }
        StringJoiner missing = new StringJoiner(" or ");
        StringJoiner flags = new StringJoiner(" ");
        if (!first.hasVoltages()) {
            missing.add("voltages (opp-microvolt)");
            flags.add("--board cpu" + alike + ".microvolts=600000+1000000");
        }
        if (!hasCoefficient) {
            missing.add("dynamic-power-coefficient");
            flags.add("--board cpu" + alike + ".dynamic-power-coefficient=100");
        }
        return Optional.of("there is no energy model, as the board gives no " + missing + " for " + alike.inWords()
                + "; give each cluster's, as in " + flags + ", or give its microwatts");
    }
}
