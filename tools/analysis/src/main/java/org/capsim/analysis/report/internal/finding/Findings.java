package org.capsim.analysis.report.internal.finding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.Series;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.metric.AppFrames;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.report.internal.finding.Finding.Weight;
import org.capsim.analysis.report.internal.finding.FindingStats.Kind;
import org.capsim.api.CpuSet;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.workload.RecordedThread;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;

/** Puts the gravest troubles of a run into words, those that users care about most first. */
public final class Findings {
    /** A rule that set the frequency for less of a cluster's busy time than this is not worth a finding. */
    private static final double LEAST_SHARE_HELD = 0.05;

    /** Waiting is worth one if it fills this share of the run, or if a single wait is this long. */
    private static final double LEAST_SHARE_WAITED = 0.01;

    private static final long LEAST_SINGLE_WAIT_NS = 10_000_000;

    /** Leaving idle states is worth one if it takes this share of the time that the task runs. */
    private static final double LEAST_SHARE_WAKING = 0.1;

    /** The slowest of a span's kind is worth one if it is this many times the mean. */
    private static final double LEAST_SPAN_RATIO = 1.5;

    private final Result result;
    private final Optional<AppFrames> app;

    private Findings(Result result) {
        this.result = result;
        app = AppFrames.of(result.frames()).stream().findFirst();
    }

