package org.capsim.analysis.replay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.replay.Gauge.Limits;
import org.capsim.analysis.replay.Replay.Trust;
import org.capsim.analysis.replay.SideBySide.Cluster;
import org.capsim.analysis.replay.SideBySide.Row;
import org.capsim.analysis.replay.SideBySide.Span;
import org.capsim.api.workload.Frame;

/** Holds a replay against its recording in all that a what-if reports, the most telling first. */
final class Gauges {
    static final int BUSIEST = 10;

    // The larger value over the smaller. A tail and a wait vary more from one recording to the next than a median does.
    private static final Limits RATIO = new Limits(1.25, 2);
    private static final Limits RATIO_AS_RECORDED = new Limits(1.1, 2);
    private static final Limits TAIL_RATIO = new Limits(1.5, 3);
    private static final Limits WAITING_RATIO = new Limits(1.5, 4);

    private static final Limits MISSED_POINTS = new Limits(5, 25);
    private static final Limits PERCENT_ELSEWHERE = new Limits(20, 50);
    private static final Limits SHARE_OF_THREADS_OFF = new Limits(0.1, 0.4);

    /** A thread's CPU time is off beyond this. */
    private static final double CLOSE = 0.25;

    private static final double CLOSE_AS_RECORDED = 0.05;

    /** A thread with less than this share of the busiest one's CPU time says nothing of the replay. */
    private static final double NEGLIGIBLE_THREAD = 0.001;

    /** Nor does waiting that differs by less than this share of all CPU time. */
    private static final double NEGLIGIBLE_WAITING = 0.05;

    /** Nor a cluster with less than this share of the work. */
    private static final double MINOR_CLUSTER = 0.1;

    /** Of fewer chains the p99 is the longest, which is often a start-up that nobody waits for. */
    private static final int FEWEST_FOR_A_TAIL = 100;

    private final SideBySide sides;
    private final List<Gauge> all = new ArrayList<>();
    private final double cpuNs;

    private Gauges(SideBySide sides) {
        this.sides = sides;
        cpuNs = sum(row -> row.recorded().cpuNs());
    }

    static List<Gauge> of(SideBySide sides) {
        Gauges gauges = new Gauges(sides);
        gauges.frames();
        gauges.spans();
        gauges.energy();
        gauges.cpuTime();
        gauges.waiting();
        gauges.clocks();
        gauges.placement();
        gauges.length();
        return gauges.all;
    }

    private void frames() {
        sides.apps().stream().filter(app -> app.recorded().isMain()).forEach(app -> {
            AppFrames was = app.recorded();
            AppFrames is = app.replayed();
            double points = Math.abs(is.missedPercent() - was.missedPercent());
            // Of a few frames, one is a large share.
            Trust trust = Math.abs(is.missed() - was.missed()) <= 1 ? Trust.HIGH : MISSED_POINTS.of(points);
            all.add(new Gauge(
                    "frame.missed",
                    Quantity.NUMBER,
                    (double) was.missed(),
                    (double) is.missed(),
                    trust,
                    was.process().name() + " misses " + is.missed() + " of "
                            + Format.count(was.frames().size(), "frame") + " in the replay and " + was.missed()
                            + " in the trace"));
            all.add(Gauge.of(
                    "frame.missed-share",
                    "their share",
                    Quantity.PERCENT,
                    was.missedPercent(),
                    is.missedPercent(),
                    Trust.HIGH));
        });
    }

    /** Where there are frames, the chains are mostly the system's own, and their errors are only reported. */
    private void spans() {
        List<Span> spans = sides.spans().stream()
                .sorted(Comparator.comparing(span -> !span.name().equals(Frame.SPAN)))
                .toList();
        for (Span span : spans) {
            double negligible = span.equals(spans.get(0)) ? 0 : Double.POSITIVE_INFINITY;
            String name = span.name();
            time(
                    name + ".time.median",
                    "the median " + name,
                    span.recorded().median(),
                    span.replayed().median(),
                    sides.asRecorded() ? RATIO_AS_RECORDED : RATIO,
                    negligible);
            time(
                    name + ".time.p99",
                    "the p99 " + name,
                    span.recorded().p99(),
                    span.replayed().p99(),
                    TAIL_RATIO,
                    span.recorded().count() < FEWEST_FOR_A_TAIL && !name.equals(Frame.SPAN)
                            ? Double.POSITIVE_INFINITY
                            : negligible);
            time(
                    name + ".time.max",
                    "the longest " + name,
                    span.recorded().max(),
                    span.replayed().max(),
                    TAIL_RATIO,
                    Double.POSITIVE_INFINITY);
        }
    }

