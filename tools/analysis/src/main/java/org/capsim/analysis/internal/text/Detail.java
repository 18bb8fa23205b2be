package org.capsim.analysis.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** How much a text for people says. */
public enum Detail {
    /** The answer and what it rests on, within one screen. */
    BRIEF,
    FULL;

    /** With a few warnings above them, they fit 35. */
    private static final int MOST_LINES = 31;

    private static final String THE_REST = "--details shows the rest.\n";

    public <T> T pick(T brief, T full) {
        return this == BRIEF ? brief : full;
    }

    /** Returns a text that a brief one goes without. */
    public String extra(String text) {
        return pick("", text);
    }

    /** Whether some sections would all be part of a brief text. */
    public static boolean fit(List<String> sections) {
        return joined(sections).lines().count() + 2 <= MOST_LINES;
    }

    /** Joins sections, the weightiest first. A brief text has the first, and as many of the others as there is room for. */
    public String join(List<String> sections) {
        List<String> kept = new ArrayList<>();
        for (String section : sections) {
            kept.add(section);
            if (this == BRIEF && kept.size() > 1 && !fit(kept)) {
                kept.remove(kept.size() - 1);
            }
        }
        kept.add(pick(THE_REST, ""));
        return joined(kept);
    }

    private static String joined(List<String> sections) {
        return sections.stream().filter(section -> !section.isEmpty()).collect(Collectors.joining("\n"));
    }
}
