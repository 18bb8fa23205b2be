package org.capsim.analysis.report.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.capsim.analysis.internal.metric.Definition;
import org.capsim.analysis.internal.metric.Metrics;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Html;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.workload.TaskSpec;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.ClusterResult.Residency;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;
import org.capsim.kernel.Throttling;

/** The page's tables of tasks, threads, clusters, idle states, throttling and further metrics. */
final class Tables {
    private static final int MOST_ROWS = 300;
    private static final int MOST_BARS = 2_000;

    /** As many as {@code theme.css} has. */
    private static final int COLOURS = 12;

    /** Those that follow the CPU time and its shares. */
    private static final List<Definition<TaskResult>> TASK_METRICS = Metrics.TASK.select(
            List.of(), metric -> metric.reportTitle().isPresent() && !metric.equals(Metrics.CPU_TIME));

    private static final List<Definition<ClusterResult>> CLUSTER_METRICS = Metrics.CLUSTER.select(
            List.of(Metrics.LOAD, Metrics.BUSY_TIME, Metrics.CLUSTER_ENERGY),
            metric -> metric.reportTitle().isPresent());

    private final Result result;
    private final Html html = new Html();
    private final Map<String, Integer> positions = new HashMap<>();
    private final Set<String> timed;

    Tables(Result result) {
        this.result = result;
        timed = Tasks.withTimer(result.workload());
        for (TaskSpec task : result.workload().tasks()) {
            positions.put(task.name(), positions.size());
        }
    }

    String render() {
        html.element("h2", "Tasks");
        tasks("Task", result.tasks());
        if (result.threads().size() > result.tasks().size()) {
            html.open("details").element("summary", "Each thread");
            tasks("Thread", result.threads());
            html.close("details");
        }
        html.element("h2", "Clusters");
        clusters();
        idleStates();
        throttling();
        furtherMetrics();
        return html.toString();
    }

    private void tasks(String title, List<TaskResult> all) {
        Set<Integer> tiers =
                all.isEmpty() ? Set.of() : all.get(0).timeByCapacity().keySet();
        List<String> titles = new ArrayList<>(List.of(title, "Class", "CPU time"));
        tiers.forEach(capacity -> titles.add("On capacity " + capacity));
        head(titles, TASK_METRICS);
        List<TaskResult> rows = new ArrayList<>(all);
        if (rows.size() > MOST_ROWS) {
            rows.sort(Comparator.comparing(TaskResult::cpuTime).reversed());
        }
        rows.stream().limit(MOST_ROWS).forEach(task -> task(task, tiers));
        foot(rows.size(), "less busy");
    }

    private void task(TaskResult task, Set<Integer> tiers) {
        int colour = positions.getOrDefault(task.task(), 0) % COLOURS;
        html.open("tr").open("th").element("i style='background:var(--task" + colour + ")'", "");
        html.text(Format.label(task));
        html.close("th").element("td", task.className()).element("td", Metrics.CPU_TIME.text(task));
        tiers.forEach(capacity -> html.element("td", Format.share(task.shareOn(capacity))));
        for (Definition<TaskResult> metric : TASK_METRICS) {
            if (metric.equals(Metrics.LATE_LOOPS)) {
                String late = timed.contains(task.task()) ? Long.toString(task.lateLoops()) : Format.NONE;
                html.element(task.lateLoops() > 0 ? "td class='bad'" : "td", late);
            } else {
                boolean neverHappened = metric.equals(Metrics.LATENESS)
                        ? task.lateLoops() == 0
                        : metric.equals(Metrics.MISFIT) && task.misfitTime().isZero();
                cell(!neverHappened, metric.text(task));
            }
        }
        html.close("tr");
    }

    private void clusters() {
        head(List.of("Cluster", "Capacity"), CLUSTER_METRICS, "Busy time by MHz");
        List<ClusterResult> clusters = result.clusters();
        boolean roomForBars =
                clusters.stream().mapToInt(each -> each.frequencies().size()).sum() <= MOST_BARS;
        for (ClusterResult cluster : clusters.subList(0, Math.min(MOST_ROWS, clusters.size()))) {
            html.open("tr").element("th", cluster.cpus().inWords());
            html.element("td", Integer.toString(cluster.capacity()));
            CLUSTER_METRICS.forEach(metric -> html.element("td", metric.text(cluster)));
            if (cluster.meanBusyKhz().isPresent() && roomForBars) {
                bars(cluster);
            } else {
                html.element("td", cluster.frequencies().isEmpty() ? "fixed clock" : Format.NONE);
            }
            html.close("tr");
        }
        foot(clusters.size(), "further");
    }

