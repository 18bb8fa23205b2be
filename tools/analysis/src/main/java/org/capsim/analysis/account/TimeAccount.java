package org.capsim.analysis.account;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Where the time of some loops, some spans or a thread's life went. The parts add up to the length.
 *
 * @param count how many loops, spans or threads are summed up
 * @param allowed for loops, the sum of their periods
 * @param parts the parts, the largest first
 */
public record TimeAccount(long count, Optional<Duration> allowed, List<Part> parts) {
    /** Without a period to go by, what costs less than one part in this many is not the cause of anything. */
    private static final int SLIGHT = 20;

    /** Copies the parts. */
    public TimeAccount {
        parts = List.copyOf(parts);
    }

    /**
     * All the time that went on one thing.
     *
     * @param expense what it went on
     * @param time how much there was
     * @param moment when the largest piece of it began
     * @param thread whose that piece was
     * @param rule the rule that had chosen the CPU or the frequency for that piece, if one of them is the expense
     */
    public record Part(Expense expense, Duration time, Duration moment, String thread, Optional<String> rule) {}

    /** Returns the sum of the parts. */
    public Duration length() {
        return parts.stream().map(Part::time).reduce(Duration.ZERO, Duration::plus);
    }

    /**
     * Returns the cause that cost the most. That is the task's own work or sleep only if nothing else could have helped,
     * because it alone overruns the period or because the rest is slight.
     */
    public Optional<Part> mainCause() {
        List<Part> own =
                parts.stream().filter(part -> part.expense().use().isOwn()).toList();
        Duration ownTime = own.stream().map(Part::time).reduce(Duration.ZERO, Duration::plus);
        boolean overruns = allowed.isPresent() && ownTime.compareTo(allowed.get()) > 0;
        Duration least = allowed.isPresent() ? Duration.ZERO : length().dividedBy(SLIGHT);
        return parts.stream()
                .filter(part -> !overruns && isImposed(part.expense().use()))
                .filter(part -> part.time().compareTo(least) >= 0)
                .findFirst()
                .or(() -> own.stream().findFirst());
    }

    private static boolean isImposed(Use use) {
        return !use.isOwn() && use != Use.BACKLOG && use != Use.UNKNOWN;
    }
}
