package org.capsim.analysis.internal.summary;

import java.time.Duration;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.internal.text.Table;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Heat;
import org.capsim.kernel.Result;
import org.capsim.kernel.Throttling;

/** The summary's lines on idle states and on throttling. */
final class SystemText {
    private SystemText() {}

    private static String idleStates(ClusterResult cluster, Duration duration) {
        double available =
                Math.max(1, (double) duration.toNanos() * cluster.cpus().size());
        return cluster.idleStates().stream()
                .map(idle -> Printable.line(idle.state().name()) + ": "
                        + Format.share((double) idle.time().toNanos() / available))
                .collect(Collectors.joining(", "));
    }

    static String idleTable(Result result) {
        Table table = new Table().left("Cluster").left("Time in idle states");
        result.clusters()
                .forEach(cluster -> table.row(cluster.cpus().inWords(), idleStates(cluster, result.measured())));
        return hasIdleStates(result) ? table.render("") + "\n" : "";
    }

    static String idleEnergy(Result result) {
        if (result.idleEnergyMj().isPresent()) {
            return "Idle energy: " + Format.energy(result.idleEnergyMj()) + " more.\n";
        }
        return hasIdleStates(result) && result.energyMj().isPresent()
                ? "Idle energy is left out, as the board gives no power for its idle states.\n"
                : "";
    }

    static String throttling(Result result) {
        StringBuilder text = new StringBuilder();
        result.throttling()
                .forEach((name, held) -> text.append(Format.paragraph(
                        "",
                        name.startsWith("/")
                                ? "Cgroup " + Printable.line(name) + " was throttled in " + held.throttledPeriods()
                                        + " of " + held.periods() + " periods, for " + Format.time(held.time())
                                        + " summed over the CPUs." + bursts(held)
                                : "Class " + Printable.line(name) + " throttled its threads for "
                                        + Format.time(held.time()) + " in all.")));
        return text.toString();
    }

    static String heat(Heat heat) {
        String throttling = heat.firstThrottled()
                .map(first -> "It was throttled for " + Format.time(heat.throttled()) + ", first after "
                        + Format.time(first) + " by " + Printable.line(heat.firstTrip()))
                .orElse("It was never throttled");
        return Format.paragraph(
                "",
                "The chip reached " + Quantity.CELSIUS.format(heat.peakC()) + " and ended at "
                        + Quantity.CELSIUS.format(heat.finalC()) + ", with " + Format.number(heat.degreesPerWatt())
                        + " C for each watt and a time constant of " + Format.time(heat.timeConstant()) + ". "
                        + throttling + ".");
    }

    private static String bursts(Throttling held) {
        return held.bursts() == 0
                ? ""
                : " It used " + Format.time(held.burstTime()) + " of its burst, in " + held.bursts()
                        + " of the periods.";
    }

    private static boolean hasIdleStates(Result result) {
        return result.clusters().stream()
                .anyMatch(cluster -> !cluster.idleStates().isEmpty());
    }
}
