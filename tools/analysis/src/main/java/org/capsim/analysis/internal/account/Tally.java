package org.capsim.analysis.internal.account;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.api.event.TaskView;

/** Adds time up by what it went on. */
public final class Tally {
    /** Beyond this many expenses, new ones lose their subject and their constraint. */
    private static final int MOST_EXPENSES = 500;

    private static final class Sum {
        long nanos;
        long largestPiece;
        long moment;
        String thread = "";
        String rule = "";
    }

    private final Map<Expense, Sum> sums = new LinkedHashMap<>();
    private long count;
    private long allowedNs;

    /** Counts a loop with its period or, with 0, something that has none. */
    void count(long periodNs) {
        count++;
        allowedNs += periodNs;
    }

    /** Adds as much of an interval as lies between two times. The first share takes what rounding leaves. */
    public void add(ActivityInterval interval, long notBefore, long notAfter) {
        long from = Math.max(interval.from(), notBefore);
        long length = Math.min(interval.to(), notAfter) - from;
        List<Activity.Share> shares = interval.activity().shares();
        long left = length;
        for (int i = shares.size() - 1; i >= 0 && length > 0; i--) {
            Activity.Share share = shares.get(i);
            long nanos = i == 0 ? left : (long) (share.share() * (double) length);
            left -= nanos;
            add(share.expense(), nanos, from, interval.thread().name(), share.rule());
        }
    }

    /** Adds time that no interval accounts for. */
    void add(Expense expense, long from, long to, TaskView thread) {
        add(expense, to - from, from, thread.name(), "");
    }

    public void add(Tally other) {
        count += other.count;
        allowedNs += other.allowedNs;
        other.sums.forEach((expense, theirs) -> {
            Sum sum = sumFor(expense);
            sum.nanos += theirs.nanos;
            notePiece(sum, theirs.largestPiece, theirs.moment, theirs.thread, theirs.rule);
        });
    }

    private void add(Expense expense, long nanos, long moment, String thread, String rule) {
        if (nanos > 0) {
            Sum sum = sumFor(expense);
            sum.nanos += nanos;
            notePiece(sum, nanos, moment, thread, rule);
        }
    }

    private static void notePiece(Sum sum, long nanos, long moment, String thread, String rule) {
        if (nanos > sum.largestPiece) {
            sum.largestPiece = nanos;
            sum.moment = moment;
            sum.thread = thread;
            sum.rule = rule;
        }
    }

    private Sum sumFor(Expense expense) {
        boolean full = sums.size() >= MOST_EXPENSES && !sums.containsKey(expense);
        Expense key = full ? new Expense(expense.use(), expense.task(), "other tasks", Optional.empty()) : expense;
        return sums.computeIfAbsent(key, unused -> new Sum());
    }

    long timeOn(Expense expense) {
        Sum sum = sums.get(expense);
        return sum == null ? 0 : sum.nanos;
    }

    Set<Expense> expenses() {
        return sums.keySet();
    }

    /** Whether any of the time was that of a task. */
    boolean involves(String task) {
        return sums.keySet().stream().anyMatch(expense -> expense.task().equals(task));
    }

    public TimeAccount account() {
        List<TimeAccount.Part> parts = new ArrayList<>();
        sums.forEach((expense, sum) -> parts.add(new TimeAccount.Part(
                expense,
                Duration.ofNanos(sum.nanos),
                Duration.ofNanos(sum.moment),
                sum.thread,
                Optional.of(sum.rule).filter(rule -> !rule.isEmpty()))));
        parts.sort(Comparator.comparing(TimeAccount.Part::time).reversed());
        return new TimeAccount(
                count, allowedNs > 0 ? Optional.of(Duration.ofNanos(allowedNs)) : Optional.empty(), parts);
    }
}
