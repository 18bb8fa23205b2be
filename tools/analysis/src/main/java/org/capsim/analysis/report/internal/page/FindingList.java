package org.capsim.analysis.report.internal.page;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.account.Series;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Html;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.finding.Finding;
import org.capsim.analysis.report.internal.finding.Moment;
import org.capsim.api.event.TaskView;

/** The page's list of findings, each with a link to its moment and, for loops and spans, the account of their time. */
final class FindingList {
    private static final int MOST_PARTS = 8;
    private static final int MOST_FINDINGS = 5;

    private final Html html = new Html();

    private FindingList() {}

    /** Returns the findings that the page opens with. Only the first shows its detail at once, which leaves the timeline in sight. */
    static String first(List<Finding> findings) {
        FindingList list = new FindingList();
        if (findings.isEmpty()) {
            list.html.open("li class='fine'").open("p").element("b", "Nothing stands out.");
            list.html.text(" No loop was late, and no task was throttled, too big for its CPU or kept waiting long.");
            list.html.close("p").close("li");
        }
        findings.stream().limit(MOST_FINDINGS).forEach(finding -> list.add(finding, finding.equals(findings.get(0))));
        return list.html.toString();
    }

    /** Returns the others, folded away. */
    static String further(List<Finding> findings) {
        if (findings.size() <= MOST_FINDINGS) {
            return "";
        }
        FindingList list = new FindingList();
        list.html
                .open("details")
                .element("summary", Format.count(findings.size() - MOST_FINDINGS, "lesser finding"))
                .open("ul class='findings'");
        findings.stream().skip(MOST_FINDINGS).forEach(finding -> list.add(finding, false));
        return list.html.close("ul").close("details").toString();
    }

    private void add(Finding finding, boolean inFull) {
        html.open("li class='" + finding.weight().name().toLowerCase(Locale.ROOT) + "'")
                .open("details")
                .open("summary")
                .element("b", finding.headline());
        if (inFull) {
            html.text(" " + finding.detail()).close("summary");
        } else {
            html.close("summary").element("p", finding.detail());
        }
        finding.episodes().ifPresent(series -> account(series, finding.subject()));
        Moment moment = finding.moment();
        TaskView thread = moment.thread();
        String target = "#from=" + Chunk.micros(moment.from()) + "&amp;to=" + Chunk.micros(moment.to()) + "&amp;at="
                + Chunk.micros(moment.focus()) + (thread == null ? "" : "&amp;thread=" + thread.id());
        BigDecimal seconds = BigDecimal.valueOf(moment.focus() / 1_000_000, 3);
        html.close("details")
                .element("a href='" + target + "'", "At " + seconds.toPlainString() + " s")
                .close("li");
    }

    private void account(Series series, String subject) {
        AccountTable table = AccountTable.ofWorstAndMean(
                series.worst().orElseThrow().tally().account(), series.sum().account());
        html.open("table class='account'").open("thead").open("tr");
        table.titles().forEach(title -> html.element("th", title));
        html.close("tr").close("thead");
        for (List<String> row : table.rows(MOST_PARTS, subject)) {
            html.open("tr");
            row.forEach(cell -> html.element("td", cell));
            html.close("tr");
        }
        html.close("table");
    }
}
