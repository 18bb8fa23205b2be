package org.capsim.analysis.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.replay.Replay.Trust;
import org.capsim.analysis.replay.SideBySide.Cluster;
import org.capsim.analysis.replay.SideBySide.Row;

/**
 * How far a what-if on a trace can be trusted. A model that cannot reproduce what happened has no claim on what would
 * have happened, so the verdict goes by how close the replay came.
 *
 * @param meaning what the user may do with a what-if
 * @param score how many of the busiest threads came close
 * @param reasons what kept the replay from coming closer, and what is known to be missing
 */
record Verdict(Trust trust, String meaning, String score, List<String> reasons) {
    static final int BUSIEST = 10;

    /** A thread with less than this share of the busiest one's CPU time says nothing of the replay. */
    private static final double NEGLIGIBLE = 0.001;

    private static final double CLOSE = 0.25;
    private static final double CLOSE_AS_RECORDED = 0.05;
    private static final double NEARLY_ALL = 0.9;
    private static final double MOST = 0.6;

    /** A thread that has more than this share of its time on other clusters owes its error to that. */
    private static final double PLACED_ELSEWHERE = 0.2;

    /** A cluster with less than this share of the work decides nothing. */
    private static final double MINOR_CLUSTER = 0.1;

    private static final double LONGER = 1.1;

    static Verdict of(SideBySide sides) {
        double tolerance = sides.asRecorded() ? CLOSE_AS_RECORDED : CLOSE;
        List<Row> busiest = busiest(sides.threads());
        List<Row> off = busiest.stream()
                .filter(row -> Math.abs(row.error()) > tolerance)
                .toList();
        int close = busiest.size() - off.size();
        String score = close + " of the " + Format.count(busiest.size(), "busiest thread")
                + " got their recorded CPU time within " + Format.share(tolerance);
        List<String> systemReasons = new ArrayList<>(ofClusters(sides));
        if (sides.result().duration().toNanos()
                > LONGER * sides.trace().length().toNanos()) {
            systemReasons.add("the replay took " + Format.time(sides.result().duration()) + ", and the recording "
                    + Format.time(sides.trace().length()));
        }
        systemReasons.addAll(sides.asRecorded() ? List.of() : sides.limits());
        Trust trust = trust((double) close / busiest.size(), systemReasons.isEmpty());
        List<String> reasons = new ArrayList<>(ofThreads(off, sides.asRecorded()));
        reasons.addAll(systemReasons);
        return new Verdict(
                trust, sides.asRecorded() ? meaningForImport(trust) : meaningForWhatIf(trust), score, reasons);
    }

    String level() {
        return trust.name().toLowerCase(Locale.ROOT);
    }

    String line() {
        return "Trust in this trace's replay is " + level() + ": " + score + ", so " + meaning + ".";
    }

    private static List<Row> busiest(List<Row> threads) {
        double least = NEGLIGIBLE * threads.get(0).recorded().cpuNs();
        return threads.stream()
                .limit(BUSIEST)
                .filter(row -> row.recorded().cpuNs() >= least)
                .toList();
    }

    private static Trust trust(double shareClose, boolean nothingElseIsOff) {
        if (shareClose >= NEARLY_ALL && nothingElseIsOff) {
            return Trust.HIGH;
        }
        return shareClose >= MOST ? Trust.MEDIUM : Trust.LOW;
    }

    private static String meaningForWhatIf(Trust trust) {
        return switch (trust) {
            case HIGH -> "a what-if can be taken at about its size";
            case MEDIUM -> "trust the direction of a large difference in a what-if, but not its size";
            case LOW -> "a what-if says what the model does with this work, not what the device would do";
        };
    }

    private static String meaningForImport(Trust trust) {
        String finding = switch (trust) {
            case HIGH -> "the import keeps the work";
            case MEDIUM -> "the import keeps most of the work";
            case LOW -> "the import does not keep the work";
        };
        return finding + "; only a replay without --as-recorded tests the scheduler";
    }

    /** The work is the same on both sides, so CPU time can differ only by the kind of CPU or by its frequency. */
    private static List<String> ofThreads(List<Row> off, boolean asRecorded) {
        Map<Boolean, List<Row>> byPlacement = off.stream()
                .collect(
                        Collectors.partitioningBy(row -> row.recorded().distanceTo(row.replayed()) > PLACED_ELSEWHERE));
        List<String> reasons = new ArrayList<>();
        byPlacement.forEach((elsewhere, rows) -> {
            if (!rows.isEmpty()) {
                String atOtherFrequency = asRecorded
                        ? "ran at another moment, and so at another frequency: "
                        : "ran on the same clusters at another frequency: ";
                reasons.add((elsewhere ? "placed on other clusters: " : atOtherFrequency)
                        + rows.stream()
                                .map(row -> row.name() + " (" + signed(row.error()) + ")")
                                .collect(Collectors.joining(", ")));
            }
        });
        return reasons;
    }

    private static List<String> ofClusters(SideBySide sides) {
        List<Cluster> clusters = sides.clusters();
        double allLoad = clusters.stream()
                .mapToDouble(cluster -> cluster.recordedLoad() * cluster.cpus().size())
                .sum();
        List<String> reasons = new ArrayList<>();
        for (Cluster cluster : clusters) {
            if (cluster.recordedLoad() * cluster.cpus().size() >= MINOR_CLUSTER * allLoad
                    && cluster.recordedKhz().isPresent()
                    && cluster.replayedKhz().isPresent()) {
                double recorded = cluster.recordedKhz().getAsDouble();
                double replayed = cluster.replayedKhz().getAsDouble();
                if (Math.abs(replayed / recorded - 1) > CLOSE) {
                    reasons.add(cluster.cpus().inWords() + " ran at a mean of " + Format.frequency(replayed)
                            + ", and at " + Format.frequency(recorded) + " in the trace");
                }
            }
        }
        return reasons;
    }

    /** Returns a share in whole percent, with its sign. */
    static String signed(double share) {
        long percent = Math.round(100 * share);
        return (percent > 0 ? "+" : "") + percent + "%";
    }
}
