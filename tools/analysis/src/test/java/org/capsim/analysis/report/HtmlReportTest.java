package org.capsim.analysis.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.capsim.analysis.Examples.periodic;
import static org.capsim.analysis.report.ReportedRun.workload;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
    private static final Workload MIX = workload(400, periodic("ui", 3000, "'instance': 3,"), "'hog': {'run': 1000}");

    @Test
    void watchingARunChangesNothingInIt() {
        assertThat(ReportedRun.of(ReportedRun.BOARD, MIX).result()).isEqualTo(ReportedRun.BOARD.run(MIX));
    }

    @Test
    void theLibraryWritesAPageToAFile(@TempDir Path folder) throws IOException {
        Simulation simulation = ReportedRun.BOARD;
        Workload workload = MIX;
        Path file = folder.resolve("report.html");

        HtmlReport report = new HtmlReport();
        Result result = report.observe(simulation).run(workload);
        try (OutputStream out = Files.newOutputStream(file)) {
            report.write(result, out);
        }

        assertThat(file).content(UTF_8).contains("<h1>test.json on tiny</h1>").endsWith("</html>\n");
    }

    @Test
    void aSeedGivesTheSamePageEveryTime() {
        String page = ReportedRun.of(ReportedRun.BOARD, MIX).html();

        assertThat(ReportedRun.of(ReportedRun.BOARD, MIX).html()).isEqualTo(page);
    }

    @Test
    void thePageLoadsNothingAndCarriesTheChartLibrarysLicence() {
        assertThat(ReportedRun.of(ReportedRun.BOARD, MIX).html())
                .doesNotContainPattern("<(link|img|iframe)| src=|@import|url\\(")
                .contains("default-src 'none'", "The MIT License", "Permission is hereby granted");
    }

    @Test
    void aShortRunIsNotThinned() {
        assertThat(ReportedRun.of(ReportedRun.BOARD, MIX).html()).doesNotContain("<p id='thinning'>");
    }

    @Test
    void ofVeryManyThreadsThePageSaysHowManyItCharts() {
        Workload crowd = workload(50, periodic("many", 10, "'instance': 400,"), periodic("last", 10, ""));

        assertThat(ReportedRun.of(ReportedRun.BOARD, crowd).html())
                .contains("Utilization is drawn for 129 of 401 threads", "summary.json also has the 101 less busy");
    }

    @Test
    void withoutAnEnergyModelThePageInventsNoEnergy() {
        assertThat(ReportedRun.of(Simulation.on(Platforms.find("smp4")), MIX).html())
                .contains("<dt>Active energy</dt><dd>unknown</dd>", "Energy is unknown", "EAS is off");
    }

    @Test
    void namesStayTextInTheMarkupAndInTheData() {
        assertThat(ReportedRun.of(ReportedRun.BOARD, ReportedRun.oddlyNamed()).html())
                .doesNotContain("<b id=x>", "<!--", "a\nb", "\033")
                .contains("&lt;/script&gt;&lt;b id=x&gt;", "\\u003c/script>", "a\\nb", "{{data}}", "é&amp;amp;");
    }

    @Test
    void aReportOfNoRunIsRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> new HtmlReport().write(ReportedRun.BOARD.run(MIX), OutputStream.nullOutputStream()));
    }
}
