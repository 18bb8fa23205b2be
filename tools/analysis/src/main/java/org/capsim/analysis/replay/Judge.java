package org.capsim.analysis.replay;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.capsim.analysis.replay.Replay.Trust;
import org.capsim.analysis.trust.ReplayVerdict;

/** Comes to a verdict: a replay deserves no more trust than its worst gauge does. */
final class Judge {
    private Judge() {}

    static ReplayVerdict of(SideBySide sides, List<Gauge> gauges) {
        List<Gauge> off = gauges.stream()
                .filter(gauge -> gauge.trust() != Trust.HIGH)
                .sorted(Comparator.comparing(Gauge::trust))
                .toList();
        List<String> reasons = Stream.concat(
                        off.stream().map(Gauge::reason), sides.asRecorded() ? Stream.empty() : sides.limits().stream())
                .toList();
        Trust trust = !off.isEmpty() ? off.get(0).trust() : reasons.isEmpty() ? Trust.HIGH : Trust.MEDIUM;
        String level = trust.name().toLowerCase(Locale.ROOT);
        String why = reasons.isEmpty() ? "all that a what-if reports comes close to the recording" : reasons.get(0);
        return new ReplayVerdict(
                level,
                "Trust in this trace's replay is " + level + ": " + why + ". "
                        + (sides.asRecorded() ? meaningForImport(trust) : meaningForWhatIf(trust)),
                reasons,
                gauges.stream().map(Gauge::error).toList());
    }

    private static String meaningForWhatIf(Trust trust) {
        return switch (trust) {
            case HIGH -> "A what-if can be taken at about its size.";
            case MEDIUM -> "Trust the direction of a large difference in a what-if, but not its size.";
            case LOW -> "A what-if says what the model does with this work, not what the device would do.";
        };
    }

    private static String meaningForImport(Trust trust) {
        String finding = switch (trust) {
            case HIGH -> "The import keeps the work";
            case MEDIUM -> "The import keeps most of the work";
            case LOW -> "The import does not keep the work";
        };
        return finding + "; only a replay without --as-recorded tests the scheduler.";
    }
}
