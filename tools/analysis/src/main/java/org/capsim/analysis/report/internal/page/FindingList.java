package org.capsim.analysis.report.internal.page;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.capsim.analysis.internal.account.AccountTable;
import org.capsim.analysis.internal.account.Series;
import org.capsim.analysis.internal.text.Html;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.finding.Finding;
import org.capsim.analysis.report.internal.finding.Moment;
import org.capsim.api.event.TaskView;

/** The page's list of findings, each with a link to its moment and, for loops and spans, the account of their time. */
final class FindingList {
    private static final int MOST_PARTS = 8;

    private final Html html = new Html();

    private FindingList() {}

    static String render(List<Finding> findings) {
        FindingList list = new FindingList();
        if (findings.isEmpty()) {
            list.html.open("li class='fine'").open("p").element("b", "Nothing stands out.");
            list.html.text(" No loop was late, and no task was throttled, too big for its CPU or kept waiting long.");
            list.html.close("p").close("li");
        }
        findings.forEach(list::add);
        return list.html.toString();
    }

    private void add(Finding finding) {
        html.open("li class='" + finding.weight().name().toLowerCase(Locale.ROOT) + "'")
                .open("div");
        html.open("p")
                .element("b", finding.headline())
                .text(" " + finding.detail())
                .close("p");
        finding.episodes().ifPresent(this::account);
        Moment moment = finding.moment();
        TaskView thread = moment.thread();
        String target = "#from=" + Chunk.micros(moment.from()) + "&amp;to=" + Chunk.micros(moment.to()) + "&amp;at="
                + Chunk.micros(moment.focus()) + (thread == null ? "" : "&amp;thread=" + thread.id());
        BigDecimal seconds = BigDecimal.valueOf(moment.focus() / 1_000_000, 3);
        html.close("div")
                .element("a href='" + target + "'", "At " + seconds.toPlainString() + " s")
                .close("li");
    }

    private void account(Series series) {
        html.open("details").element("summary", "Where the time went");
        AccountTable table = AccountTable.ofWorstAndMean(
                series.worst().orElseThrow().tally().account(), series.sum().account());
        List<List<String>> rows = table.rows(MOST_PARTS, "");
        for (String title : table.titles()) {
            html.element("span class='faint'", title);
        }
        rows.forEach(row -> row.forEach(cell -> html.element("span", cell)));
        html.close("div").close("details");
    }
}
