package org.capsim.analysis.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.replay.SideBySide.Cluster;
import org.capsim.analysis.replay.SideBySide.Row;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.CpuSet;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/** A replay for people. */
final class ReplayText {
    static final String RECORDED = "trace";
    static final String REPLAYED = "replay";

    private static final Set<String> HEADLINES = Set.of(
            "frame.missed", "frame.time.median", "frame.time.p99", "energy", "cpu-time", "wait-time", "placement");

    private final SideBySide sides;
    private final List<Gauge> gauges;
    private final ReplayVerdict verdict;
    private final Detail detail;

    ReplayText(SideBySide sides, List<Gauge> gauges, ReplayVerdict verdict, Detail detail) {
        this.detail = detail;
        this.gauges = gauges;
        this.sides = sides;
        this.verdict = verdict;
    }

    String render(boolean byProcess) {
        List<String> sections = new ArrayList<>(List.of(verdict()));
        sections.addAll(tables(byProcess));

        sections.add(
                detail.extra(Format.paragraph("", RunRecord.of(sides.result()).text())));
        return detail.join(sections);
    }

    /** Returns all but the verdict and the record, which a page has in places of their own. */
    String figures(boolean byProcess) {
        return detail.join(tables(byProcess));
    }

    private String heading() {
        Result result = sides.result();
        return Format.name(result.workload()) + " on "
                + Printable.line(result.topology().board())
                + (sides.asRecorded() ? ", held to its recorded clusters and clocks: " : ": ")
                + Format.count(sides.trace().threads().size(), "thread") + " over "
                + Format.time(sides.trace().length())
                + ", replayed in " + Format.time(result.duration());
    }

    /** One app's frames are among the errors already. */
    private List<String> tables(boolean byProcess) {
        return List.of(
                Format.paragraph("", heading()) + errors(),
                FrameTables.judged(sides.frameVerdicts(), detail),
                byProcess ? usage("Process", sides.processes()) : usage("Thread", sides.threads()),
                detail == Detail.FULL || sides.apps().size() > 1 ? FrameTables.replayed(sides.apps()) : "",
                clusters(),
                MeterTable.of(sides.meters()),
                detail.extra("Assumed:\n" + Format.bullets("", sides.trace().assumptions())));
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
        for (Row row : rows.subList(0, Math.min(rows.size(), detail.pick(5, Gauges.BUSIEST)))) {
            List<String> cells = new ArrayList<>(List.of(
                    row.name(),
                    Integer.toString(row.pid()),
                    Format.time(row.recorded().cpuNs()),
                    Format.time(row.replayed().cpuNs()),
                    Gauges.signed(row.error())));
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

    private String errors() {
        Table table = new Table().left("Figure").right(RECORDED).right(REPLAYED).right("off");
        for (Gauge gauge : detail.pick(
                gauges.stream()
                        .filter(each -> HEADLINES.contains(each.metric()))
                        .toList(),
                gauges)) {
            table.row(
                    gauge.metric(),
                    gauge.unit().format(gauge.recorded()),
                    gauge.unit().format(gauge.replayed()),
                    gauge.recorded() > 0 ? Gauges.signed(gauge.replayed() / gauge.recorded() - 1) : Format.NONE);
        }
        return table.render("");
    }

    private String verdict() {
        return Format.paragraph("", verdict.sentence())
                + (verdict.reasons().size() < 2
                        ? ""
                        : "Also:\n"
                                + Format.bullets(
                                        "",
                                        verdict.reasons().stream()
                                                .skip(1)
                                                .limit(detail.pick(3, Integer.MAX_VALUE))
                                                .toList()));
    }
}
