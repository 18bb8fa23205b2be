package org.capsim.analysis.account;

import java.util.Optional;

/**
 * What some time went on.
 *
 * @param use the way in which it passed
 * @param task the task whose time it was
 * @param subject the other task, the rule or the idle state that the use speaks of; empty if there is none
 * @param constraint what kept the task on a small CPU, held the clock down or ran out, if something did
 */
public record Expense(Use use, String task, String subject, Optional<Constraint> constraint) {
    /** Written out, as the accounts of a short run compare millions before Java has compiled a record's own comparison well. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Expense that
                && use == that.use
                && task.equals(that.task)
                && subject.equals(that.subject)
                && constraint.equals(that.constraint);
    }

    /** The usual sum of multiples of 31 would give most pairs of names like {@code t12} and {@code t21} the same few hashes. */
    @Override
    public int hashCode() {
        return (task.hashCode() * 0x9E3779B1 + subject.hashCode()) * 31 + use.hashCode() + constraint.hashCode();
    }
}
