package org.capsim.analysis.explain;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision.Kind;
import org.capsim.api.sched.Rule;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Writes an {@link Explanation} for people. Each rule is named where it acts, and spelled out once at the end. */
final class ExplanationText {
    private static final int MOST_ROWS = 10;

    private final TaskResult task;
    private final Result result;
    private final Set<Rule> rulesShown = new LinkedHashSet<>();

    ExplanationText(TaskResult task, Result result) {
        this.task = task;
        this.result = result;
    }

    String wholeRun(List<Reason> reasons, List<Step> turningPoints, OptionalLong worstLoopStart) {
        return sections(
                heading(Format.time(result.duration())) + overview(worstLoopStart),
                placements(only(reasons, Kind.PLACEMENT, Kind.MIGRATION)),
                frequencies(only(reasons, Kind.FREQUENCY)),
                throttles(only(reasons, Kind.THROTTLE)),
                steps("Turning points", turningPoints),
                steps("How the main rules last decided", examples(reasons, turningPoints)),
                rules());
    }

    String moment(List<String> situation, List<Step> before, List<Step> after) {
        StringBuilder opening = new StringBuilder(
                heading("at " + Format.moment(result.duration().toNanos())));
        situation.forEach(sentence -> opening.append(Format.paragraph("", sentence)));
        if (task.threads() > situation.size()) {
            opening.append("It has " + task.threads() + " threads; name one to follow it alone.\n");
        }
        return sections(opening.toString(), steps("What led to this", before), steps("What came next", after), rules());
    }

    private static String sections(String... sections) {
        List<String> filled = new ArrayList<>(List.of(sections));
        filled.removeIf(String::isEmpty);
        return String.join("\n", filled);
    }

    private String heading(String time) {
        return Printable.line(task.name() + " in " + Format.name(result.workload()) + " on "
                        + result.topology().board())
                + ": " + time + ", seed " + result.seed() + "\n";
    }

    private String overview(OptionalLong worstLoopStart) {
        StringBuilder text = new StringBuilder("It ran for " + Format.time(task.cpuTime()));
        text.append(" in class ").append(task.className());
        task.utilization().ifPresent(util -> text.append(", with a mean utilization of " + Math.round(util)));
        text.append(".\n");
        if (worstLoopStart.isPresent()) {
            text.append("It was late in " + task.lateLoops() + " of " + Format.count(task.loops(), "loop")
                    + "; the worst, " + Format.time(task.worstLateness()) + " late, began at "
                    + Format.moment(worstLoopStart.getAsLong()) + ".\n");
        }
        return text.toString();
    }

    private static List<Step> examples(List<Reason> reasons, List<Step> shownAlready) {
        return Stream.of(only(reasons, Kind.PLACEMENT, Kind.MIGRATION), only(reasons, Kind.FREQUENCY))
                .flatMap(sort -> sort.stream().limit(1))
                .map(Reason::latest)
                .filter(step -> !shownAlready.contains(step))
                .toList();
    }

    private String placements(List<Reason> reasons) {
        Table table = new Table().right("CPU time").left("On").right("Capacity");
        table.left("Rule").left("Decisions");
        for (Reason reason : shown(reasons)) {
            table.row(
                    share(reason),
                    Format.cpus(reason.cluster()),
                    Integer.toString(capacity(reason.cluster())),
                    reason.rule().name(),
                    Format.count(
                            reason.decisions(), reason.rule().kind() == Kind.PLACEMENT ? "placement" : "migration"));
        }
        return section("Where it ran, and the rule that had put it there", table, reasons);
    }

    private String frequencies(List<Reason> reasons) {
        Table table = new Table().right("CPU time").left("On").right("Mean clock");
        table.left("Rule").left("For task").right("Decisions");
        for (Reason reason : shown(reasons)) {
            table.row(
                    share(reason),
                    Format.cpus(reason.cluster()),
                    reason.meanKhz().isPresent()
                            ? Format.frequency(reason.meanKhz().getAsDouble())
                            : Format.NONE,
                    reason.rule().name(),
                    reason.onBehalfOf().orElse(Format.NONE),
                    Long.toString(reason.decisions()));
        }
        return section("How fast it ran, and the rule that had set the frequency", table, reasons);
    }

    private String throttles(List<Reason> reasons) {
        Table table = new Table().right("Times").left("On").left("Rule");
        for (Reason reason : shown(reasons)) {
            table.row(
                    Long.toString(reason.decisions()),
                    Format.cpus(reason.cluster()),
                    reason.rule().name());
        }
        return section("When it was held back", table, reasons);
    }

    private String steps(String title, List<Step> steps) {
        StringJoiner text = new StringJoiner("", title + "\n", "").setEmptyValue("");
        for (Step step : steps) {
            rulesShown.add(step.rule());
            text.add(StepText.render(step, result.topology()));
        }
        return text.toString();
    }

    private String rules() {
        StringJoiner text = new StringJoiner("", "Rules\n", "").setEmptyValue("");
        for (Rule rule : rulesShown) {
            String function = rule.kernelFunction().isEmpty() ? "" : " (" + rule.kernelFunction() + ")";
            String paragraph = Format.paragraph("      ", rule.name() + function + ": " + rule.reason());
            text.add("  " + paragraph.stripLeading());
        }
        return text.toString();
    }

    private List<Reason> shown(List<Reason> reasons) {
        List<Reason> rows = reasons.subList(0, Math.min(MOST_ROWS, reasons.size()));
        rows.forEach(reason -> rulesShown.add(reason.rule()));
        return rows;
    }

    private static String section(String title, Table table, List<Reason> reasons) {
        int hidden = reasons.size() - MOST_ROWS;
        String rest = hidden > 0 ? "  and " + Format.count(hidden, "smaller row") + "\n" : "";
        return reasons.isEmpty() ? "" : title + "\n" + table.render("  ") + rest;
    }

    private String share(Reason reason) {
        long time = reason.cpuTime().toNanos();
        return Format.share(
                time == 0 ? 0 : (double) time / (double) task.cpuTime().toNanos());
    }

    private int capacity(CpuSet cluster) {
        return cluster.stream()
                .map(cpu -> result.topology().cpus().get(cpu).capacity())
                .max()
                .orElseThrow();
    }

    private static List<Reason> only(List<Reason> reasons, Kind... kinds) {
        return reasons.stream()
                .filter(reason -> List.of(kinds).contains(reason.rule().kind()))
                .toList();
    }
}
