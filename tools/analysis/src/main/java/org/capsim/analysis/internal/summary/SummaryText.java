package org.capsim.analysis.internal.summary;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.Spread;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.metric.Figure;
import org.capsim.analysis.internal.metric.NamedFigures;
import org.capsim.analysis.internal.metric.UsualFigures;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.ClusterResult.Residency;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** The summary for people. Columns that could only be empty on this board are left out. */
public final class SummaryText {
    private static final int MOST_TASKS = 100;
    private static final int MOST_TASKS_IN_SPREAD = 8;
    private static final int MOST_FREQUENCIES = 4;

    private final List<Result> results;
    private final List<String> notes;
    private final Result result;
    private final Set<String> timed;
    private final boolean energyKnown;
    private final boolean hasJobs;

    public SummaryText(List<Result> results, List<String> notes) {
        this.notes = notes;
        this.results = results;
        result = results.get(0);
        timed = Tasks.withTimer(result.workload());
        energyKnown = result.energyMj().isPresent();
        hasJobs = result.tasks().stream().anyMatch(task -> task.jobs() > 0);
    }

    public String render() {
        String heading = Format.name(result.workload()) + " on "
                + Printable.line(
                        result.topology().board() + " (" + result.topology().architecture()) + "): "
                + Format.time(result.duration()) + ", seed " + result.seed() + "\n";
        String text = String.join("\n", heading, tasks(), clusters(), SystemText.idleTable(result) + totals());
        return text + Format.paragraph("", RunRecord.of(result).text()) + (results.size() == 1 ? "" : "\n" + spread());
    }

    private String tasks() {
        if (result.tasks().isEmpty()) {
            return "No thread ran.\n";
        }
        Set<Integer> capacities = result.tasks().get(0).timeByCapacity().keySet();
        Set<Integer> tiers = capacities.size() > 1 ? capacities : Set.of();
        Table table = new Table().left("Task").left("Class").right("CPU", "time");
        table.right("Wait", "time");
        for (int capacity : tiers) {
            table.right("On capacity", Integer.toString(capacity));
        }
        table.right("Util").right("Late", "loops");
        table.right(hasJobs ? "Missed" : "", hasJobs ? "deadlines" : "");
        table.right("Wake-up latency", "median").right("Wake-up latency", "p99").right("Wake-up latency", "max");
        table.right("Migrations").right(tiers.isEmpty() ? "" : "Misfit").right(energyKnown ? "Energy" : "");
        for (TaskResult task : UsualFigures.busiest(result.tasks(), MOST_TASKS)) {
            table.row(taskRow(task, tiers));
        }
        int hidden = result.tasks().size() - MOST_TASKS;
        return table.render("") + (hidden > 0 ? "The JSON summary also has the " + hidden + " less busy tasks.\n" : "");
    }

    private List<String> taskRow(TaskResult task, Set<Integer> tiers) {
        List<String> row = new ArrayList<>();
        row.add(Format.label(task));
        row.add(task.className());
        row.add(Format.time(task.cpuTime()));
        row.add(Format.time(task.waitingTime()));
        for (int capacity : tiers) {
            row.add(task.cpuTime().isZero() ? Format.NONE : Format.share(task.shareOn(capacity)));
        }
        OptionalDouble utilization = task.utilization();
        row.add(utilization.isPresent() ? Long.toString(Math.round(utilization.getAsDouble())) : Format.NONE);
        row.add((timed.contains(task.name()) ? Long.toString(task.lateLoops()) : Format.NONE) + "/" + task.loops());
        row.add(task.jobs() > 0 ? task.missedDeadlines() + "/" + task.jobs() : hasJobs ? Format.NONE : "");
        TaskResult.Latency latency = task.wakeUpLatency();
        for (Duration time : List.of(latency.median(), latency.p99(), latency.max())) {
            row.add(latency.count() == 0 ? Format.NONE : Format.time(time));
        }
        row.add(Long.toString(task.migrations()));
        row.add(tiers.isEmpty() ? "" : Format.time(task.misfitTime()));
        row.add(energyKnown ? Format.energy(task.energyMj()) : "");
        return row;
    }

