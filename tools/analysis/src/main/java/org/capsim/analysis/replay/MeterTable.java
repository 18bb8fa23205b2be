package org.capsim.analysis.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.replay.SideBySide.Meter;

/** The energy that a device measured, beside the model's. */
final class MeterTable {
    private static final String OF_TRACE = "Model, on the trace";
    private static final String OF_REPLAY = "Model, in the replay";

    private MeterTable() {}

    /** Returns nothing if there are no meters. */
    static String of(List<Meter> meters) {
        if (meters.isEmpty()) {
            return "";
        }
        Table table = new Table()
                .left("Power rail")
                .right("Measured")
                .right(OF_TRACE, "energy")
                .right(OF_TRACE, "off")
                .right(OF_REPLAY, "energy")
                .right(OF_REPLAY, "off");
        meters.forEach(meter -> row(table, meter.cpus().inWords(), List.of(meter)));
        if (meters.size() > 1) {
            row(table, "all", meters);
        }
        return table.render("")
                + Format.paragraph(
                        "",
                        "The meters count from " + Format.time(meters.get(0).fromNs()) + " to "
                                + Format.time(meters.get(0).toNs())
                                + ". They include idle and static power, and the model's figures do not.");
    }

    private static void row(Table table, String name, List<Meter> meters) {
        double measured = meters.stream().mapToDouble(Meter::measuredMj).sum();
        List<String> cells = new ArrayList<>(List.of(name, Format.energy(OptionalDouble.of(measured))));
        for (Function<Meter, OptionalDouble> side :
                List.<Function<Meter, OptionalDouble>>of(Meter::recordedMj, Meter::replayedMj)) {
            double modelled = meters.stream()
                    .mapToDouble(meter -> side.apply(meter).orElse(Double.NaN))
                    .sum();
            cells.addAll(
                    Double.isNaN(modelled)
                            ? List.of(Format.NONE, Format.NONE)
                            : List.of(
                                    Format.energy(OptionalDouble.of(modelled)),
                                    Gauges.signed(modelled / measured - 1)));
        }
        table.row(cells);
    }
}
