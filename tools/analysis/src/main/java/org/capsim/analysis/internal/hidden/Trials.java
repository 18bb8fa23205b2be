package org.capsim.analysis.internal.hidden;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.api.InputException;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.kernel.Simulation;

/** Replays theories and holds them against the recording, within a fixed amount of work. */
final class Trials {
    /** The wake-ups that all replays together may take. A count, unlike a time, gives the same answer on any machine. */
    private static final long BUDGET = 360_000;

    /** Booting a board and starting a workload take as long as so many wake-ups. */
    private static final int WAKE_UPS_OF_A_START = 1500;

    private final Reconstruction trace;
    private final Simulation simulation;
    private final Levels levels;
    private final Footprints recorded;
    private final Map<Theory, List<Footprints>> replays = new HashMap<>();
    private long runsLeft;

    Trials(Reconstruction trace, Simulation simulation, Levels levels) {
        this.trace = trace;
        this.simulation = simulation;
        this.levels = levels;
        runsLeft = runsFor(trace);
        recorded = new Footprints(levels, trace.imported().threads().size());
        trace.play(recorded);
    }

    /** Returns how many replays of a trace the budget has room for. */
    static long runsFor(Reconstruction trace) {
        return BUDGET
                / (WAKE_UPS_OF_A_START
                        + trace.imported().threads().stream()
                                .mapToLong(ImportedTrace.Recorded::wakeUps)
                                .sum());
    }

    Footprints recorded() {
        return recorded;
    }

    long runsLeft() {
        return runsLeft;
    }

    /** Returns a theory's replays with the first so many seeds, or nothing if the budget is spent or the theory cannot run. */
    List<Footprints> of(Theory theory, int seeds) {
        List<Footprints> known = replays.computeIfAbsent(theory, unused -> new ArrayList<>());
        if (seeds - known.size() > runsLeft) {
            return List.of();
        }
        try {
            while (known.size() < seeds) {
                runsLeft--;
                known.add(run(theory.applyTo(trace), Simulation.DEFAULT_SEED + known.size()));
            }
        } catch (InputException impossible) {
            return List.of();
        }
        return List.copyOf(known.subList(0, seeds));
    }

    /** Returns by how much a theory's replays miss the recording in some tasks. Without replays, that is infinite. */
    DoubleSummaryStatistics miss(Theory theory, int seeds, List<Integer> tasks) {
        List<Footprints> runs = of(theory, seeds);
        return (runs.isEmpty()
                        ? DoubleStream.of(Double.POSITIVE_INFINITY)
                        : runs.stream().mapToDouble(run -> recorded.distanceTo(run, tasks)))
                .summaryStatistics();
    }

    private Footprints run(Reconstruction revised, long seed) {
        Footprints replayed =
                new Footprints(levels, revised.imported().threads().size());
        Slices slices = new Slices();
        slices.add(replayed);
        slices.observe(simulation.settings(revised.settings()).seed(seed))
                .run(revised.imported().workload());
        return replayed;
    }
}
