package org.capsim.analysis.report.internal.finding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.capsim.analysis.report.internal.finding.Trouble.Kind;

/** The troubles of a run so far. */
public final class Troubles {
    /** Plugins may invent rules, and traces limits, without end. Troubles with further grounds are not kept. */
    private static final int MOST_GROUNDS = 500;

    private final Map<Trouble.Key, Trouble> troubles = new LinkedHashMap<>();
    private final Set<String> grounds = new HashSet<>();

    Trouble of(Kind kind, int subject) {
        return of(kind, subject, "", "");
    }

    /** What is not kept, as with the negative subject of a thread outside the workload, goes into a sum that nobody reads. */
    Trouble of(Kind kind, int subject, String ground, String reason) {
        Trouble.Key key = new Trouble.Key(kind, subject, ground, reason);
        return hasRoomFor(ground + reason) && subject >= 0
                ? troubles.computeIfAbsent(key, Trouble::new)
                : new Trouble(key);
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

    public boolean includeMisfits() {
        return !ranked(Kind.MISFIT).isEmpty();
    }

    /** Returns the troubles of a kind, gravest first. */
    List<Trouble> ranked(Kind kind) {
        List<Trouble> ranked = new ArrayList<>();
        for (Trouble trouble : troubles.values()) {
            if (trouble.key.kind() == kind) {
                ranked.add(trouble);
            }
        }
        ranked.sort(Comparator.comparingLong(Trouble::gravity).reversed());
        return ranked;
    }

    /** Returns the times to which the findings would link if the run ended now. */
    public List<Long> moments() {
        List<Long> moments = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Trouble> ranked = ranked(kind);
            for (Trouble trouble : ranked.subList(0, Math.min(kind.mostFindings(), ranked.size()))) {
                Moment moment = trouble.moment();
                moments.addAll(List.of(moment.from(), moment.focus(), moment.to()));
            }
        }
        return moments;
    }
}
