package org.capsim.analysis.internal.account;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;

/** Lays accounts side by side, one row for each expense, so that every column adds up to its last row. */
public final class AccountTable {
    /** Tracing leaves a rounding error where it has put all of a part down to others. */
    private static final double LEAST_NS = 10;

    private final List<String> titles;
    private final Map<Expense, double[]> means = new LinkedHashMap<>();
    private final double[] totals;
    private Optional<Expense> first = Optional.empty();

    /** Takes a title for each account. If the last is held against what was on time, that gets a column too. */
    public AccountTable(List<String> titles, List<TimeAccount> accounts) {
        TimeAccount last = accounts.get(accounts.size() - 1);
        this.titles = new ArrayList<>(titles);
        last.usualLength().ifPresent(length -> this.titles.add("On time"));
        totals = new double[this.titles.size()];
        for (int column = 0; column < accounts.size(); column++) {
            fill(
                    column,
                    accounts.get(column),
                    TimeAccount.Part::traced,
                    accounts.get(column).length());
        }
        if (last.usualLength().isPresent()) {
            fill(
                    accounts.size(),
                    last,
                    TimeAccount.Part::usual,
                    last.usualLength().get());
            first = last.mainCause().map(TimeAccount.Part::expense);
        }
        means.values().removeIf(times -> Arrays.stream(times).allMatch(nanos -> nanos < LEAST_NS));
        this.titles.add("Spent");
    }

    /** Returns the table of the worst of some loops or spans, and of their mean. */
    public static AccountTable ofWorstAndMean(TimeAccount worst, TimeAccount all) {
        return new AccountTable(List.of("Worst", "Mean"), List.of(worst, all));
    }

    public List<String> titles() {
        return titles;
    }

    /** Returns rows of a mean time for each column, followed by the words for what it went on. They name any task but the subject. */
    public List<List<String>> rows(int mostParts, String subject) {
        List<Expense> expenses = new ArrayList<>(means.keySet());
        expenses.sort(Comparator.comparing((Expense expense) -> !first.equals(Optional.of(expense)))
                .thenComparingDouble(expense -> -largestShare(timesOf(expense))));
        int shown = expenses.size() <= mostParts ? expenses.size() : mostParts - 1;
        List<List<String>> rows = new ArrayList<>();
        double[] rest = totals.clone();
        for (Expense expense : expenses.subList(0, shown)) {
            double[] times = timesOf(expense);
            rows.add(row(times, (expense.task().equals(subject) ? "" : expense.task() + ": ") + Wording.of(expense)));
            Arrays.setAll(rest, column -> rest[column] - times[column]);
        }
        if (shown < expenses.size() || largestShare(rest) > 0.001) {
            rows.add(row(rest, "on other things"));
        }
        rows.add(row(totals, "in all"));
        return rows;
    }

    /** Returns the same rows for a terminal. */
    public String text(int mostParts, String subject) {
        Table table = new Table();
        titles.subList(0, totals.length).forEach(table::right);
        table.left(titles.get(totals.length));
        rows(mostParts, subject).forEach(table::row);
        return table.render("  ");
    }

    private void fill(int column, TimeAccount account, Function<TimeAccount.Part, Duration> amount, Duration total) {
        double count = (double) Math.max(1, account.count());
        for (TimeAccount.Part part : account.parts()) {
            means.computeIfAbsent(part.expense(), unused -> new double[totals.length])[column] =
                    (double) amount.apply(part).toNanos() / count;
        }
        totals[column] = (double) total.toNanos() / count;
    }

    private double[] timesOf(Expense expense) {
        return Objects.requireNonNull(means.get(expense));
    }

    private double largestShare(double[] times) {
        return IntStream.range(0, times.length)
                .mapToDouble(column -> totals[column] == 0 ? 0 : times[column] / totals[column])
                .max()
                .orElse(0);
    }

    private static List<String> row(double[] times, String words) {
        List<String> cells = new ArrayList<>();
        for (double nanos : times) {
            cells.add(nanos < LEAST_NS ? Format.NONE : Format.time(Math.round(nanos)));
        }
        cells.add(words);
        return cells;
    }
}
