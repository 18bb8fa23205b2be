package org.capsim.analysis.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.capsim.analysis.internal.metric.Definition;
import org.capsim.analysis.internal.metric.Figure;
import org.capsim.analysis.internal.metric.Metrics;
import org.capsim.analysis.internal.metric.Sample;
import org.capsim.analysis.internal.metric.TaskFigures;
import org.capsim.analysis.internal.metric.UsualFigures;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.ClusterResult.Residency;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** The summary for people. Columns that could only be empty on this board are left out. */
public final class SummaryText {

    private static final int MOST_TASKS_IN_SPREAD = 8;
    private static final int MOST_FREQUENCIES = 4;

    private final List<Result> results;
    private final List<String> notes;
    private final Result result;
    private final Set<String> timed;
    private final boolean energyKnown;
    private final Detail detail;
    private final int mostTasks;

    public SummaryText(List<Result> results, List<String> notes, Detail detail) {
        this.detail = detail;
        mostTasks = detail.pick(15, 100);
        this.notes = notes;
        this.results = results;
        result = results.get(0);
        timed = Tasks.withTimer(result.workload());
        energyKnown = result.energyMj().isPresent();
    }

    /** Takes the sentence that records the run. */
    public String render(String record) {
        String heading = Format.name(result.workload()) + " on "
                + Printable.line(
                        result.topology().board() + " (" + result.topology().architecture()) + "): "
                + Format.time(result.duration()) + Format.warmUp(result) + ", seed " + result.seed()
                + (notes.isEmpty() ? "" : ", run times as on CPU " + Calibration.cpu(result)) + "\n";
        String text =
                String.join("\n", heading + tasks(), clusters(), detail.extra(SystemText.idleTable(result)) + totals());
        return text + Format.paragraph("", record) + (results.size() == 1 ? "" : "\n" + spread());
    }

    private String tasks() {
        if (result.tasks().isEmpty()) {
            return "No thread ran.\n";
        }
        Set<Integer> capacities = result.tasks().get(0).timeByCapacity().keySet();
        Set<Integer> tiers = capacities.size() > 1 ? capacities : Set.of();
        List<Definition<TaskResult>> times = List.of(Metrics.CPU_TIME, Metrics.WAIT_TIME);
        List<Definition<TaskResult>> rest = Metrics.TASK.select(
                List.of(),
                metric -> metric.hasTextColumn(result.tasks())
                        && !times.contains(metric)
                        && !(metric.equals(Metrics.MISFIT) && tiers.isEmpty()));
        Table table = new Table().left("Task").left("Class");
        times.forEach(metric -> addColumn(table, metric));
        tiers.forEach(capacity -> table.right("On capacity", Integer.toString(capacity)));
        rest.forEach(metric -> addColumn(table, metric));
        for (TaskResult task : UsualFigures.busiest(result.tasks(), mostTasks)) {
            List<String> row = new ArrayList<>(List.of(Format.label(task), task.className()));
            times.forEach(metric -> row.add(metric.text(task)));
            tiers.forEach(tier -> row.add(task.cpuTime().isZero() ? Format.NONE : Format.share(task.shareOn(tier))));
            rest.forEach(metric -> row.add(cell(metric, task)));
            table.row(row);
        }
        int hidden = result.tasks().size() - mostTasks;
        return table.render("")
                + (hidden > 0
                        ? detail.pick("--details lists more of the ", "The JSON summary also has the ") + hidden
                                + " less busy tasks.\n"
                        : "");
    }

    /** What went wrong is shown out of all that could have. */
    private String cell(Definition<TaskResult> metric, TaskResult task) {
        if (metric.equals(Metrics.LATE_LOOPS)) {
            return (timed.contains(task.name()) ? Long.toString(task.lateLoops()) : Format.NONE) + "/" + task.loops();
        }
        return metric.text(task)
                + (metric.equals(Metrics.MISSED_DEADLINES) && task.jobs() > 0 ? "/" + task.jobs() : "");
    }

    private String clusters() {
        List<Definition<ClusterResult>> metrics =
                Metrics.CLUSTER.select(List.of(Metrics.LOAD, Metrics.CLUSTER_ENERGY), metric -> true).stream()
                        .filter(metric -> metric.hasTextColumn(result.clusters()))
                        .toList();
        Table table = new Table().left("Cluster").right("Capacity");
        metrics.forEach(metric -> addColumn(table, metric));
        table.left("Busy time by MHz");
        for (ClusterResult cluster : result.clusters()) {
            List<String> row = new ArrayList<>(List.of(cluster.cpus().inWords(), Integer.toString(cluster.capacity())));
            metrics.forEach(metric -> row.add(metric.text(cluster)));
            row.add(cluster.frequencies().isEmpty() ? "fixed clock" : frequencies(cluster));
            table.row(row);
        }
        return table.render("");
    }

    private static void addColumn(Table table, Definition<?> metric) {
        metric.textTitle().ifPresent(title -> table.right(title.group(), title.text()));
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
        double seconds = result.measured().toNanos() / 1e9;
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
        String idleEnergy = SystemText.idleEnergy(result);
        text.append(result.idleEnergyMj().isPresent() ? idleEnergy : detail.extra(idleEnergy));
        text.append(SystemText.throttling(result));
        result.heat().map(SystemText::heat).ifPresent(text::append);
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
        TaskFigures.ofAll(Metrics.FINISH_TIME)
                .reader()
                .apply(result)
                .ifPresent(micros ->
                        text.append("The last thread finished after " + Quantity.MICROSECONDS.format(micros) + ".\n"));
        result.spans()
                .forEach((span, times) -> text.append("Each " + Printable.line(span) + " of " + times.count() + " took "
                        + Format.time(times.median()) + " at the median, " + Format.time(times.p99()) + " at p99 and "
                        + Format.time(times.max()) + " at most.\n"));
        for (Map.Entry<String, Long> figure : result.pluginFigures().entrySet()) {
            text.append(Printable.line(figure.getKey()) + ": " + figure.getValue() + "\n");
        }
        for (Definition<Result> metric : Metrics.ofRun(result)) {
            metric.textTitle()
                    .filter(title -> metric.of(result).isPresent())
                    .ifPresent(title -> text.append(Printable.line(title.text()) + ": " + metric.text(result) + "\n"));
        }
        notes.forEach(note -> text.append(detail.extra(Format.paragraph("", note))));
        return text.toString();
    }

    private String spread() {
        Table table = new Table().left("Figure");
        table.right("Mean").right("Lowest").right("Highest");
        boolean anyVaries = false;
        for (Figure figure : UsualFigures.of(result, MOST_TASKS_IN_SPREAD)) {
            Optional<Sample> spread = figure.over(results).filter(values -> values.min() < values.max());
            if (spread.isPresent()) {
                anyVaries = true;
                Quantity unit = figure.unit();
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
