package org.capsim.analysis;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.change.IdleAssignments;
import org.capsim.analysis.internal.change.Registry;
import org.capsim.analysis.internal.change.Scenario;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.CpuSet;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.KeyTable;
import org.capsim.formats.settings.SettingEntry;
import org.capsim.formats.settings.SettingText;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;

/** Says what a variant has lost on its way, and why one has made no difference at all. */
final class IdleVariants {
    private IdleVariants() {}

    /** Returns the notes on one variant, which the comparison calls by a letter. */
    static List<String> notes(
            String letter,
            List<Change> changes,
            Experiment baseline,
            Experiment variant,
            List<Result> before,
            List<Result> after) {
        boolean same = IntStream.range(0, before.size())
                .allMatch(run -> before.get(run).threads().equals(after.get(run).threads())
                        && before.get(run).clusters().equals(after.get(run).clusters()));
        Collection<String> warnings = new LinkedHashSet<>(
                same ? after.get(0).warnings() : variant.workload().warnings());
        warnings.removeAll(before.get(0).warnings());
        if (!same) {
            return warnings.stream()
                    .map(warning -> "in " + letter + ", " + warning)
                    .toList();
        }
        if (warnings.isEmpty()) {
            changes.stream()
                    .flatMap(change -> change.parts().stream())
                    .forEach(change -> reason(change, baseline, before).ifPresent(warnings::add));
        }
        return List.of(Printable.line(letter + " runs exactly as A does: "
                + (warnings.isEmpty()
                        ? "what it changes never decided anything in these runs"
                        : String.join("; ", warnings))));
    }

    private static Optional<String> reason(Change change, Experiment baseline, List<Result> results) {
        Keys keys = Keys.of(baseline.plugins());
        Optional<KeyTable.Match<Scenario>> match =
                Registry.of(baseline.plugins()).find(change.key());
        if (match.isEmpty() || change.key().equals(SettingEntry.PLUGIN)) {
            return Optional.empty();
        }
        if (change.value().equals(keys.valuesUnder(baseline.settings()).get(change.key()))) {
            return Optional.of("A has " + change + " already");
        }
        if (change.key().equals(ExtensionPoint.RULES.name()) && change.value().matches("-[^,]+/[^,]+")) {
            return Optional.of(ofRule(change.value().substring(change.value().indexOf('/') + 1), baseline));
        }
        if (match.get().scope() == Key.Scope.CGROUP) {
            return IdleAssignments.ofEmptyGroup(baseline.scenario(), match.get().part());
        }
        if (match.get().key().name().equals("max-freq") && !change.value().contains("@")) {
            CpuSet cpus = Key.cpus(match.get().part());
            int highest = results.stream()
                    .flatMap(result -> result.clusters().stream())
                    .filter(cluster -> cluster.cpus().intersects(cpus))
                    .flatMap(cluster -> cluster.frequencies().stream())
                    .filter(use -> !use.time().isZero())
                    .mapToInt(ClusterResult.Residency::khz)
                    .max()
                    .orElse(0);
            return Optional.of("the clock of " + cpus.inWords() + " never rises above " + highest + " kHz")
                    .filter(text -> highest <= SettingText.kilohertz(change.value()));
        }
        return Optional.empty();
    }

    private static String ofRule(String rule, Experiment baseline) {
        AtomicInteger fired = new AtomicInteger();
        for (int run = 0; run < baseline.runs(); run++) {
            baseline.simulation(run)
                    .explain((time, decision) -> fired.addAndGet(decision.rule().equals(rule) ? 1 : 0))
                    .run(baseline.workload());
        }
        return "the rule " + Printable.quoted(rule)
                + (fired.get() == 0
                        ? " never fired, or only where it changed no decision"
                        : " took " + Format.count(fired.get(), "decision")
                                + ", and the other rules take the same ones without it");
    }
}
