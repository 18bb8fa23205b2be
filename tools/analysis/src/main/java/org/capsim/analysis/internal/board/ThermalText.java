package org.capsim.analysis.internal.board;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.capsim.formats.io.Printable;

/** The table of a board's thermal zones. Zones that differ only in their names share their rows. */
final class ThermalText {
    private ThermalText() {}

    static String render(Platform board, String indent) {
        Map<ThermalZone, List<String>> alike = new LinkedHashMap<>();
        for (ThermalZone zone : board.thermalZones()) {
            alike.computeIfAbsent(
                            new ThermalZone(
                                    "",
                                    zone.pollingDelayMs(),
                                    zone.passiveDelayMs(),
                                    zone.sustainableMilliwatts(),
                                    zone.trips()),
                            unused -> new ArrayList<>())
                    .add(zone.name());
        }
        StringBuilder text = new StringBuilder();
        alike.forEach((zone, names) -> text.append(
                        Format.paragraph(indent, Printable.line(String.join(", ", names)) + ": " + polling(zone)))
                .append(trips(zone, board).render(indent + indent)));
        return text.toString();
    }

    private static String polling(ThermalZone zone) {
        return (zone.pollingDelayMs() == 0
                        ? "read at each trip"
                        : "read at each trip and every " + zone.pollingDelayMs() + " ms")
                + (zone.passiveDelayMs() == 0 ? "" : ", and every " + zone.passiveDelayMs() + " ms above a passive one")
                + (zone.sustainableMilliwatts() == 0 ? "" : "; sustains " + zone.sustainableMilliwatts() + " mW");
    }

    private static Table trips(ThermalZone zone, Platform board) {
        Table table = new Table()
                .left("trip")
                .left("type")
                .right("C")
                .right("hysteresis")
                .left("cools");
        for (ThermalZone.Trip trip : zone.trips()) {
            CpuSet cooled = trip.cooling().stream()
                    .flatMap(map -> board.frequencyDomain(map.cpu()).stream())
                    .map(FrequencyDomain::cpus)
                    .reduce(CpuSet.EMPTY, CpuSet::or);
            table.row(
                    Printable.line(trip.name()),
                    trip.type().name().toLowerCase(Locale.ROOT),
                    BoardText.thousandths(trip.millidegrees()),
                    BoardText.thousandths(trip.hysteresis()),
                    cooled.isEmpty() ? "" : cooled.inWords());
        }
        return table;
    }
}
