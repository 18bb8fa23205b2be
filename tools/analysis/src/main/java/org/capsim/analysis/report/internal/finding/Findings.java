package org.capsim.analysis.report.internal.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.Series;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.report.internal.finding.Finding.Weight;
import org.capsim.analysis.report.internal.finding.Trouble.Kind;
import org.capsim.api.CpuSet;
import org.capsim.api.kernel.Tunables;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;

/** Puts the gravest troubles of a run into words. */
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

    private Findings(Result result) {
        this.result = result;
    }

    public static List<Finding> of(Troubles troubles, Result result) {
        Findings writer = new Findings(result);
        List<Finding> findings = new ArrayList<>();
        UnfinishedLoops.in(result).ifPresent(findings::add);
        for (Kind kind : Kind.values()) {
            List<Trouble> ranked = troubles.ranked(kind);
            ranked.removeIf(writer::isSlight);
            int shown = Math.min(kind.mostFindings(), ranked.size());
            for (int i = 0; i < shown; i++) {
                Trouble trouble = ranked.get(i);
                String others = i == shown - 1 ? writer.others(ranked.subList(shown, ranked.size())) : "";
                findings.add(writer.tell(trouble, others));
            }
        }
        return findings;
    }

    private boolean isSlight(Trouble trouble) {
        return switch (trouble.key.kind()) {
            case SLOW_SPAN ->
                (double) trouble.worstNs <= LEAST_SPAN_RATIO * (double) trouble.totalNs / (double) trouble.count;
            case IDLE_EXIT ->
                (double) trouble.totalNs
                        < LEAST_SHARE_WAKING
                                * (double)
                                        result.task(subject(trouble)).cpuTime().toNanos();
            case CLOCK_HELD, CLOCK_SET -> shareHeld(trouble) < LEAST_SHARE_HELD;
            case WAITING -> shareOfRun(trouble) < LEAST_SHARE_WAITED && trouble.worstNs < LEAST_SINGLE_WAIT_NS;
            default -> false;
        };
    }

    private Finding tell(Trouble trouble, String others) {
        String total = Format.time(trouble.totalNs);
        String worst = Format.time(trouble.worstNs);

        String longest = trouble.count == 1
                ? "It lasted " + worst
                : "The longest of " + trouble.count + " spells lasted " + worst;
        Words words = switch (trouble.key.kind()) {
            case MISSED ->
                late(
                        trouble,
                        " missed the deadline of ",
                        Format.count(result.task(subject(trouble)).jobs(), "job"));
            case LATE ->
                late(
                        trouble,
                        " was late in ",
                        Format.count(result.task(subject(trouble)).loops(), "loop"));
            case THROTTLED ->
                new Words(
                        Weight.WARNING,
                        subject(trouble) + " was throttled " + Format.count(trouble.count, "time")
                                + (trouble.key.ground().isEmpty() ? "" : " by " + trouble.key.ground()) + ", for "
                                + total
                                + " in all.",
                        trouble.key.reason());
            case MISFIT ->
                new Words(
                        Weight.WARNING,
                        subject(trouble) + " ran for " + total + " on a CPU too small for it, as a misfit.",
                        longest + ", on " + trouble.worstRemark + ".");
            case OVERUTILIZED ->
                new Words(
                        Weight.WARNING,
                        "The system was over-utilized for " + Format.share(shareOfRun(trouble)) + " of the time.",
                        "EAS does not place tasks while any CPU is over "
                                + (100 - result.settings().get(Tunables.FIT_MARGIN)) + "% full. " + longest + ".");
            case CLOCK_HELD -> clock(Weight.WARNING, trouble);
            case CLOCK_SET -> clock(Weight.NOTE, trouble);
            case SLOW_SPAN ->
                new Words(
                        Weight.NOTE,
                        "The slowest of " + trouble.count + " spans called " + subject(trouble) + " took " + worst
                                + ", against a mean of " + Format.time(trouble.totalNs / trouble.count) + ".",
                        Wording.mainCause(worstAccount(trouble), true));
            case IDLE_EXIT ->
                new Words(
                        Weight.NOTE,
                        subject(trouble) + " waited " + total + " in all for CPUs to leave idle states.",
                        longest + ", for the state " + trouble.worstRemark + ".");
            case CLAMPED ->
                new Words(
                        Weight.WARNING,
                        subject(trouble) + " needed more than its uclamp.max for " + total + ".",
                        "Placement and frequency then count it as " + trouble.worstRemark
                                + ", whatever its utilization. " + longest + ".");
            case WAITING ->
                new Words(
                        Weight.NOTE,
                        subject(trouble) + " waited up to " + worst + " for a CPU.",
                        "Of that wait, it spent " + trouble.worstRemark + ". It had "
                                + Format.count(trouble.count, "wait") + " of 1 ms or more, " + total + " in all.");
        };
        Optional<Series> episodes =
                Optional.of(trouble.episodes).filter(series -> series.worst().isPresent());
        return new Finding(
                words.weight(), words.headline(), (words.detail() + others).strip(), trouble.moment(), episodes);
    }

    private static TimeAccount worstAccount(Trouble trouble) {
        return trouble.episodes.worst().orElseThrow().tally().account();
    }

    private record Words(Weight weight, String headline, String detail) {}

    private Words late(Trouble trouble, String verb, String all) {
        TimeAccount sum = trouble.episodes.sum().account();
        return new Words(
                Weight.PROBLEM,
                subject(trouble) + verb + trouble.count + " of " + all + ".",
                Wording.mainCause(sum, false) + " The worst ended " + Format.time(trouble.worstNs) + " late."
                        + Wording.otherCause("Its own main cause was ", worstAccount(trouble), sum, false));
    }

    private Words clock(Weight weight, Trouble trouble) {
        String ground = trouble.key.ground();
        return new Words(
                weight,
                Character.toUpperCase(ground.charAt(0)) + ground.substring(1) + " the frequency of " + subject(trouble)
                        + " for " + Format.share(shareHeld(trouble)) + " of the busy time.",
                trouble.key.reason() + " The busiest spell was at " + trouble.worstRemark + ".");
    }

    private String others(List<Trouble> rest) {
        List<String> names = rest.stream().map(this::subject).distinct().toList();
        return names.isEmpty() ? "" : " Less affected: " + Format.firstFew(names) + ".";
    }

    private String subject(Trouble trouble) {
        return switch (trouble.key.kind()) {
            case CLOCK_HELD, CLOCK_SET -> cpusOf(trouble).inWords();
            case SLOW_SPAN -> trouble.key.ground();
            default -> result.workload().tasks().get(trouble.key.subject()).name();
        };
    }

    private CpuSet cpusOf(Trouble trouble) {
        CpuSet cpus = result.topology().policies().get(trouble.key.subject()).cpus();
        return cpus.and(result.topology().online());
    }

    private double shareHeld(Trouble trouble) {
        CpuSet cpus = cpusOf(trouble);
        long busyNs = 0;
        for (ClusterResult cluster : result.clusters()) {
            busyNs += cluster.cpus().equals(cpus) ? cluster.busyTime().toNanos() : 0;
        }
        return (double) trouble.totalNs / (double) busyNs;
    }

    private double shareOfRun(Trouble trouble) {
        return (double) trouble.totalNs / (double) result.duration().toNanos();
    }
}
