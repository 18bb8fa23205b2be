package org.capsim.analysis.report.internal.finding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.capsim.analysis.report.internal.finding.FindingStats.Kind;

/** The troubles of a run so far. */
public final class FindingCollector {
    /** Plugins may invent rules, and traces limits, without end. FindingCollector with further grounds are not kept. */
    private static final int MOST_GROUNDS = 500;

    private final Map<FindingStats.Key, FindingStats> all = new LinkedHashMap<>();
    private final Set<String> grounds = new HashSet<>();
    private long start;

    FindingStats of(Kind kind, int subject) {
        return of(kind, subject, "", "");
    }

    /** What is not kept, as with the negative subject of a thread outside the workload, goes into a sum that nobody reads. */
    FindingStats of(Kind kind, int subject, String ground, String reason) {
        FindingStats.Key key = new FindingStats.Key(kind, subject, ground, reason);
        return hasRoomFor(ground + reason) && subject >= 0
                ? all.computeIfAbsent(key, FindingStats::new)
                : new FindingStats(key);
    }

    /** Late loops and the like have no ground, and must never be crowded out. */
    private boolean hasRoomFor(String ground) {
        if (ground.isEmpty()) {
            return true;
        }
        if (grounds.size() < MOST_GROUNDS) {
            grounds.add(ground);
        }
        return grounds.contains(ground);
    }

    /** Forgets all so far. Of what is under way, only the rest will count. */
    public void startAt(long time) {
        all.clear();
        start = time;
    }

    long start() {
        return start;
    }

    public boolean includeMisfits() {
        return !ranked(Kind.MISFIT).isEmpty();
    }

    /** Returns the troubles of a kind, gravest first. */
    List<FindingStats> ranked(Kind kind) {
        List<FindingStats> ranked = new ArrayList<>();
        for (FindingStats stats : all.values()) {
            if (stats.key.kind() == kind) {
                ranked.add(stats);
            }
        }
        ranked.sort(Comparator.comparingLong(FindingStats::gravity).reversed());
        return ranked;
    }

    /** Returns the times to which the findings would link if the run ended now. */
    public List<Long> moments() {
        List<Long> moments = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<FindingStats> ranked = ranked(kind);
            for (FindingStats stats : ranked.subList(0, Math.min(kind.mostFindings(), ranked.size()))) {
                Moment moment = stats.moment();
                moments.addAll(List.of(moment.from(), moment.focus(), moment.to()));
            }
        }
        return moments;
    }
}
