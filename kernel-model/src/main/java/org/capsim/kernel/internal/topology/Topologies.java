package org.capsim.kernel.internal.topology;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.internal.plugin.BuiltExtension;
import org.jspecify.annotations.Nullable;

/**
 * Boots a board once for all runs that would boot it alike, such as the points of a sweep. A topology is immutable, so
 * runs and threads can share it. It is kept for as long as its board is in use.
 */
public final class Topologies {
    /** A sweep may give a board any number of topologies, and a large one takes megabytes. */
    private static final int MOST_FOR_A_BOARD = 16;

    /** Oldest first. Boards are found by identity, as comparing their content would cost about as much as a boot. */
    private static final List<Entry> KNOWN = new ArrayList<>();

    /** All besides the board that a topology is built from. */
    private record Terms(
            Settings settings, ArchitectureTraits architecture, Map<CpuSet, String> unpredictableGovernors) {}

    private record Entry(WeakReference<Platform> board, Terms terms, Topology topology, Set<String> optionsRead) {}

    private Topologies() {}

    /**
     * Returns the board as Linux sees it under the settings.
     *
     * @param unpredictableGovernors by the CPUs of its policy, each governor whose frequency EAS cannot foretell
     * @param watcher hears the name of each option that has been read for the topology
     * @throws org.capsim.api.InputException if the settings do not fit the board
     */
    public static Topology of(
            Platform board,
            Settings settings,
            BuiltExtension<Architecture> architecture,
            Map<CpuSet, String> unpredictableGovernors,
            Consumer<String> watcher) {
        SettingsCheck.against(board, settings.watchedBy(watcher));
        Terms terms = new Terms(
                thoseThatShape(settings),
                ArchitectureTraits.of(architecture, board.cpus().size()),
                unpredictableGovernors);
        Entry entry = find(board, terms);
        if (entry == null) {
            Set<String> optionsRead = new HashSet<>();
            Topology topology = TopologyBuilder.build(
                    board, terms.settings().watchedBy(optionsRead::add), terms.architecture(), unpredictableGovernors);
            entry = new Entry(new WeakReference<>(board), terms, topology, optionsRead);
            keep(board, entry);
        }
        entry.optionsRead().forEach(watcher);
        return entry.topology();
    }

    /** The builder sees no other settings, so it cannot come to depend on one that the terms lack. */
    private static Settings thoseThatShape(Settings all) {
        Settings shaping = Settings.DEFAULT
                .withGovernor(all.governor())
                .withCpusets(all.cpusets())
                .withOffline(all.offline());
        String idleGovernor = all.decisions().get(ExtensionPoint.CPUIDLE.name());
        if (idleGovernor != null) {
            shaping = shaping.withDecision(ExtensionPoint.CPUIDLE.name(), idleGovernor);
        }
        for (Option<?> option : TopologyBuilder.OPTIONS) {
            String value = all.options().get(option.name());
            shaping = value == null ? shaping : shaping.withOption(option.name(), value);
        }
        return shaping;
    }

    private static synchronized @Nullable Entry find(Platform board, Terms terms) {
        for (Entry entry : KNOWN) {
            if (entry.board().refersTo(board) && entry.terms().equals(terms)) {
                return entry;
            }
        }
        return null;
    }

    private static synchronized void keep(Platform board, Entry newest) {
        KNOWN.add(newest);
        int kept = 0;
        for (int i = KNOWN.size() - 1; i >= 0; i--) {
            WeakReference<Platform> owner = KNOWN.get(i).board();
            if (owner.refersTo(null) || (owner.refersTo(board) && ++kept > MOST_FOR_A_BOARD)) {
                KNOWN.remove(i);
            }
        }
    }
}
