package org.capsim.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.analysis.Examples.periodic;
import static org.capsim.analysis.report.ReportedRun.workload;

import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;

class TextTimelineTest {
    private static final Simulation AT_TOP_SPEED = ReportedRun.BOARD.governor("performance");
    private static final int LABEL = 12;

    @Test
    void aBusyCpuHasCapitalsALightOneSmallLettersAndAnIdleOneDots() {
        List<String> lines = draw(
                AT_TOP_SPEED, workload(800, "'hog': {'cpus': [2], 'run': 1000}", periodic("ui", 1000, "'cpus': [0],")));

        assertThat(lines.get(0)).matches("Timeline +\\|0 +\\|200 ms +\\|400 ms +\\|600 ms");
        assertThat(lines).contains("CPUs 2-3: capacity 1024, 1000 to 2000 MHz", "h: hog, u: ui");
        assertThat(row(lines, "CPU 2")).hasSize(80).endsWith("H".repeat(79));
        assertThat(row(lines, "CPU 0")).endsWith("u".repeat(79));
        assertThat(row(lines, "CPU 1")).endsWith(".".repeat(79));
        assertThat(row(lines, "clock")).isEqualTo("9".repeat(80));
        assertThat(lines).noneMatch(line -> line.startsWith("late"));
    }

    @Test
    void aCpuThatNoTaskHasMostOfNamesNone() {
        String hog = ": {'cpus': [2], 'run': 1000}";

        assertThat(row(draw(AT_TOP_SPEED, workload(8000, "'a'" + hog, "'b'" + hog, "'c'" + hog)), "CPU 2"))
                .isEqualTo("*".repeat(80));
    }

    @Test
    void aLateLoopIsMarkedInItsColumn() {
        String stumbles = "'ui': {'cpus': [2], 'delay': 200000, 'loop': 1, 'phases': {'slow': {'run': 15000,"
                + " 'timer': {'ref': 'unique', 'period': 10000}}}}";

        assertThat(row(draw(AT_TOP_SPEED, workload(800, stumbles)), "late loops"))
                .isEqualTo(" ".repeat(21) + "!");
    }

    @Test
    void aRunOfUnknownLengthStillFillsOverHalfOfTheColumns() {
        Workload once = ReportedRun.endingByItself(
                "'job': {'cpus': [2], 'loop': 1, 'phases': {'rest': {'sleep': 409600}, 'work': {'run': 409600}}}");

        assertThat(row(draw(AT_TOP_SPEED, once), "CPU 2")).matches(".\\.{24}J{25}.?");
    }

    @Test
    void offlineCpusHaveNoLine() {
        Simulation noBigs = ReportedRun.BOARD.settings(Settings.DEFAULT.withOffline(CpuSet.of(2, 3)));

        assertThat(draw(noBigs, workload(80, periodic("ui", 100, ""))))
                .filteredOn(line -> line.startsWith("  CPU"))
                .hasSize(2);
    }

    @Test
    void aNameCannotBreakALineOrSteerTheTerminal() {
        List<String> lines = draw(ReportedRun.BOARD, ReportedRun.oddlyNamed());

        assertThat(String.join(" ", lines))
                .contains(": a\\nb", ": \\u001b[2J", ": =1+1", ": ../x", ": </script>")
                .doesNotContain("\033");
    }

    private static List<String> draw(Simulation simulation, Workload workload) {
        TextTimeline timeline = new TextTimeline();
        return timeline.text(timeline.observe(simulation).run(workload)).lines().toList();
    }

    private static String row(List<String> lines, String label) {
        return lines.stream()
                .filter(line -> line.strip().startsWith(label + " "))
                .findFirst()
                .orElseThrow()
                .substring(LABEL);
    }
}
