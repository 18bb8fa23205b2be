package org.capsim.api.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One decision, as told by the code that took it.
 *
 * @param kind what was decided
 * @param task the thread concerned; for a frequency, the one that ran on the CPU that asked for most, if any
 * @param cpu the CPU chosen; for a frequency, the one that asked for most; for a throttle, the thread's
 * @param rule a short stable name to group decisions by, such as {@code energy} or {@code misfit}
 * @param reason one plain sentence; it is the same for all decisions of a rule, the numbers being in the figures
 * @param kernelFunction where Linux takes the decision, or an empty string
 * @param figures the numbers that the rule looked at
 * @param candidates the CPUs that the rule weighed
 */
public record Decision(
        Kind kind,
        @Nullable TaskView task,
        int cpu,
        String rule,
        String reason,
        String kernelFunction,
        List<Figure> figures,
        List<Candidate> candidates) {

    /** Copies the lists. */
    public Decision {
        figures = List.copyOf(figures);
        candidates = List.copyOf(candidates);
    }

    /** What a decision is about. */
    public enum Kind {
        /** The CPU for a thread that wakes or is new. */
        PLACEMENT,
        /** The move of a runnable thread to another CPU. */
        MIGRATION,
        /** A change of frequency. */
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
    public record Figure(String name, long value) {}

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