    private void idleStates() {
        List<ClusterResult> clusters = result.clusters().stream()
                .filter(cluster -> !cluster.idleStates().isEmpty())
                .toList();
        if (clusters.isEmpty()) {
            return;
        }
        html.element("h2", "Idle states");
        head(List.of("Cluster", "State", "Share of the time", "Entries", "Exit latency"), List.of());
        for (ClusterResult cluster : clusters.subList(0, Math.min(MOST_ROWS, clusters.size()))) {
            double whole = (double) result.measured().toNanos() * cluster.cpus().size();
            for (ClusterResult.IdleResidency idle : cluster.idleStates()) {
                html.open("tr")
                        .element("th", cluster.cpus().inWords())
                        .element("td", idle.state().name());
                html.element("td", Format.share((double) idle.time().toNanos() / whole))
                        .element("td", Long.toString(idle.entries()));
                html.element("td", Format.time(1000L * idle.state().exitLatencyUs()))
                        .close("tr");
            }
        }
        foot(clusters.size(), "further");
    }

    private void throttling() {
        if (result.throttling().isEmpty()) {
            return;
        }
        html.element("h2", "Throttling");
        List<Definition<Throttling>> metrics =
                Metrics.CGROUP.select(List.of(), metric -> metric.reportTitle().isPresent());
        head(List.of("Cgroup or class"), metrics);
        result.throttling().entrySet().stream().limit(MOST_ROWS).forEach(entry -> {
            Throttling held = entry.getValue();
            html.open("tr").element("th", entry.getKey());
            // A class has no periods.
            metrics.forEach(metric -> cell(held.periods() > 0 || metric.unit() != Quantity.NUMBER, metric.text(held)));
            html.close("tr");
        });
        foot(result.throttling().size(), "further");
    }

    private void furtherMetrics() {
        List<Definition<Result>> metrics = Metrics.ofRun(result).stream()
                .filter(metric ->
                        metric.reportTitle().isPresent() && metric.of(result).isPresent())
                .toList();
        if (metrics.isEmpty()) {
            return;
        }
        html.element("h2", "Further metrics");
        head(List.of("Metric", "Value", "Meaning"), List.of());
        for (Definition<Result> metric : metrics.subList(0, Math.min(MOST_ROWS, metrics.size()))) {
            html.open("tr").element("th", metric.reportTitle().orElseThrow());
            html.element("td", metric.text(result)).element("td", metric.help()).close("tr");
        }
        foot(metrics.size(), "further");
    }

    private void bars(ClusterResult cluster) {
        html.open("td").open("div class='bars'");
        for (Residency point : cluster.frequencies()) {
            double share = (double) point.busyTime().toNanos()
                    / (double) cluster.busyTime().toNanos();
            html.open("span style='--share:" + Format.number(share) + "'");
            html.element("b", share > 0 ? Format.share(share) : "");
            html.text(Format.number(point.khz() / 1000.0)).close("span");
        }
        html.close("div").close("td");
    }

    private void cell(boolean exists, String text) {
        html.element("td", exists ? text : Format.NONE);
    }

    private void head(List<String> titles, List<? extends Definition<?>> metrics, String... last) {
        html.open("div class='scrolls'").open("table").open("thead").open("tr");
        Stream.of(titles.stream(), metrics.stream().flatMap(metric -> metric.reportTitle().stream()), Stream.of(last))
                .flatMap(part -> part)
                .forEach(title -> html.element("th", title));
        html.close("tr").close("thead").open("tbody");
    }

    private void foot(int rows, String rest) {
        html.close("tbody").close("table").close("div");
        if (rows > MOST_ROWS) {
            html.element("p", "summary.json also has the " + (rows - MOST_ROWS) + " " + rest + " ones.");
        }
    }
}