    private void time(
            String metric, String noun, Duration recorded, Duration replayed, Limits limits, double negligibleNs) {
        all.add(Gauge.ofRatio(
                metric,
                noun,
                Quantity.MICROSECONDS,
                recorded.toNanos() / 1e3,
                replayed.toNanos() / 1e3,
                limits,
                negligibleNs / 1e3));
    }

    private void energy() {
        OptionalDouble recorded = sides.recorded().energyMj();
        OptionalDouble replayed = sides.replayed().energyMj();
        if (recorded.isPresent() && replayed.isPresent()) {
            all.add(Gauge.ofRatio(
                    "energy",
                    "the energy",
                    Quantity.MILLIJOULES,
                    recorded.getAsDouble(),
                    replayed.getAsDouble(),
                    RATIO,
                    0));
        }
    }

    /** Errors of single threads cancel in the sum, so the busiest are judged one by one. */
    private void cpuTime() {
        double tolerance = sides.asRecorded() ? CLOSE_AS_RECORDED : CLOSE;
        List<Row> threads = sides.threads();
        List<Row> busiest = threads.stream()
                .limit(BUSIEST)
                .filter(row -> row.recorded().cpuNs()
                        >= NEGLIGIBLE_THREAD * threads.get(0).recorded().cpuNs())
                .toList();
        List<String> off = busiest.stream()
                .filter(row -> Math.abs(row.error()) > tolerance)
                .map(row -> row.name() + " " + signed(row.error()))
                .toList();
        all.add(new Gauge(
                "cpu-time",
                Quantity.MICROSECONDS,
                cpuNs / 1e3,
                sum(row -> row.replayed().cpuNs()) / 1e3,
                SHARE_OF_THREADS_OFF.of((double) off.size() / busiest.size()),
                "the CPU time of " + off.size() + " of the " + Format.count(busiest.size(), "busiest thread")
                        + " is off by more than " + Format.share(tolerance) + " (" + Format.firstFew(off) + ")"));
    }

    private void waiting() {
        all.add(Gauge.ofRatio(
                "wait-time",
                "the time spent waiting for a CPU",
                Quantity.MICROSECONDS,
                sum(row -> row.recorded().waitingNs()) / 1e3,
                sum(row -> row.replayed().waitingNs()) / 1e3,
                WAITING_RATIO,
                sides.asRecorded() ? Double.POSITIVE_INFINITY : NEGLIGIBLE_WAITING * cpuNs / 1e3));
    }

    private void clocks() {
        for (Cluster cluster : sides.clusters()) {
            if (cluster.recordedKhz().isPresent() && cluster.replayedKhz().isPresent()) {
                double busyNs = cluster.recordedLoad()
                        * cluster.cpus().size()
                        * sides.trace().length().toNanos();
                all.add(Gauge.ofRatio(
                        "cpu" + cluster.cpus().get(0) + ".frequency",
                        "the mean clock of " + cluster.cpus().inWords(),
                        Quantity.MEGAHERTZ,
                        cluster.recordedKhz().getAsDouble() / 1e3,
                        cluster.replayedKhz().getAsDouble() / 1e3,
                        RATIO,
                        busyNs < MINOR_CLUSTER * cpuNs ? Double.POSITIVE_INFINITY : 0));
            }
        }
    }

    private void placement() {
        if (sides.clusters().size() > 1) {
            double elsewhere = 100
                    * sum(row -> row.recorded().cpuNs() * row.recorded().distanceTo(row.replayed()))
                    / Math.max(cpuNs, 1);
            all.add(new Gauge(
                    "placement",
                    Quantity.PERCENT,
                    100,
                    100 - elsewhere,
                    PERCENT_ELSEWHERE.of(elsewhere),
                    Format.share(elsewhere / 100) + " of the threads' time is on another cluster than in the trace"));
        }
    }

    private void length() {
        time(
                "finish-time",
                "the length of the run",
                sides.trace().length(),
                sides.result().duration(),
                new Limits(1.1, 2),
                0);
    }

    private double sum(ToDoubleFunction<Row> amount) {
        return sides.threads().stream().mapToDouble(amount).sum();
    }

    /** Returns a share in whole percent, with its sign. */
    static String signed(double share) {
        long percent = Math.round(100 * share);
        return (percent > 0 ? "+" : "") + percent + "%";
    }
}
