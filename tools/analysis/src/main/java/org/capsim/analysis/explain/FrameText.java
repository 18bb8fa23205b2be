package org.capsim.analysis.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.workload.Frame;
import org.capsim.kernel.Result;

/** Writes the explanation of an app's frames, or of one of them, for people. */
final class FrameText {
    private static final int MOST_LEGS = 20;
    private final Sections sections;
    private final AppFrames app;
    private final Frame worst;
    private final List<Frame> allFrames;

    FrameText(Result result, AppFrames app, Frame worst) {
        sections = new Sections(result);
        this.app = app;
        this.worst = worst;
        allFrames = result.frames();
    }

    static long latenessNs(Frame frame) {
        return frame.endNs() - frame.dueNs();
    }

    /** Takes the account of the missed frames, if there are any, and then that of all. */
    String render(List<Breakdown> breakdowns, List<Leg> path) {
        Breakdown first = breakdowns.get(0);
        String heading = sections.heading(app.process().name(), false);
        if (app.frames().size() == 1) {
            return sections.join(List.of(
                    heading + worst("Frame ", first.worst()),
                    path(path),
                    table(List.of("Time"), List.of(first.worst()))));
        }
        String opening =
                Format.paragraph("", app.sentence() + " " + Wording.mainCause(first.all(), "") + otherMisses());
        String means = breakdowns.size() == 1
                ? table(List.of("Worst", "Mean"), List.of(first.worst(), first.all()))
                : table(
                        List.of("Worst", "Missed", "All"),
                        List.of(first.worst(), first.all(), breakdowns.get(1).all()));
        return sections.join(List.of(heading + opening, worst("The worst, frame ", first.worst()), path(path), means));
    }

    private String otherMisses() {
        List<String> numbers = app.frames().stream()
                .filter(Frame::isMissed)
                .sorted(Comparator.comparingLong(frame -> -latenessNs(frame)))
                .map(frame -> Integer.toString(frame.number()))
                .toList();
        return numbers.size() < 2
                ? ""
                : " The latest are frames " + Format.firstFew(numbers) + "; --frame N follows one.";
    }

    private String worst(String opening, TimeAccount account) {
        return Format.paragraph(
                "",
                opening + worst.number() + (app.frames().size() == 1 ? "" : ",") + " began at "
                        + Format.moment(worst.beginNs()) + ", took " + Format.time(worst.lengthNs()) + " and "
                        + (worst.isMissed()
                                ? "ended " + Format.time(latenessNs(worst)) + " late. "
                                : "had " + Format.time(-latenessNs(worst)) + " to spare. ")
                        + overlap() + Wording.mainCause(account, "")
                        + account.mainCause()
                                .filter(part -> !part.expense().use().isOwn())
                                .map(part -> " To see that, ask about " + part.thread() + " with --task and --at "
                                        + Format.moment(part.moment().toNanos()) + ".")
                                .orElse(""));
    }

    /** The path of a frame that had to queue leads back through the work of the one before. */
    private String overlap() {
        return allFrames.stream()
                .filter(other -> other.process().equals(worst.process())
                        && other.number() < worst.number()
                        && other.endNs() > worst.beginNs())
                .reduce((first, later) -> later)
                .map(other -> "For the first " + Format.time(Math.min(other.endNs(), worst.endNs()) - worst.beginNs())
                        + ", frame " + other.number() + " was still being drawn. ")
                .orElse("");
    }

    /** Of a long path, the longest legs are shown. */
    private static String path(List<Leg> path) {
        Set<Leg> shown = path.stream()
                .sorted(Comparator.comparing((Leg leg) -> leg.account().length())
                        .reversed())
                .limit(MOST_LEGS)
                .collect(Collectors.toSet());
        Table table = new Table().right("From").right("For").left("Thread").left("Mostly");
        path.stream()
                .filter(shown::contains)
                .forEach(leg -> table.row(
                        Format.moment(leg.began().toNanos()),
                        Format.time(leg.account().length()),
                        leg.task(),
                        leg.account().parts().stream()
                                .findFirst()
                                .map(part -> Wording.of(part.expense()))
                                .orElse("")));
        return "Its critical path, on which each thread woke the next\n" + table.render("  ")
                + (path.size() > MOST_LEGS
                        ? "  and " + Format.count(path.size() - MOST_LEGS, "shorter leg") + " between these\n"
                        : "");
    }

    private static String table(List<String> titles, List<TimeAccount> accounts) {
        Table table = new Table();
        titles.forEach(table::right);
        table.left("Spent");
        AccountTable.of(accounts, Sections.MOST_ROWS).forEach(table::row);
        return "Where a frame's time went\n" + table.render("  ");
    }
}
