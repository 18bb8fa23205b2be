package org.capsim.analysis.report.internal.page;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import org.capsim.analysis.internal.text.Resources;

/** The files that go into every page: our own, and uPlot from its WebJar. */
final class Assets {

    private static final List<String> STYLES = List.of("styles/page", "styles/timeline", "styles/why", "styles/print");

    /** In the order in which they need each other. */
    private static final List<String> SCRIPTS = List.of(
            "text",
            "data/varints",
            "data/run",
            "data/layer",
            "data/bins",
            "data/schedule",
            "data/states",
            "data/decisions",
            "view",
            "rows/row",
            "gestures",
            "rows/ruler",
            "rows/incidents",
            "rows/frames",
            "rows/cpus",
            "rows/clocks",
            "rows/energy",
            "rows/heat",
            "rows/threads",
            "rows/utilization",
            "rows/legends",
            "panel/decision-text",
            "panel/why",
            "rows/recorded",
            "panel/frame",
            "search",
            "main");

    private Assets() {}

    static String template() {
        return read("page.html");
    }

    static String styles() throws IOException {
        return chartLibrary("dist/uPlot.min.css") + "\n" + read(Resources.THEME) + "\n" + joined(STYLES, ".css");
    }

    static String scripts() {
        return joined(SCRIPTS, ".js");
    }

    /** Returns uPlot behind its licence, which asks to be kept with every copy. */
    static String chartLibrary() throws IOException {
        return "/*\nuPlot\n\n" + chartLibrary("LICENSE") + "\n*/\n" + chartLibrary("dist/uPlot.iife.min.js");
    }

    private static String chartLibrary(String file) throws IOException {
        Properties pom = new Properties();
        pom.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
        return read("/META-INF/resources/webjars/uplot/" + pom.getProperty("version") + "/" + file);
    }

    private static String joined(List<String> names, String extension) {
        StringBuilder all = new StringBuilder();
        for (String name : names) {
            all.append(read(name + extension)).append('\n');
        }
        return all.toString();
    }

    private static String read(String resource) {
        return Resources.text(Assets.class, resource);
    }
}
