package org.capsim.analysis.replay;

import java.util.List;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.replay.SideBySide.App;
import org.capsim.api.workload.FrameVerdicts;
import org.capsim.kernel.TaskResult.Latency;

/** The frames of a replay for people. Either table is empty if it would have no row. */
final class FrameTables {
    private FrameTables() {}

    static String replayed(List<App> apps) {
        Table table = new Table().left("App").right("Pid").right("Frames");
        List.of("Missed", "Median", "p99")
                .forEach(group -> table.right(group, ReplayText.RECORDED).right(group, ReplayText.REPLAYED));
        for (App app : apps) {
            Latency was = app.recorded().times();
            Latency is = app.replayed().times();
            table.row(
                    app.recorded().process().name(),
                    Integer.toString(app.recorded().process().pid()),
                    Long.toString(was.count()),
                    Long.toString(app.recorded().missed()),
                    Long.toString(app.replayed().missed()),
                    Format.time(was.median()),
                    Format.time(is.median()),
                    Format.time(was.p99()),
                    Format.time(is.p99()));
        }
        return apps.isEmpty()
                ? ""
                : table.render("")
                        + (apps.size() == 1
                                ? ""
                                : Format.paragraph(
                                        "",
                                        "The figures named frame are those of "
                                                + apps.get(0)
                                                        .recorded()
                                                        .process()
                                                        .name() + ", the main app."));
    }

    static String judged(List<FrameVerdicts> apps, Detail detail) {
        Table table = new Table()
                .left("App")
                .right("Pid")
                .right("Frames")
                .right("Missed by the app", "in all")
                .right("Missed by the app", "on the GPU")
                .right("Missed by", "the display");
        for (FrameVerdicts app : apps) {
            table.row(
                    app.process().name(),
                    Integer.toString(app.process().pid()),
                    Integer.toString(app.frames()),
                    Integer.toString(app.missed()),
                    Integer.toString(app.missedOnGpu()),
                    Integer.toString(app.missedByDisplay()));
        }
        return apps.isEmpty()
                ? ""
                : Format.paragraph(
                                "",
                                "The device's FrameTimeline judged "
                                        + Format.count(
                                                apps.stream()
                                                        .mapToInt(FrameVerdicts::frames)
                                                        .sum(),
                                                "frame") + ", of which the apps missed "
                                        + apps.stream()
                                                .mapToInt(FrameVerdicts::missed)
                                                .sum()
                                        + ". capsim cannot change the time that the GPU or the display took.")
                        + detail.extra(table.render(""));
    }
}
