package org.capsim.api.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One decision, as told by the code that took it.
 *
 * @param kind what was decided
 * @param task the thread concerned; for a frequency, the one on whose behalf it is set, if any
 * @param cpu the CPU chosen; for a frequency, the one that asked for most; for a throttle, the thread's
 * @param rule a short stable name to group decisions by, such as {@code energy} or {@code misfit}
 * @param reason one plain sentence; it is the same for all decisions of a rule, the numbers being in the figures
 * @param kernelFunction where Linux takes the decision, or an empty string
 * @param figures the numbers that the rule looked at
 * @param candidates the CPUs that the rule weighed
 * @param causes what bound the decision, the weightiest first; empty if the rule says it all
 * @param overruled whether a plugin then chose otherwise, so that nothing came of the decision
 */
public record Decision(
        Kind kind,
        @Nullable TaskView task,
        int cpu,
        String rule,
        String reason,
        String kernelFunction,
        List<Figure> figures,
        List<Candidate> candidates,
        List<Cause> causes,
        boolean overruled) {

    /** Copies the lists. */
    public Decision {
        figures = List.copyOf(figures);
        candidates = List.copyOf(candidates);
        causes = List.copyOf(causes);
    }

    /** Describes a decision that took effect, and has no causes beside its rule. */
    public Decision(
            Kind kind,
            @Nullable TaskView task,
            int cpu,
            String rule,
            String reason,
            String kernelFunction,
            List<Figure> figures,
            List<Candidate> candidates) {
        this(kind, task, cpu, rule, reason, kernelFunction, figures, candidates, List.of(), false);
    }

    /** What a decision is about. */
    public enum Kind {
        /** The CPU for a thread that wakes or is new. */
        PLACEMENT,
        /** The move of a runnable thread to another CPU. */
        MIGRATION,
        /** A change of frequency, or a new reason for the one that is kept. */
        FREQUENCY,
        /** A runnable thread is held back. */
        THROTTLE
    }

    /**
     * A named number.
     *
     * @param name what it is, such as {@code util} or {@code uclamp.min}
     * @param value the number
     */
    public record Figure(String name, long value) {
        /** The name of the frequency that a decision is the reason for. */
        public static final String KHZ = "khz";

        /** The name of the frequency that there would be without the cap, clamp or delay that holds it down. */
        public static final String UNLIMITED_KHZ = "unlimited_khz";
    }

    /**
     * A CPU that was weighed.
     *
     * @param cpu the CPU
     * @param verdict a few words on what the rule made of it
     * @param figures its numbers, such as capacity and energy cost
     */
    public record Candidate(int cpu, String verdict, List<Figure> figures) {
        /** Copies the figures. */
        public Candidate {
            figures = List.copyOf(figures);
        }
    }
}
