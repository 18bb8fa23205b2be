package org.capsim.analysis.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.replay.SideBySide.Cluster;
import org.capsim.analysis.replay.SideBySide.Row;
import org.capsim.analysis.replay.SideBySide.Span;
import org.capsim.api.CpuSet;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/** A replay for people. */
final class ReplayText {
    private static final String RECORDED = "trace";
    private static final String REPLAYED = "replay";

    private final SideBySide sides;
    private final Verdict verdict;

    ReplayText(SideBySide sides, Verdict verdict) {
        this.sides = sides;
        this.verdict = verdict;
    }

    String render(boolean byProcess) {
        return String.join(
                "\n",
                heading() + "\n",
                tables(byProcess),
                verdict(),
                "Assumed:\n" + Format.bullets("", sides.trace().assumptions()),
                Format.paragraph("", RunRecord.of(sides.result()).text()));
    }

    String heading() {
        Result result = sides.result();
        return Format.name(result.workload()) + " on "
                + Printable.line(result.topology().board())
                + (sides.asRecorded() ? ", held to its recorded clusters and clocks: " : ": ")
                + Format.count(sides.trace().threads().size(), "thread") + " over "
                + Format.time(sides.trace().length())
                + ", replayed in " + Format.time(result.duration());
    }

    String tables(boolean byProcess) {
        String tables = (byProcess ? usage("Process", sides.processes()) : usage("Thread", sides.threads())) + "\n"
                + clusters();
        return sides.spans().isEmpty() ? tables : tables + "\n" + spans();
    }

    private String usage(String title, List<Row> rows) {
        List<CpuSet> clusters = sides.recorded().clusters();
        // With a clock for each CPU, the columns would neither fit nor say anything.
        boolean showsShares = clusters.size() > 1 && clusters.size() <= 5;
        String shares = "% on CPUs " + clusters.stream().map(CpuSet::toString).collect(Collectors.joining(" / "));
        Table table = new Table().left(title).right("Pid");
        table.right("CPU time", RECORDED).right("CPU time", REPLAYED).right("CPU time", "off");
        if (showsShares) {
            table.right(shares, RECORDED).right(shares, REPLAYED);
        }
        table.right("Waiting", RECORDED).right("Waiting", REPLAYED);
        for (Row row : rows.subList(0, Math.min(rows.size(), Verdict.BUSIEST))) {
            List<String> cells = new ArrayList<>(List.of(
                    row.name(),
                    Integer.toString(row.pid()),
                    Format.time(row.recorded().cpuNs()),
                    Format.time(row.replayed().cpuNs()),
                    Verdict.signed(row.error())));
            if (showsShares) {
                cells.addAll(List.of(shares(row.recorded()), shares(row.replayed())));
            }
            cells.addAll(List.of(
                    Format.time(row.recorded().waitingNs()),
                    Format.time(row.replayed().waitingNs())));
            table.row(cells);
        }
        return table.render("");
    }

    private static String shares(Usage usage) {
        return IntStream.range(0, usage.cpuNsByCluster().size())
                .mapToObj(cluster -> Long.toString(Math.round(100 * usage.shareOn(cluster))))
                .collect(Collectors.joining("/"));
    }

    private String clusters() {
        Table table = new Table().left("Cluster").right("Load", RECORDED).right("Load", REPLAYED);
        table.right("Mean clock", RECORDED).right("Mean clock", REPLAYED);
        for (Cluster cluster : sides.clusters()) {
            table.row(
                    cluster.cpus().inWords(),
                    Format.share(cluster.recordedLoad()),
                    Format.share(cluster.replayedLoad()),
                    frequency(cluster.recordedKhz()),
                    frequency(cluster.replayedKhz()));
        }
        return table.render("");
    }

    private static String frequency(OptionalDouble khz) {
        return khz.isPresent() ? Format.frequency(khz.getAsDouble()) : Format.NONE;
    }

    private String spans() {
        Table table = new Table().left("Span").right("Count");
        List.of("Median", "p99").forEach(group -> table.right(group, RECORDED).right(group, REPLAYED));
        for (Span span : sides.spans()) {
            table.row(
                    span.name(),
                    Integer.toString(span.recorded().count()),
                    Format.time(span.recorded().median()),
                    Format.time(span.replayed().median()),
                    Format.time(span.recorded().p99()),
                    Format.time(span.replayed().p99()));
        }
        return table.render("");
    }

    private String verdict() {
        return Format.paragraph("", verdict.line()) + Format.bullets("", verdict.reasons());
    }
}
