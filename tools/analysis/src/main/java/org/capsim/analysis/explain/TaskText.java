package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Writes the explanation of a task for people. If the task was late, it leads with where the time went. */
final class TaskText {
    private static final int MOST_SPANS = 3;

    private final TaskResult task;
    private final Sections sections;

    TaskText(TaskResult task, Result result) {
        this.task = task;
        sections = new Sections(result);
    }

    String wholeRun(
            List<Breakdown> breakdowns, List<Reason> reasons, List<String> confinement, List<Step> turningPoints) {
        List<String> parts = new ArrayList<>(List.of(sections.heading(task.name(), false) + overview()));
        breakdowns.stream().filter(Breakdown::isLate).forEach(late -> parts.add(breakdown(late)));
        parts.add(sections.placements(reasons, task.cpuTime())
                + confinement.stream()
                        .map(sentence -> Format.paragraph("", sentence))
                        .collect(Collectors.joining()));
        parts.add(sections.overruled(reasons));
        parts.add(sections.frequencies("How fast it ran, and what bound the frequency", reasons, task.cpuTime()));
        parts.add(sections.throttles(reasons));
        breakdowns.stream()
                .filter(each -> each.subject() == Breakdown.Subject.SPANS)
                .limit(MOST_SPANS)
                .forEach(spans -> parts.add(breakdown(spans)));
        breakdowns.stream()
                .filter(each -> !each.isLate() && each.subject() != Breakdown.Subject.SPANS)
                .forEach(rest -> parts.add(breakdown(rest)));
        parts.add(sections.steps("Turning points", turningPoints));
        parts.add(sections.examples(reasons, turningPoints));
        return sections.join(parts);
    }

    String moment(List<String> status, List<Breakdown> late, List<Step> before, List<Step> after) {
        StringBuilder opening = new StringBuilder(sections.heading(task.name(), true));
        status.forEach(sentence -> opening.append(Format.paragraph("", sentence)));
        if (task.threads() > status.size()) {
            opening.append("It has " + task.threads() + " threads; name one to follow it alone.\n");
        }
        List<String> parts = new ArrayList<>(List.of(opening.toString()));
        for (Breakdown loop : late) {
            TimeAccount account = loop.worst();
            String lateness =
                    Format.time(account.length().minus(account.allowed().orElse(Duration.ZERO)));
            parts.add(Format.paragraph(
                            "",
                            "This moment is in a " + (loop.subject() == Breakdown.Subject.LATE_LOOPS ? "loop" : "job")
                                    + " that began at " + began(loop) + " and ended " + lateness + " late. "
                                    + Wording.mainCause(account, task.task()))
                    + table(List.of("Time"), List.of(account)));
        }
        parts.add(sections.steps("What led to this", before));
        parts.add(sections.steps("What came next", after));
        return sections.join(parts);
    }

    private String overview() {
        StringBuilder text = new StringBuilder("It ran for " + Format.time(task.cpuTime()));
        text.append(" in class ").append(task.className());
        task.utilization().ifPresent(util -> text.append(", with a mean utilization of " + Math.round(util)));
        return text.append(".\n").toString();
    }

    private String breakdown(Breakdown breakdown) {
        TimeAccount worst = breakdown.worst();
        long count = breakdown.all().count();
        String lateness = Format.time(
                worst.length().minus(worst.allowed().orElse(Duration.ZERO)).abs());
        String opening = switch (breakdown.subject()) {
            case MISSED_DEADLINES ->
                "It missed the deadline of " + task.missedDeadlines() + " of " + Format.count(task.jobs(), "job") + ". "
                        + causesOfLateness(breakdown, lateness);
            case LATE_LOOPS ->
                "It was late in " + task.lateLoops() + " of " + Format.count(task.loops(), "loop") + ". "
                        + causesOfLateness(breakdown, Format.time(task.worstLateness()));
            case SPANS ->
                "It had a part in " + Format.count(count, "span") + " called " + breakdown.name()
                        + "; the worst began at " + began(breakdown) + ". " + Wording.mainCause(worst, "")
                        + advice(worst, true)
                        + Wording.otherCause("Over them all, the main cause was ", breakdown.all(), worst, "")
                        + Wording.byUse(worst);
            case LOOPS ->
                "No loop was late; the worst, which began at " + began(breakdown) + ", had " + lateness + " to spare.";
            case LIFE -> "Where its time went";
        };
        return Format.paragraph("", opening)
                + (breakdown.subject() == Breakdown.Subject.LIFE
                        ? table(List.of(count > 1 ? "Mean" : "Time"), List.of(worst))
                        : table(List.of("Worst", "Mean"), List.of(worst, breakdown.all())));
    }

    /** The cause that cost the most over all comes first, as the worst loop may be a one-off. */
    private String causesOfLateness(Breakdown late, String worstLateness) {
        return Wording.mainCause(late.all(), task.task()) + advice(late.all(), false) + " The worst began at "
                + began(late)
                + " and ended " + worstLateness + " late."
                + Wording.otherCause("Its own main cause was ", late.worst(), late.all(), task.task());
    }

    private static String advice(TimeAccount account, boolean namesThread) {
        return account.mainCause()
                .filter(part -> !part.expense().use().isOwn())
                .map(part -> " To see that, ask " + (namesThread ? "about " + part.thread() + " " : "") + "with --at "
                        + Format.moment(part.moment().toNanos()) + ".")
                .orElse("");
    }

    private static String began(Breakdown breakdown) {
        return Format.moment(breakdown.worstBegan().toNanos());
    }

    private static String table(List<String> titles, List<TimeAccount> accounts) {
        Table table = new Table();
        titles.forEach(table::right);
        table.left("Spent");
        AccountTable.of(accounts, Sections.MOST_ROWS).forEach(table::row);
        return table.render("  ");
    }
}
