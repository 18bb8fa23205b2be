package org.capsim.analysis.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.workload.Frame;
import org.capsim.kernel.Result;

/** Writes the explanation of an app's frames, or of one of them, for people. */
final class FrameText {
    private final int mostLegs;
    private final Sections sections;
    private final AppFrames app;
    private final Frame worst;
    private final List<Frame> allFrames;

    FrameText(Result result, AppFrames app, Frame worst, Detail detail) {
        sections = new Sections(result, detail);
        mostLegs = detail.pick(6, 20);
        this.app = app;
        this.worst = worst;
        allFrames = result.frames();
    }

    static long latenessNs(Frame frame) {
        return frame.endNs() - frame.dueNs();
    }

    /** Takes the account of the missed frames, if there are any, and then that of all. */
    String render(List<Breakdown> breakdowns, List<Leg> path, Remedy remedy) {
        Breakdown first = breakdowns.get(0);
        String heading = sections.heading(app.process().name(), false);
        if (app.frames().size() == 1) {
            return sections.join(List.of(
                    worst("Frame ", first.worst()),
                    heading + path(path),
                    table(new AccountTable(List.of("Time"), List.of(first.worst())))));
        }
        String answer = Format.paragraph(
                "",
                app.sentence() + " "
                        + Wording.mainCause(
                                app.missed() > 0 ? "The main cause: " : "What took longest: ", first.all(), "")
                        + remedy.sentence());
        return sections.join(List.of(
                answer,
                heading
                        + table(new AccountTable(
                                List.of("Worst", app.missed() > 0 ? "Missed" : "Mean"),
                                List.of(first.worst(), first.all()))),
                worst("The worst, frame ", first.worst()) + path(path),
                otherMisses()));
    }

    private String otherMisses() {
        List<String> numbers = app.frames().stream()
                .filter(Frame::isMissed)
                .sorted(Comparator.comparingLong(frame -> -latenessNs(frame)))
                .map(frame -> Integer.toString(frame.number()))
                .toList();
        return numbers.size() < 2
                ? ""
                : "The worst are frames " + Format.firstFew(numbers) + "; --frame N follows one.\n";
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
    private String path(List<Leg> path) {
        Set<Leg> shown = path.stream()
                .sorted(Comparator.comparing((Leg leg) -> leg.account().length())
                        .reversed())
                .limit(mostLegs)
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
                + (path.size() > mostLegs
                        ? "  and " + Format.count(path.size() - mostLegs, "shorter leg") + " between these\n"
                        : "");
    }

    private String table(AccountTable table) {
        return "Where a frame's time went\n" + table.text(sections.detail.pick(6, 10), "");
    }
}
