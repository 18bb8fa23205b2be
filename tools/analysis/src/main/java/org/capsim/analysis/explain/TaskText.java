package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.event.Decision;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Writes the explanation of a task for people. It opens with whether the task was late and why, or else with where it ran. */
final class TaskText {
    private static final int MOST_SPANS = 3;

    private final TaskResult task;
    private final Sections sections;
    private final int mostParts;

    TaskText(TaskResult task, Result result, Detail detail) {
        this.task = task;
        sections = new Sections(result, detail);
        mostParts = detail.pick(5, 10);
    }

    String wholeRun(
            List<Breakdown> breakdowns,
            Remedy remedy,
            List<Reason> reasons,
            List<String> confinement,
            List<Step> turningPoints) {
        Breakdown lead = breakdowns.stream()
                .filter(each -> each.subject() != Breakdown.Subject.SPANS)
                .findFirst()
                .orElseThrow();
        String answer = lead.isLate() ? lateness(lead) + remedy.sentence() : punctuality(lead) + whereItRan(reasons);
        List<String> parts = new ArrayList<>(List.of(
                Format.paragraph("", answer), sections.heading(task.name(), false) + overview() + account(lead)));
        parts.add(sections.placements(reasons, task.cpuTime())
                + confinement.stream()
                        .map(sentence -> Format.paragraph("", sentence))
                        .collect(Collectors.joining()));
        parts.add(sections.overruled(reasons));
        parts.add(sections.throttles(reasons));
        parts.add(sections.frequencies("How fast it ran, and what bound the frequency", reasons, task.cpuTime()));
        breakdowns.stream()
                .filter(each -> each.isLate() && !each.equals(lead))
                .forEach(late -> parts.add(Format.paragraph("", lateness(late)) + account(late)));
        breakdowns.stream()
                .filter(each -> each.subject() == Breakdown.Subject.SPANS)
                .limit(MOST_SPANS)
                .forEach(spans -> parts.add(spans(spans)));
        parts.add(sections.turningPoints(turningPoints));
        parts.add(sections.examples(reasons, turningPoints));
        return sections.join(parts);
    }

    String moment(List<String> status, List<Breakdown> late, List<Step> before, List<Step> after) {
        StringBuilder answer = new StringBuilder();
        status.forEach(sentence -> answer.append(Format.paragraph("", sentence)));
        if (task.threads() > status.size()) {
            answer.append("It has " + task.threads() + " threads; name one to follow it alone.\n");
        }
        StringBuilder basis = new StringBuilder(sections.heading(task.name(), true));
        for (Breakdown loop : late) {
            answer.append(Format.paragraph(
                    "",
                    "This moment is in a " + (loop.subject() == Breakdown.Subject.LATE_LOOPS ? "loop" : "job")
                            + " that began at " + began(loop) + " and ended " + margin(loop) + " late. "
                            + Wording.mainCause(loop.worst(), task.task())));
            basis.append(new AccountTable(List.of("Time"), List.of(loop.worst())).text(mostParts, task.task()));
        }
        return sections.join(List.of(
                answer.toString(),
                basis.toString(),
                sections.steps("What led to this", before),
                sections.steps("What came next", after)));
    }

    /** The cause over all comes first, as the worst loop may be a one-off. */
    private String lateness(Breakdown late) {
        return task.name()
                + (late.subject() == Breakdown.Subject.MISSED_DEADLINES
                        ? " missed the deadline of " + task.missedDeadlines() + " of "
                                + Format.count(task.jobs(), "job")
                        : " was late in " + task.lateLoops() + " of " + Format.count(task.loops(), "loop"))
                + ". " + Wording.mainCause(late.all(), task.task());
    }

    private String punctuality(Breakdown lead) {
        if (lead.subject() == Breakdown.Subject.LOOPS) {
            return "No loop of " + task.name() + " was late; the worst, which began at " + began(lead) + ", had "
                    + margin(lead) + " to spare.";
        }
        return task.name() + " ran for " + Format.time(task.cpuTime()) + "."
                + (imposedCause(lead.all()).isPresent()
                        ? Wording.mainCause(" What held it up most: ", lead.all(), task.task())
                        : "");
    }

    private String whereItRan(List<Reason> reasons) {
        return Sections.only(reasons, Decision.Kind.PLACEMENT, Decision.Kind.MIGRATION).stream()
                .findFirst()
                .map(main -> " For " + Sections.share(main, task.cpuTime()) + " of its CPU time, the rule "
                        + main.rule().name() + " had put it on "
                        + main.cluster().inWords()
                        + (Sections.cause(main).isEmpty() ? "" : ", because of " + Sections.cause(main)) + ".")
                .orElse("");
    }

    private String overview() {
        StringBuilder text = new StringBuilder("It ran for " + Format.time(task.cpuTime()));
        text.append(" in class ").append(task.className());
        task.utilization().ifPresent(util -> text.append(", with a mean utilization of " + Math.round(util)));
        return text.append(".\n").toString();
    }

    private String account(Breakdown breakdown) {
        if (breakdown.subject() == Breakdown.Subject.LIFE) {
            return new AccountTable(List.of(breakdown.all().count() > 1 ? "Mean" : "Time"), List.of(breakdown.all()))
                    .text(mostParts, task.task());
        }
        String worst = !breakdown.isLate()
                ? ""
                : Format.paragraph(
                        "",
                        "The worst began at " + began(breakdown) + " and ended " + margin(breakdown) + " late."
                                + Wording.otherCause(
                                        "Its own main cause was ", breakdown.worst(), breakdown.all(), task.task())
                                + advice(breakdown.all()));
        return worst
                + AccountTable.ofWorstAndMean(breakdown.worst(), breakdown.all())
                        .text(mostParts, task.task());
    }

    private String spans(Breakdown spans) {
        TimeAccount worst = spans.worst();
        return Format.paragraph(
                        "",
                        "It had a part in " + Format.count(spans.all().count(), "span") + " called " + spans.name()
                                + "; the worst began at " + began(spans) + ". " + Wording.mainCause(worst, "")
                                + advice(worst)
                                + Wording.otherCause("Over them all, the main cause was ", spans.all(), worst, "")
                                + Wording.byUse(worst))
                + AccountTable.ofWorstAndMean(worst, spans.all()).text(mostParts, "");
    }

    private String advice(TimeAccount account) {
        return imposedCause(account)
                .map(part -> " To see the cause, ask "
                        + (part.expense().task().equals(task.task()) ? "" : "about " + part.thread() + " ")
                        + "with --at " + Format.moment(part.moment().toNanos()) + ".")
                .orElse("");
    }

    private static Optional<TimeAccount.Part> imposedCause(TimeAccount account) {
        return account.mainCause().filter(part -> !part.expense().use().isOwn());
    }

    /** Returns by how much the worst was late, or early. */
    private static String margin(Breakdown breakdown) {
        TimeAccount worst = breakdown.worst();
        return Format.time(
                worst.length().minus(worst.allowed().orElse(Duration.ZERO)).abs());
    }

    private static String began(Breakdown breakdown) {
        return Format.moment(breakdown.worstBegan().toNanos());
    }
}
