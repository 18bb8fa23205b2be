package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.Series;
import org.capsim.analysis.internal.account.TaskAccounts;

/**
 * Where the time of some loops, jobs or spans went.
 *
 * @param subject what is accounted for
 * @param name the span's name, or else an empty string
 * @param worstBegan when the worst of them began: the latest for its deadline, or else the longest
 * @param worst the account of that one
 * @param all the account of them all together
 */
public record Breakdown(Subject subject, String name, Duration worstBegan, TimeAccount worst, TimeAccount all) {
    /** What is accounted for. */
    public enum Subject {
        /** The {@code SCHED_DEADLINE} jobs that missed their deadline, each from its release to its end. */
        MISSED_DEADLINES,
        /** The loops that were late, each from the beginning of its period until it reached its timer. */
        LATE_LOOPS,
        /** All loops with a timer, in the same way. */
        LOOPS,
        /** The spans of one name, along their critical paths. */
        SPANS,
        /** The whole life of the task's threads, which is then also the worst. */
        LIFE
    }

    static Optional<Breakdown> of(Subject subject, String name, Series series) {
        return series.worst()
                .map(worst -> new Breakdown(
                        subject,
                        name,
                        Duration.ofNanos(worst.from()),
                        worst.tally().account(),
                        series.sum().account()));
    }

    /** Returns what there is to tell of a task, the most pressing first. */
    static List<Breakdown> of(TaskAccounts accounts) {
        List<Breakdown> all = new ArrayList<>();
        of(Subject.MISSED_DEADLINES, "", accounts.missedDeadlines).ifPresent(all::add);
        of(Subject.LATE_LOOPS, "", accounts.lateLoops).ifPresent(all::add);
        boolean late = !all.isEmpty();
        accounts.spans()
                .forEach((name, series) -> of(Subject.SPANS, name, series).ifPresent(all::add));
        if (!late) {
            TimeAccount life = accounts.life.account();
            all.add(of(Subject.LOOPS, "", accounts.loops)
                    .orElse(new Breakdown(Subject.LIFE, "", Duration.ZERO, life, life)));
        }
        return all;
    }

    /** Whether it is of something that was late. */
    public boolean isLate() {
        return subject == Subject.MISSED_DEADLINES || subject == Subject.LATE_LOOPS;
    }
}
