package org.capsim.formats.trace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.trace.internal.board.DerivedBoard;
import org.capsim.formats.trace.internal.board.KnownBoards;
import org.capsim.formats.trace.internal.infer.TracedKernel;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Recording;

/**
 * The board on which a trace was recorded, as the trace itself shows it.
 *
 * @param derived whether it was made up from the trace, for want of a bundled board that fits
 * @param origin a sentence on how it was found
 */
record TracedBoard(Platform board, boolean derived, String origin) {
    static TracedBoard of(Recording recording, Path trace) {
        return KnownBoards.find(recording)
                .map(match -> new TracedBoard(
                        match.board(),
                        false,
                        "the board is " + match.board().name() + ", going by the trace's " + match.sign()))
                .orElseGet(() -> derive(recording, trace));
    }

    /** Warns if a trace has frequencies that the given board lacks, and is plainly that of a bundled one. */
    static void warnIfNot(Topology given, Recording recording, Assumptions assumptions) {
        boolean fits = given.policies().stream().allMatch(policy -> {
            Set<Integer> frequencies =
                    policy.states().stream().map(FrequencyPolicy.State::khz).collect(Collectors.toSet());
            return recording.cpu(policy.cpus().get(0)).khz.values().allMatch(frequencies::contains);
        });
        if (!fits) {
            KnownBoards.find(recording)
                    .map(match -> match.board().name())
                    .filter(name -> !name.equals(given.board()))
                    .ifPresent(
                            name -> assumptions.warn(
                                    "it is taken for a trace of " + given.board() + ", but looks like one of " + name
                                            + "; to run its work on another board, name both, with --recorded-on and --platform"));
        }
    }

    /** Returns the board with a first note on how it was found. */
    Platform withOriginNoted() {
        List<String> notes = new ArrayList<>(List.of(origin));
        notes.addAll(board.notes());
        return new Platform(
                board.name(),
                board.architecture(),
                board.provenance(),
                board.cpus(),
                board.frequencyDomains(),
                board.smtSpeedPercent(),
                notes,
                board.compatible(),
                board.oppTables(),
                board.thermalZones(),
                board.firmwareClocks());
    }

    private static TracedBoard derive(Recording recording, Path trace) {
        String name = Messages.oneLine(String.valueOf(trace.getFileName())).replaceFirst("(?<=.)\\..*", "");
        boolean energyAware = new TracedKernel(recording, name).isAndroid()
                || recording.system().eventNames().contains("sched_overutilized");
        return new TracedBoard(
                DerivedBoard.of(recording, name, energyAware),
                true,
                "no bundled board fits the trace, so one is derived from its CPUs and frequencies; name the real one with --platform");
    }
}