    public static List<Finding> of(FindingCollector collector, Result result) {
        Findings writer = new Findings(result);
        List<Ranked> findings = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<FindingStats> ranked = collector.ranked(kind);
            ranked.removeIf(writer::isSlight);
            ranked.sort(Comparator.comparing(writer::isAside));
            int shown = Math.min(kind.mostFindings(), ranked.size());
            for (int i = 0; i < shown; i++) {
                FindingStats stats = ranked.get(i);
                String others = i == shown - 1 ? writer.others(ranked.subList(shown, ranked.size())) : "";
                findings.add(new Ranked(writer.tell(stats, others), writer.isAside(stats), i));
            }
        }
        findings.sort(Comparator.comparing(Ranked::isAside)
                .thenComparing(each -> each.finding.weight() != Weight.PROBLEM)
                .thenComparingInt(Ranked::placeInKind));
        return Stream.concat(
                        UnfinishedLoops.in(result).stream(), findings.stream().map(Ranked::finding))
                .toList();
    }

    private record Ranked(Finding finding, boolean isAside, int placeInKind) {}

    /** Where an app draws frames, what befalls the threads of other processes comes last. */
    private boolean isAside(FindingStats stats) {
        return app.isPresent()
                && (stats.key.kind() == Kind.SLOW_SPAN
                        || (stats.key.kind().isOfTask()
                                && !result.workload()
                                        .tasks()
                                        .get(stats.key.subject())
                                        .recorded()
                                        .map(RecordedThread::process)
                                        .equals(app.map(AppFrames::process))));
    }

    private boolean isSlight(FindingStats stats) {
        return switch (stats.key.kind()) {
            case SLOW_SPAN ->
                (double) stats.worstNs <= LEAST_SPAN_RATIO * (double) stats.totalNs / (double) stats.count;
            case IDLE_EXIT ->
                (double) stats.totalNs
                        < LEAST_SHARE_WAKING
                                * (double) result.task(subject(stats)).cpuTime().toNanos();
            case CLOCK_HELD, CLOCK_SET -> shareHeld(stats) < LEAST_SHARE_HELD;
            case WAITING -> shareOfRun(stats) < LEAST_SHARE_WAITED && stats.worstNs < LEAST_SINGLE_WAIT_NS;
            default -> false;
        };
    }

    private Finding tell(FindingStats stats, String others) {
        String total = Format.time(stats.totalNs);
        String worst = Format.time(stats.worstNs);

        String longest =
                stats.count == 1 ? "It lasted " + worst : "The longest of " + stats.count + " spells lasted " + worst;
        Words words = switch (stats.key.kind()) {
            case FRAMES ->
                new Words(
                        Weight.PROBLEM,
                        "The worst of " + Format.count(stats.count, "missed frame") + " ended " + worst + " late.",
                        Wording.mainCause(stats.episodes.sum().account(), ""));
            case MISSED ->
                late(
                        stats,
                        " missed the deadline of ",
                        Format.count(result.task(subject(stats)).jobs(), "job"));
            case LATE ->
                late(
                        stats,
                        " was late in ",
                        Format.count(result.task(subject(stats)).loops(), "loop"));
            case THROTTLED ->
                new Words(
                        Weight.WARNING,
                        subject(stats) + " was throttled " + Format.count(stats.count, "time")
                                + (stats.key.ground().isEmpty() ? "" : " by " + stats.key.ground()) + ", for "
                                + total
                                + " in all.",
                        stats.key.reason());
            case MISFIT ->
                new Words(
                        Weight.WARNING,
                        subject(stats) + " ran for " + total + " on a CPU too small for it, as a misfit.",
                        longest + ", on " + stats.worstRemark + ".");
            case OVERUTILIZED ->
                new Words(
                        Weight.WARNING,
                        "The system was over-utilized for " + Format.share(shareOfRun(stats)) + " of the time.",
                        "EAS does not place tasks while any CPU is over "
                                + (100 - result.settings().get(Tunables.FIT_MARGIN)) + "% full. " + longest + ".");
            case CLOCK_HELD -> clock(Weight.WARNING, stats);
            case CLOCK_SET -> clock(Weight.NOTE, stats);
            case SLOW_SPAN ->
                new Words(
                        Weight.NOTE,
                        "The slowest of " + stats.count + " spans called " + subject(stats) + " took " + worst
                                + ", against a mean of " + Format.time(stats.totalNs / stats.count) + ".",
                        Wording.mainCause(worstAccount(stats), ""));
            case IDLE_EXIT ->
                new Words(
                        Weight.NOTE,
                        subject(stats) + " waited " + total + " in all for CPUs to leave idle states.",
                        longest + ", for the state " + stats.worstRemark + ".");
            case CLAMPED ->
                new Words(
                        Weight.WARNING,
                        subject(stats) + " needed more than its uclamp.max for " + total + ".",
                        "Placement and frequency then count it as " + stats.worstRemark + ", whatever its utilization. "
                                + longest + ".");
            case WAITING ->
                new Words(
                        Weight.NOTE,
                        subject(stats) + " waited up to " + worst + " for a CPU.",
                        "Of that wait, it spent " + stats.worstRemark + ". It had " + Format.count(stats.count, "wait")
                                + " of 1 ms or more, " + total + " in all.");
        };
        Optional<Series> episodes =
                Optional.of(stats.episodes).filter(series -> series.worst().isPresent());
        return new Finding(
                words.weight(),
                subject(stats),
                words.headline(),
                (words.detail() + others).strip(),
                stats.moment(),
                episodes);
    }

    private static TimeAccount worstAccount(FindingStats stats) {
        return stats.episodes.worst().orElseThrow().tally().account();
    }

    private record Words(Weight weight, String headline, String detail) {}

    private Words late(FindingStats stats, String verb, String all) {
        TimeAccount sum = stats.episodes.sum().account();
        return new Words(
                Weight.PROBLEM,
                subject(stats) + verb + stats.count + " of " + all + ".",
                Wording.mainCause(sum, subject(stats)) + " The worst ended " + Format.time(stats.worstNs) + " late."
                        + Wording.otherCause("Its own main cause was ", worstAccount(stats), sum, subject(stats)));
    }

    private Words clock(Weight weight, FindingStats stats) {
        String ground = stats.key.ground();
        return new Words(
                weight,
                Character.toUpperCase(ground.charAt(0)) + ground.substring(1) + " the frequency of " + subject(stats)
                        + " for " + Format.share(shareHeld(stats)) + " of the busy time.",
                stats.key.reason() + " The busiest spell was at " + stats.worstRemark + ".");
    }

    private String others(List<FindingStats> rest) {
        List<String> names = rest.stream().map(this::subject).distinct().toList();
        return names.isEmpty() ? "" : " Less affected: " + Format.firstFew(names) + ".";
    }

    private String subject(FindingStats stats) {
        return switch (stats.key.kind()) {
            case CLOCK_HELD, CLOCK_SET -> cpusOf(stats).inWords();
            case FRAMES, OVERUTILIZED, SLOW_SPAN -> stats.key.ground();
            default -> result.workload().tasks().get(stats.key.subject()).name();
        };
    }

    private CpuSet cpusOf(FindingStats stats) {
        CpuSet cpus = result.topology().policies().get(stats.key.subject()).cpus();
        return cpus.and(result.topology().online());
    }

    private double shareHeld(FindingStats stats) {
        CpuSet cpus = cpusOf(stats);
        long busyNs = 0;
        for (ClusterResult cluster : result.clusters()) {
            busyNs += cluster.cpus().equals(cpus) ? cluster.busyTime().toNanos() : 0;
        }
        return (double) stats.totalNs / (double) busyNs;
    }

    private double shareOfRun(FindingStats stats) {
        return (double) stats.totalNs / (double) result.measured().toNanos();
    }
}
