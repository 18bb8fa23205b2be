package org.capsim.analysis.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.capsim.analysis.Examples;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;

/** A run and its report. */
record ReportedRun(Result result, String html) {
    /** CPUs 0-1 have capacity 512 and go up to 1 GHz; CPUs 2-3 have 1024 and go up to 2 GHz. */
    static final Simulation BOARD = Simulation.on(Examples.BOARD);

    /** Names that would end a script, add an element, or be a formula, a path, a slot, two lines or an escape. */
    static final List<String> ODD_NAMES =
            List.of("</script><b id=x>", "<!--<script>", "=1+1", "../x", "{{data}}", "a\nb", "\033[2J", "é&amp;\"");

    static ReportedRun of(Simulation simulation, Workload workload) {
        HtmlReport report = new HtmlReport();
        Result result = report.observe(simulation).run(workload);
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        report.write(result, page);
        return new ReportedRun(result, page.toString(UTF_8));
    }

    static ReportedRun of(String... tasks) {
        return of(BOARD, workload(400, tasks));
    }

    static Workload workload(int millis, String... tasks) {
        return endingByItself(tasks).withDuration(Duration.ofMillis(millis));
    }

    static Workload endingByItself(String... tasks) {
        String members = String.join(",", tasks).replace(",,", ",");
        return Workloads.parse("{'tasks': {" + members + "}}", "folder/test.json");
    }

    /** Returns a task of each odd name, each late on a CPU that it shares. */
    static Workload oddlyNamed() {
        return workload(
                200,
                ODD_NAMES.stream()
                        .map(name -> Examples.periodic(name, 8000, ""))
                        .toArray(String[]::new));
    }

    /** Returns the findings without their markup. */
    List<String> findings() {
        return Pattern.compile("(?s)<li class=.*?</li>")
                .matcher(html)
                .results()
                .map(item -> item.group().replace("</summary><p>", " ").replaceAll("<[^>]*>", ""))
                .toList();
    }
}
