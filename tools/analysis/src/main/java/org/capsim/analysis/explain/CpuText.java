package org.capsim.analysis.explain;

import java.util.List;
import java.util.Map;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;

/** Writes the explanation of a cluster's clock for people. */
final class CpuText {
    private static final int MOST_CPUS = 10;

    private final ClusterResult cluster;
    private final Result result;
    private final Sections sections;

    CpuText(int cpu, Result result, Detail detail) {
        this.result = result;
        cluster = result.clusters().stream()
                .filter(each -> each.cpus().contains(cpu))
                .findFirst()
                .orElseThrow();
        sections = new Sections(result, detail);
    }

    String wholeRun(List<Reason> reasons, Map<String, Long> timeOfTask, List<Step> steps) {
        return sections.join(List.of(
                Format.paragraph("", overview(reasons)),
                sections.heading(cluster.cpus().inWords(), false)
                        + sections.frequencies(
                                "What bound the frequency while the workload ran", reasons, cluster.busyTime()),
                tasks(timeOfTask),
                idleStates(),
                reasons.isEmpty()
                        ? sections.steps("What last set the frequency", steps)
                        : sections.turningPoints(steps),
                sections.examples(reasons, steps)));
    }

    String moment(List<String> status, List<Step> steps) {
        StringBuilder opening = new StringBuilder();
        status.stream().limit(MOST_CPUS).forEach(sentence -> opening.append(Format.paragraph("", sentence)));
        return sections.join(List.of(
                opening.toString(),
                sections.heading(cluster.cpus().inWords(), true) + sections.steps("What binds the frequency", steps)));
    }

    private String overview(List<Reason> reasons) {
        if (cluster.busyTime().isZero()) {
            return "The workload never ran on " + cluster.cpus().inWords() + ".";
        }
        String load = "The workload ran on " + cluster.cpus().inWords() + " for " + Format.time(cluster.busyTime())
                + ", a load of " + Format.share(cluster.load());
        if (reasons.isEmpty()) {
            return load + ". The clock is fixed.";
        }
        Reason main = reasons.get(0);
        String cause = Sections.cause(main);
        return load + ", at a mean of " + Format.frequency(cluster.meanBusyKhz().orElse(0)) + ". For "
                + Sections.share(main, cluster.busyTime()) + " of that time, "
                + (main.rule().name().equals(ClockSetting.LOWEST_RULE)
                        ? "nothing held the clock above its lowest operating point."
                        : "the clock was bound by "
                                + (main.constraint().isEmpty()
                                        ? "the rule " + main.rule().name() + (cause.isEmpty() ? "" : ", ")
                                        : "")
                                + cause + ".");
    }

    private String tasks(Map<String, Long> timeOfTask) {
        Table table = new Table().right("CPU time").left("Task");
        timeOfTask.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(sections.mostRows)
                .forEach(task -> table.row(Format.time(task.getValue()), task.getKey()));
        return sections.section("What ran here", table, timeOfTask.size());
    }

    private String idleStates() {
        Table table =
                new Table().right("Time").right("Entries").right("Exit latency").left("State");
        double whole = (double) result.measured().toNanos() * cluster.cpus().size();
        for (ClusterResult.IdleResidency idle : cluster.idleStates()) {
            table.row(
                    Format.share((double) idle.time().toNanos() / whole),
                    Long.toString(idle.entries()),
                    Format.time(1000L * idle.state().exitLatencyUs()),
                    idle.state().name());
        }
        return sections.section(
                "How the CPUs idled",
                table,
                Math.min(sections.mostRows, cluster.idleStates().size()));
    }
}
