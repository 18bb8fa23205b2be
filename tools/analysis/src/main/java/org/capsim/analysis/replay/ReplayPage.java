package org.capsim.analysis.replay;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Resources;
import org.capsim.analysis.internal.text.VerdictViews;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.topology.Topology;
import org.capsim.formats.trace.ImportedTrace;

/** A replay as a page without scripts: the verdict, the two timelines one above the other, and the tables. */
final class ReplayPage {
    private static final String TEMPLATE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="capsim replay, version 1">
            <title>%1$s - capsim</title>
            <style>
            %2$s</style>
            </head>
            <body>
            <h1>%1$s</h1>
            %3$s
            <h2>Timelines</h2>
            <p>A bar's height is its CPU's load, and its colour the thread that ran most. Under each cluster is its clock.</p>
            <ul class="legend">%4$s</ul>
            <h3>Recorded</h3>
            %5$s
            <h3>Replayed</h3>
            %6$s
            <h2>Figures</h2>
            <pre>%7$s</pre>
            <h2>Assumed</h2>
            %8$s
            </body>
            </html>
            """;

    private final SideBySide sides;
    private final ReplayText text;
    private final ReplayVerdict verdict;

    ReplayPage(SideBySide sides, ReplayText text, ReplayVerdict verdict) {
        this.text = text;
        this.sides = sides;
        this.verdict = verdict;
    }

    String render() {

        Topology board = sides.result().topology();
        return TEMPLATE.formatted(
                Format.escaped(text.heading()),
                Resources.text(ReplayPage.class, Resources.THEME) + Resources.text(ReplayPage.class, "replay.css"),
                VerdictViews.html(Optional.of(verdict)),
                legend(),
                TimelineSvg.draw(sides.recorded(), board, "The recorded timeline"),
                TimelineSvg.draw(sides.replayed(), board, "The replayed timeline"),
                String.join("\n", text.tables(false))
                        .lines()
                        .map(Format::escaped)
                        .collect(Collectors.joining("\n")),
                list(sides.trace().assumptions()));
    }

    private String legend() {
        List<ImportedTrace.Recorded> threads = sides.trace().threads();
        StringBuilder items = new StringBuilder();
        for (int task = 0; task < Math.min(threads.size(), Timeline.NAMED_TASKS + 1); task++) {
            String name =
                    task == Timeline.NAMED_TASKS ? "others" : threads.get(task).task();
            items.append("<li><i style=\"background:" + TimelineSvg.colour(task) + "\"></i>" + Format.escaped(name)
                    + "</li>");
        }
        return items.toString();
    }

    private static String list(List<String> sentences) {
        return sentences.stream()
                .map(sentence -> "<li>" + Format.escaped(sentence) + "</li>\n")
                .collect(Collectors.joining("", "<ul>\n", "</ul>"));
    }
}
