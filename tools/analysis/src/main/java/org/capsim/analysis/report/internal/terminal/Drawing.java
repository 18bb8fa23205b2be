package org.capsim.analysis.report.internal.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.report.internal.overview.ColumnMeans;
import org.capsim.analysis.report.internal.overview.Occupancy;
import org.capsim.analysis.report.internal.overview.Overview;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Draws an {@link Overview} with one character for each column. */
public final class Drawing {
    public static final int COLUMNS = 80;
    private static final int COLUMNS_A_TICK = 20;
    private static final int LABEL_WIDTH = 12;
    private static final int LETTERS = 26;

    private final Overview overview;
    private final Result result;
    private final long end;
    private final int columns;
    private final char[] letterOfTask;
    private final List<String> legend = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    public Drawing(Overview overview, Result result) {
        this.overview = overview;
        this.result = result;
        end = result.duration().toNanos();
        columns = overview.grid().columnsUntil(end);
        letterOfTask = new char[result.workload().tasks().size()];
    }

    public String render() {
        if (columns == 0) {
            return "The run took no time, so there is no timeline.\n";
        }
        handOutLetters();
        axis();
        result.clusters().forEach(this::cluster);
        marks("late loops", overview.late(), "!");
        marks("over-util.", overview.overutilized(), "#");
        String width = Format.time(overview.grid().widthNs());
        String key = "A column is " + width + ". A letter is the task with most of the CPU's busy time, in capitals"
                + " if the CPU was busy for over half of the column. Other or several tasks are + and *, and idle"
                + " is a dot." + (overview.clocks.isEmpty() ? "" : " The clock goes from 0 (lowest) to 9 (top).");
        return text + "\n" + Format.paragraph("", String.join(", ", legend)) + Format.paragraph("", key);
    }

    /** Gives the busiest tasks a letter each, from their own names where one is free. */
    private void handOutLetters() {
        List<String> names =
                result.workload().tasks().stream().map(TaskSpec::name).toList();
        List<TaskResult> busiest = new ArrayList<>(result.tasks());
        busiest.sort(Comparator.comparing(TaskResult::cpuTime).reversed());
        StringBuilder free = new StringBuilder("abcdefghijklmnopqrstuvwxyz");
        for (TaskResult task : busiest.subList(0, Math.min(LETTERS, busiest.size()))) {
            int at = task.name()
                    .chars()
                    .map(c -> free.indexOf(Character.toString(Character.toLowerCase(c))))
                    .filter(found -> found >= 0)
                    .findFirst()
                    .orElse(0);
            letterOfTask[names.indexOf(task.name())] = free.charAt(at);
            legend.add(free.charAt(at) + ": " + Printable.line(task.name()));
            free.deleteCharAt(at);
        }
    }

    private void axis() {
        StringBuilder ticks = new StringBuilder();
        for (int column = 0; column < columns; column += COLUMNS_A_TICK) {
            String time =
                    column == 0 ? "0" : Format.time(column * overview.grid().widthNs());
            ticks.append(padded("|" + time, COLUMNS_A_TICK));
        }
        line("Timeline", ticks.toString());
    }

    private void cluster(ClusterResult cluster) {
        Overview.Clock clock = overview.clockOf(cluster.cpus().get(0));
        String range = clock == null ? "fixed clock" : range(clock.policy);
        text.append(cluster.cpus().inWords() + ": capacity " + cluster.capacity() + ", " + range + "\n");
        cluster.cpus().stream().forEach(cpu -> row("  CPU " + cpu, column -> cell(overview.cpus.get(cpu), column)));
        if (clock != null) {
            double[] khz = clock.realKhz.means(end);
            row("  clock", column -> digit(khz[column], clock.policy));
        }
    }

    private String cell(Occupancy cpu, int column) {
        double share = cpu.share(column, end);
        int task = cpu.mainTask(column);
        if (share == 0) {
            return ".";
        }
        if (task == Occupancy.NO_TASK || letterOfTask[task] == 0) {
            return share > 0.5 ? "*" : "+";
        }
        return Character.toString(share > 0.5 ? Character.toUpperCase(letterOfTask[task]) : letterOfTask[task]);
    }

    private void marks(String label, ColumnMeans level, String mark) {
        double[] means = level.means(end);
        if (Arrays.stream(means).anyMatch(mean -> mean > 0)) {
            row(label, column -> means[column] > 0 ? mark : " ");
        }
    }

    private void row(String label, IntFunction<String> cell) {
        StringBuilder cells = new StringBuilder();
        for (int column = 0; column < columns; column++) {
            cells.append(cell.apply(column));
        }
        line(label, cells.toString());
    }

    private void line(String label, String cells) {
        text.append((padded(label, LABEL_WIDTH) + cells).stripTrailing()).append('\n');
    }

    private static String digit(double khz, FrequencyPolicy policy) {
        int lowest = policy.states().get(0).khz();
        int span = policy.maxKhz() - lowest;
        return Long.toString(span == 0 ? 9 : Math.max(0, Math.round(9 * (khz - lowest) / span)));
    }

    private static String range(FrequencyPolicy policy) {
        String top = Format.frequency(policy.maxKhz());
        return policy.states().size() == 1
                ? top
                : Format.number(policy.states().get(0).khz() / 1000.0) + " to " + top;
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
