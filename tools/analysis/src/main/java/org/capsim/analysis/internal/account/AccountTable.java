package org.capsim.analysis.internal.account;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.text.Format;

/** Lays accounts side by side, one row for each expense, so that every column adds up to its last row. */
public final class AccountTable {
    private AccountTable() {}

    /** Returns rows for the worst of a series and for its mean. */
    public static List<List<String>> of(Series series, int mostParts) {
        return of(
                List.of(
                        series.worst().orElseThrow().tally().account(),
                        series.sum().account()),
                mostParts);
    }

    /** Returns rows of a mean time for each account, followed by the words for what it went on. */
    public static List<List<String>> of(List<TimeAccount> accounts, int mostParts) {
        Map<Expense, double[]> means = new LinkedHashMap<>();
        double[] totals = new double[accounts.size()];
        for (int column = 0; column < accounts.size(); column++) {
            TimeAccount account = accounts.get(column);
            for (TimeAccount.Part part : account.parts()) {
                double mean = (double) part.traced().toNanos() / (double) account.count();
                means.computeIfAbsent(part.expense(), unused -> new double[accounts.size()])[column] = mean;
                totals[column] += mean;
            }
        }
        // Tracing leaves a rounding error where it has put all of a part down to others.
        means.values().removeIf(times -> Arrays.stream(times).allMatch(nanos -> nanos < 10));
        List<Expense> expenses = new ArrayList<>(means.keySet());
        expenses.sort(Comparator.comparingDouble(
                expense -> -largestShare(Objects.requireNonNull(means.get(expense)), totals)));
        boolean severalTasks = expenses.stream().map(Expense::task).distinct().count() > 1;
        int shown = expenses.size() <= mostParts ? expenses.size() : mostParts - 1;
        List<List<String>> rows = new ArrayList<>();
        double[] rest = new double[totals.length];
        for (Expense expense : expenses) {
            double[] times = Objects.requireNonNull(means.get(expense));
            if (rows.size() < shown) {
                rows.add(row(times, (severalTasks ? expense.task() + ": " : "") + Wording.of(expense)));
            } else {
                Arrays.setAll(rest, column -> rest[column] + times[column]);
            }
        }
        if (shown < expenses.size()) {
            rows.add(row(rest, "on " + (expenses.size() - shown) + " smaller things"));
        }
        rows.add(row(totals, "in all"));
        return rows;
    }

    private static double largestShare(double[] times, double[] totals) {
        return IntStream.range(0, times.length)
                .mapToDouble(column -> times[column] == 0 ? 0 : times[column] / totals[column])
                .max()
                .orElse(0);
    }

    private static List<String> row(double[] times, String words) {
        List<String> cells = new ArrayList<>();
        for (double nanos : times) {
            cells.add(nanos == 0 ? Format.NONE : Format.time(Math.round(nanos)));
        }
        cells.add(words);
        return cells;
    }
}
