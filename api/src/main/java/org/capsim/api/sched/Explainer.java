package org.capsim.api.sched;

import java.util.List;
import org.capsim.api.event.Cause;
import org.jspecify.annotations.Nullable;

/**
 * Lets deciding code say why. Note figures and candidates, then end with {@link #decided}. While nobody listens every
 * call returns at once; guard with {@link #wanted} only what is costly to work out.
 */
public interface Explainer {
    /** Whether anybody listens. */
    boolean wanted();

    /** Notes a number that the coming decision rests on. */
    void figure(String name, long value);

    /** Notes a CPU that was weighed, or revises the verdict on it. */
    void candidate(int cpu, String verdict);

    /** Notes a number about a CPU that was weighed. */
    void figure(int cpu, String name, long value);

    /** Notes something that binds the coming decision. Note the weightiest first. */
    default void cause(Cause cause) {}

    /**
     * Returns whom a CPU's utilization, clamps, reservations, real-time demand or I/O boost belong to, the weightiest
     * first. It is empty for any other kind, and while nobody listens.
     */
    default List<Cause> behind(int cpu, Cause.Kind kind) {
        return List.of();
    }

    /** Forgets the notes, because no decision came of them. */
    void discard();

    /**
     * Tells a decision with the notes so far. For a placement or a migration, the task's clamps are added and, if its
     * class tracks load, its utilization.
     *
     * @return {@code cpu}, so that a choice can be explained and returned in one statement
     */
    int decided(Rule rule, @Nullable Task task, int cpu);
}