    private String clusters() {
        boolean anyEnergy = false;
        for (ClusterResult cluster : result.clusters()) {
            anyEnergy |= cluster.energyMj().isPresent();
        }
        Table table = new Table().left("Cluster").right("Capacity").right("Load");
        table.right(anyEnergy ? "Energy" : "").right("Mean clock").left("Busy time by MHz");
        for (ClusterResult cluster : result.clusters()) {
            OptionalDouble khz = cluster.meanBusyKhz();
            table.row(
                    cluster.cpus().inWords(),
                    Integer.toString(cluster.capacity()),
                    Format.share(cluster.load()),
                    anyEnergy ? Format.energy(cluster.energyMj()) : "",
                    khz.isPresent() ? Format.frequency(khz.getAsDouble()) : Format.NONE,
                    cluster.frequencies().isEmpty() ? "fixed clock" : frequencies(cluster));
        }
        return table.render("");
    }

    /** Lists the most used frequencies, slowest first. */
    private static String frequencies(ClusterResult cluster) {
        List<Residency> byUse = new ArrayList<>(cluster.frequencies());
        byUse.sort(Comparator.comparing(Residency::busyTime).reversed());
        List<Integer> mostUsedKhz =
                byUse.stream().limit(MOST_FREQUENCIES).map(Residency::khz).toList();
        double busy = (double) cluster.busyTime().toNanos();
        StringJoiner list = new StringJoiner(", ").setEmptyValue("idle");
        long rest = 0;
        for (Residency point : cluster.frequencies()) {
            long time = point.busyTime().toNanos();
            if (time > 0 && time >= busy / 200 && mostUsedKhz.contains(point.khz())) {
                list.add(Format.number(point.khz() / 1000.0) + ": " + Format.share(time / busy));
            } else {
                rest += time;
            }
        }
        return (rest > 0 ? list.add("others: " + Format.share(rest / busy)) : list).toString();
    }

    private String totals() {
        StringBuilder text = new StringBuilder();
        double seconds = result.duration().toNanos() / 1e9;
        if (!energyKnown) {
            text.append("Energy is unknown: the board has no energy model")
                    .append(
                            result.clusters().stream()
                                            .anyMatch(c -> c.energyMj().isPresent())
                                    ? " for some CPUs"
                                    : "")
                    .append(".\n");
        } else if (seconds > 0) {
            double energy = result.energyMj().orElseThrow();
            text.append("Active energy: " + Format.energy(energy) + ", a mean of " + Format.number(energy / seconds)
                    + " mW.\n");
        }
        text.append(SystemText.idleEnergy(result)).append(SystemText.throttling(result));
        if (result.topology().energyAware()) {
            double share = seconds > 0 ? result.overutilized().toNanos() / 1e9 / seconds : 0;
            text.append(
                    share == 0
                            ? "EAS is on, and the system was never over-utilized.\n"
                            : "EAS is on. It did not place tasks while the system was over-utilized, which was "
                                    + Format.share(share) + " of the time.\n");
        } else {
            String obstacle =
                    result.topology().rootDomains().get(0).easObstacle().orElse("");
            text.append(Format.paragraph("", "EAS is off: " + obstacle + "."));
        }
        NamedFigures.named("finish-time")
                .reader()
                .apply(result)
                .ifPresent(micros ->
                        text.append("The last thread finished after " + Unit.MICROSECONDS.format(micros) + ".\n"));
        result.spans()
                .forEach((span, times) -> text.append("Each " + Printable.line(span) + " of " + times.count() + " took "
                        + Format.time(times.median()) + " at the median, " + Format.time(times.p99()) + " at p99 and "
                        + Format.time(times.max()) + " at most.\n"));
        for (Map.Entry<String, Long> figure : result.pluginFigures().entrySet()) {
            text.append(Printable.line(figure.getKey()) + ": " + figure.getValue() + "\n");
        }
        notes.forEach(note -> text.append(Format.paragraph("", note)));
        return text.toString();
    }

    private String spread() {
        Table table = new Table().left("Figure");
        table.right("Mean").right("Lowest").right("Highest");
        boolean anyVaries = false;
        for (Figure figure : UsualFigures.of(result, MOST_TASKS_IN_SPREAD)) {
            Optional<Spread> spread = figure.over(results).filter(values -> values.min() < values.max());
            if (spread.isPresent()) {
                anyVaries = true;
                Unit unit = figure.unit();
                table.row(
                        figure.name(),
                        unit.format(spread.get().mean()),
                        unit.format(spread.get().min()),
                        unit.format(spread.get().max()));
            }
        }
        String seeds = Format.seeds(result.seed(), results.size());
        return anyVaries
                ? "The figures above are those of the first run. These vary over " + seeds + ":\n" + table.render("")
                : "The main figures are the same for " + seeds + ".\n";
    }
}
