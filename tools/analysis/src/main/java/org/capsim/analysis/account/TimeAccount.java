package org.capsim.analysis.account;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Where the time of some loops, some spans or a thread's life went. The parts add up to the length.
 *
 * @param count how many loops, spans or threads are summed up
 * @param allowed for loops, the sum of their periods
 * @param parts the parts, the largest first
 * @param usualLength how long as many that are on time take; empty if there are none, or these are not late
 */
public record TimeAccount(long count, Optional<Duration> allowed, List<Part> parts, Optional<Duration> usualLength) {
    /** What is less than one part in this many is not the cause of anything. */
    private static final int SLIGHT = 20;

    /** Copies the parts. */
    public TimeAccount {
        parts = List.copyOf(parts);
    }

    /** Makes an account with nothing to hold it against. */
    public TimeAccount(long count, Optional<Duration> allowed, List<Part> parts) {
        this(count, allowed, parts, Optional.empty());
    }

    /**
     * All the time that went on one thing.
     *
     * @param expense what it went on
     * @param time how much there was
     * @param moment when the largest piece of it began
     * @param thread whose that piece was
     * @param rule the rule that had chosen the CPU or the frequency for that piece, if one of them is the expense
     * @param traced the time once a backlog is put down to what built it up, and a wait for another thread to what held that thread up; these add up to the length too
     * @param usual the traced time of as many that are on time
     */
    public record Part(
            Expense expense,
            Duration time,
            Duration moment,
            String thread,
            Optional<String> rule,
            Duration traced,
            Duration usual) {
        /** Makes a part that is its own cause, with nothing to hold it against. */
        public Part(Expense expense, Duration time, Duration moment, String thread, Optional<String> rule) {
            this(expense, time, moment, thread, rule, time, Duration.ZERO);
        }

        private long excess() {
            return traced.toNanos() - usual.toNanos();
        }
    }

    /** Returns the sum of the parts. */
    public Duration length() {
        return parts.stream().map(Part::time).reduce(Duration.ZERO, Duration::plus);
    }

    /**
     * Returns what made the difference: the part that exceeds its usual time by most. If nothing was on time, the task's own work
     * and sleep count only as far as they overrun the period. Slowdowns count towards work that would clearly overrun at any speed.
     */
    public Optional<Part> mainCause() {
        Optional<Part> own = largest(Use::isOwn);
        long ownWeight = ownWeight(own.map(Part::excess).orElse(0L));
        return largest(use -> !use.isOwn() && use != Use.BACKLOG && use != Use.UNKNOWN)
                .filter(imposed -> imposed.excess() >= ownWeight || own.isEmpty())
                .or(() -> own);
    }

    /** Returns the excess from which something else is more of a cause than what the workload asks for itself. */
    private long ownWeight(long largestExcess) {
        if (allowed.isEmpty()) {
            return usualLength.isPresent() ? largestExcess : length().toNanos() / SLIGHT;
        }
        long period = allowed.get().toNanos();
        long overrun = sum(Use::isOwn, part -> part.time().toNanos()) - period;
        long slowdowns = overrun > period / SLIGHT
                ? sum(use -> use.isRunning() && !use.isOwn(), part -> Math.max(0, part.excess()))
                : 0;
        long inherited =
                sum(Use::isOwn, part -> part.traced().toNanos() - part.time().toNanos());
        return slowdowns + (usualLength.isPresent() ? largestExcess : Math.max(0, overrun) + inherited);
    }

    private Optional<Part> largest(Predicate<Use> test) {
        Part largest = null;
        for (Part part : parts) {
            if (test.test(part.expense().use()) && (largest == null || part.excess() > largest.excess())) {
                largest = part;
            }
        }
        return Optional.ofNullable(largest);
    }

    private long sum(Predicate<Use> test, ToLongFunction<Part> amount) {
        long sum = 0;
        for (Part part : parts) {
            sum += test.test(part.expense().use()) ? amount.applyAsLong(part) : 0;
        }
        return sum;
    }
}
