package org.capsim.analysis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.capsim.analysis.report.Trouble.Kind;

/** The troubles of a run so far. */
final class Troubles {

    private final Map<Trouble.Key, Trouble> troubles = new LinkedHashMap<>();
    private final Numbering<String> rules = new Numbering<>();

    Trouble of(Kind kind, int subject) {
        return troubles.computeIfAbsent(new Trouble.Key(kind, subject, "", ""), Trouble::new);
    }

    Trouble of(Kind kind, int subject, String rule, String reason) {
        Trouble.Key key = new Trouble.Key(kind, subject, rule, reason);
        return rules.of(rule + reason) == 0 ? new Trouble(key) : troubles.computeIfAbsent(key, Trouble::new);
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
    List<Long> moments() {
        List<Long> moments = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Trouble> ranked = ranked(kind);
            for (Trouble trouble : ranked.subList(0, Math.min(kind.mostFindings(), ranked.size()))) {
                moments.add(trouble.worstFrom);
                moments.add(trouble.worstTo);
            }
        }
        return moments;
    }
}
