package org.capsim.analysis.explain;

import java.util.List;
import java.util.Map;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;

/** Writes the explanation of a cluster's clock for people. */
final class CpuText {
    private final ClusterResult cluster;
    private final Result result;
    private final Sections sections;

    CpuText(int cpu, Result result) {
        this.result = result;
        cluster = result.clusters().stream()
                .filter(each -> each.cpus().contains(cpu))
                .findFirst()
                .orElseThrow();
        sections = new Sections(result);
    }

    String wholeRun(List<Reason> reasons, Map<String, Long> timeOfTask, List<Step> steps) {
        return sections.join(List.of(
                sections.heading(cluster.cpus().inWords(), false) + Format.paragraph("", overview(reasons)),
                sections.frequencies("What bound the frequency while the workload ran", reasons, cluster.busyTime()),
                tasks(timeOfTask),
                idleStates(),
                sections.steps(reasons.isEmpty() ? "What last set the frequency" : "Turning points", steps),
                sections.examples(reasons, steps)));
    }

    String moment(List<String> status, List<Step> steps) {
        StringBuilder opening =
                new StringBuilder(sections.heading(cluster.cpus().inWords(), true));
        status.stream().limit(Sections.MOST_ROWS).forEach(sentence -> opening.append(Format.paragraph("", sentence)));
        return sections.join(List.of(opening.toString(), sections.steps("What binds the frequency", steps)));
    }

    private String overview(List<Reason> reasons) {
        if (cluster.busyTime().isZero()) {
            return "The workload never ran here.";
        }
        String load = "The workload ran here for " + Format.time(cluster.busyTime()) + ", a load of "
                + Format.share(cluster.load());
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
                .limit(Sections.MOST_ROWS)
                .forEach(task -> table.row(Format.time(task.getValue()), task.getKey()));
        return Sections.section("What ran here", table, timeOfTask.size());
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
        return Sections.section(
                "How the CPUs idled", table, cluster.idleStates().size());
    }
}
