package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.internal.account.Names;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision.Kind;
import org.capsim.api.sched.Rule;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/** The parts of an explanation's text. Each rule is named where it acts, and spelled out once at the end. */
final class Sections {
    final Detail detail;
    final int mostRows;

    private final Result result;
    private final Set<Rule> rulesShown = new LinkedHashSet<>();

    Sections(Result result, Detail detail) {
        this.detail = detail;
        mostRows = detail.pick(3, 10);
        this.result = result;
    }

    /** Joins the sections that are not empty, and ends with the rules and the record of the run. */
    String join(List<String> sections) {
        List<String> filled = new ArrayList<>(sections);
        filled.add(rules());
        if (detail == Detail.FULL && sections.stream().anyMatch(section -> section.contains(Names.SYSTEM_THREAD))) {
            filled.add(
                    Format.paragraph(
                            "",
                            "A system thread is not in the workload: it is a worker of the kernel, or has helped to start rt-app and has left some utilization behind."));
        }
        filled.add(detail.extra(Format.paragraph("", RunRecord.of(result).text())));
        return detail.join(filled);
    }

    String heading(String subject, boolean ofMoment) {
        String time = ofMoment ? "at " + Format.moment(result.duration().toNanos()) : Format.time(result.duration());
        return Printable.line(subject + " in " + Format.name(result.workload()) + " on "
                        + result.topology().board()) + ": " + time + (ofMoment ? "" : Format.warmUp(result)) + ", seed "
                + result.seed() + "\n";
    }

    String placements(List<Reason> all, Duration cpuTime) {
        List<Reason> reasons = only(all, Kind.PLACEMENT, Kind.MIGRATION);
        Table table = new Table()
                .right("CPU time")
                .left("On")
                .right("Capacity")
                .left("Rule")
                .left("Decisions");
        table.left(titleOfCauses(reasons));
        for (Reason reason : shown(reasons)) {
            table.row(
                    share(reason, cpuTime),
                    reason.cluster().inWords(),
                    Integer.toString(capacity(reason.cluster())),
                    reason.rule().name(),
                    Format.count(
                            reason.decisions(), reason.rule().kind() == Kind.PLACEMENT ? "placement" : "migration"),
                    cause(reason));
        }
        return section("Where it ran, and what had put it there", table, reasons.size());
    }

    String frequencies(String title, List<Reason> all, Duration cpuTime) {
        List<Reason> reasons = only(all, Kind.FREQUENCY);
        Table table =
                new Table().right("CPU time").left("On").right("Mean clock").left("Rule");
        table.left(titleOfCauses(reasons));
        for (Reason reason : shown(reasons)) {
            table.row(
                    share(reason, cpuTime),
                    reason.cluster().inWords(),
                    Format.frequency(reason.meanKhz().orElse(0)),
                    reason.rule().name(),
                    cause(reason));
        }
        return section(title, table, reasons.size());
    }

    String throttles(List<Reason> all) {
        return counts("When it was held back", "On", only(all, Kind.THROTTLE));
    }

    String overruled(List<Reason> all) {
        List<Reason> reasons =
                all.stream().filter(reason -> reason.latest().overruled()).toList();
        return counts("Decisions that a plugin overruled, and that did not move it", "For", reasons);
    }

    private String counts(String title, String place, List<Reason> reasons) {
        Table table = new Table().right("Times").left(place).left("Rule").left(titleOfCauses(reasons));
        for (Reason reason : shown(reasons)) {
            table.row(
                    Long.toString(reason.decisions()),
                    reason.cluster().inWords(),
                    reason.rule().name(),
                    cause(reason));
        }
        return section(title, table, reasons.size());
    }

    String turningPoints(List<Step> steps) {
        return detail == Detail.FULL ? steps("Turning points", steps) : "";
    }

    String steps(String title, List<Step> steps) {
        StringJoiner text = new StringJoiner("", title + "\n", "").setEmptyValue("");
        for (Step step : steps) {
            rulesShown.add(step.rule());
            text.add(StepText.render(step, result.topology(), detail));
        }
        return text.toString();
    }

    /** Shows the last decision of the main rule for the CPU, and of that for the frequency. */
    String examples(List<Reason> reasons, List<Step> shownAlready) {
        List<Step> examples = Stream.of(only(reasons, Kind.PLACEMENT, Kind.MIGRATION), only(reasons, Kind.FREQUENCY))
                .flatMap(sort -> sort.stream().limit(1))
                .map(Reason::latest)
                .filter(step -> !shownAlready.contains(step))
                .toList();
        return detail == Detail.FULL ? steps("How the main rules last decided", examples) : "";
    }

    /** Takes a table with the first {@link #mostRows} of some rows. */
    String section(String title, Table table, int rows) {
        int hidden = rows - mostRows;
        String rest = hidden > 0 && detail == Detail.FULL ? "  and " + Format.count(hidden, "smaller row") + "\n" : "";
        return rows == 0 ? "" : title + "\n" + table.render("  ") + rest;
    }

    /** Returns a reason's first cause in words, or an empty string. */
    static String cause(Reason reason) {
        Optional<String> owner = reason.constraint().flatMap(Constraint::owner);
        String words = reason.constraint().map(Wording::of).orElse("");
        String link = words.isEmpty() ? "for " : ", since it was set for ";
        return words
                + reason.onBehalfOf()
                        .filter(task -> owner.isEmpty())
                        .map(task -> link + task)
                        .orElse("");
    }

    static List<Reason> only(List<Reason> reasons, Kind... kinds) {
        return reasons.stream()
                .filter(reason -> List.of(kinds).contains(reason.rule().kind())
                        && !reason.latest().overruled())
                .toList();
    }

    static String share(Reason reason, Duration cpuTime) {
        long time = reason.cpuTime().toNanos();
        return Format.share(time == 0 ? 0 : (double) time / (double) cpuTime.toNanos());
    }

    private String titleOfCauses(List<Reason> reasons) {
        return reasons.stream().limit(mostRows).allMatch(reason -> cause(reason).isEmpty()) ? "" : "Bound by";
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
        List<Reason> rows = reasons.subList(0, Math.min(mostRows, reasons.size()));
        rows.stream().limit(detail.pick(1, mostRows)).forEach(reason -> rulesShown.add(reason.rule()));
        return rows;
    }

    private int capacity(CpuSet cluster) {
        return cluster.stream()
                .map(cpu -> result.topology().cpus().get(cpu).capacity())
                .max()
                .orElse(0);
    }
}
