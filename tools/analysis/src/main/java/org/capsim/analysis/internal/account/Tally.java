package org.capsim.analysis.internal.account;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** Adds time up by what it went on. */
public final class Tally {
    /** Beyond this many expenses, new ones lose their subject and their constraint. */
    private static final int MOST_EXPENSES = 500;

    private static final class Sum {
        long nanos;
        long traced;
        long largestPiece;
        long moment;
        String thread = "";
        String rule = "";
    }

    private final Map<Expense, Sum> sums = new LinkedHashMap<>();
    private long count;
    private long allowedNs;
    private @Nullable Tally usual;

    /** Counts a loop with its period or, with 0, something that has none. */
    void count(long periodNs) {
        count++;
        allowedNs += periodNs;
    }

    /** Has the account held against those that are on time, to which more may yet be added. */
    public void holdAgainst(Tally onTime) {
        usual = onTime;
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
        if (other.count > 0 && (count == 0 || other.usual == null)) {
            // A sum that has anything on time in it is held against nothing.
            usual = other.usual;
        }
        count += other.count;
        allowedNs += other.allowedNs;
        other.sums.forEach((expense, theirs) -> {
            Sum sum = sumFor(expense);
            sum.nanos += theirs.nanos;
            sum.traced += theirs.traced;
            notePiece(sum, theirs.largestPiece, theirs.moment, theirs.thread, theirs.rule);
        });
    }

    /** Puts some of an expense's time down to the causes that pass a test, each getting a multiple of what it has. */
    void trace(Expense expense, Tally causes, Predicate<Expense> test, double multiple) {
        causes.sums.forEach((cause, theirs) -> {
            long nanos = (long) (multiple * (double) theirs.traced);
            if (nanos > 0 && test.test(cause)) {
                sumFor(expense).traced -= nanos;
                Sum sum = sumFor(cause);
                sum.traced += nanos;
                notePiece(sum, Math.min(nanos, theirs.largestPiece), theirs.moment, theirs.thread, theirs.rule);
            }
        });
    }

    /** Adds time to the part of another account, and keeps that part's moment. */
    void add(TimeAccount.Part part, long nanos) {
        add(
                part.expense(),
                nanos,
                part.moment().toNanos(),
                part.thread(),
                part.rule().orElse(""));
    }

    /** Adds another tally, stretched or shrunk to a length. */
    void inherit(Tally other, long length) {
        double multiple = (double) length / (double) Math.max(1, other.length());
        other.sums.forEach((expense, theirs) ->
                add(expense, (long) (multiple * (double) theirs.nanos), theirs.moment, theirs.thread, theirs.rule));
    }

    long length() {
        long length = 0;
        for (Sum sum : sums.values()) {
            length += sum.nanos;
        }
        return length;
    }

    private void add(Expense expense, long nanos, long moment, String thread, String rule) {
        if (nanos > 0) {
            Sum sum = sumFor(expense);
            sum.nanos += nanos;
            sum.traced += nanos;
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
        Sum known = sums.get(expense);
        if (known != null) {
            return known;
        }
        Expense key = sums.size() < MOST_EXPENSES
                ? expense
                : new Expense(expense.use(), expense.task(), "other tasks", Optional.empty());
        return sums.computeIfAbsent(key, unused -> new Sum());
    }

    void clear() {
        sums.clear();
        count = 0;
        allowedNs = 0;
        usual = null;
    }

    long timeOn(Expense expense) {
        Sum sum = sums.get(expense);
        return sum == null ? 0 : sum.traced;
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
        Optional<Tally> onTime = Optional.ofNullable(usual).filter(tally -> tally.count > 0);
        sums.forEach((expense, sum) -> parts.add(new TimeAccount.Part(
                expense,
                Duration.ofNanos(sum.nanos),
                Duration.ofNanos(sum.moment),
                sum.thread,
                Optional.of(sum.rule).filter(rule -> !rule.isEmpty()),
                Duration.ofNanos(sum.traced),
                onTime.map(tally -> forAsMany(tally, tally.timeOn(expense))).orElse(Duration.ZERO))));
        parts.sort(Comparator.comparing(TimeAccount.Part::time).reversed());
        return new TimeAccount(
                count,
                allowedNs > 0 ? Optional.of(Duration.ofNanos(allowedNs)) : Optional.empty(),
                parts,
                onTime.map(tally -> forAsMany(tally, tally.length())));
    }

    private Duration forAsMany(Tally other, long nanos) {
        return Duration.ofNanos((long) ((double) nanos * (double) count / (double) other.count));
    }
}
