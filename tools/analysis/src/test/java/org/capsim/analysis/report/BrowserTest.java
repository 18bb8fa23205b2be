package org.capsim.analysis.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.analysis.Examples.periodic;
import static org.capsim.analysis.report.Scene.workload;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.api.event.Decision;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the report as a person does, in headless Chromium. */
class BrowserTest {
    private static final String NO_BROWSER =
            "The report's browser tests are skipped: there is no chromium on the PATH, and CHROMIUM names none.";

    /** Idle for 200 ms, then 30 ms of work on CPU 2 that make its one loop late. */
    private static final String STUMBLES = "'ui': {'cpus': [2], 'delay': 200000, 'loop': 1, 'phases': {'slow':"
            + " {'run': 30000, 'timer': {'ref': 'unique', 'period': 10000}}}}";

    @TempDir
    static Path folder;

    private static Chromium browser;
    private static int pages;

    @BeforeAll
    static void startBrowser() throws IOException, InterruptedException {
        Optional<Path> program = Chromium.find();
        if (program.isPresent()) {
            browser = new Chromium(program.get(), folder);
        } else {
            System.err.println(NO_BROWSER);
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void needBrowser() {
        assumeTrue(browser != null, NO_BROWSER);
    }

    @AfterEach
    void noScriptFailed() {
        if (browser != null) {
            assertThat(browser.faults()).isEmpty();
        }
    }

    @Test
    void aFindingLeadsToItsMomentAndItsSlice() throws IOException {
        open(Scene.of(Scene.BOARD.governor("performance"), workload(400, STUMBLES)));

        browser.evaluate("document.querySelector('#findings a').click()");

        assertThat(shownSeconds(0)).isBetween(0.16, 0.2);
        assertThat(shownSeconds(1)).isBetween(0.23, 0.27);
        assertThat(text("#why"))
                .contains("ui-0 on CPU 2", "Ran for 30 ms", "Why this CPU")
                .contains("Why 2000 MHz", "by rule performance");
    }

    @Test
    void aSliceIsPaintedInItsTasksColourWhereItRan() throws IOException {
        open(Scene.of(Scene.BOARD.governor("performance"), workload(400, STUMBLES)));
        String pixel = "(({x, y}) => { const canvas = " + row("CPUs 2-3") + ".querySelector('canvas');"
                + " const box = canvas.getBoundingClientRect();"
                + " return canvas.getContext('2d').getImageData(x - box.left, y - box.top, 1, 1).data; })";

        assertThat(browser.evaluate(pixel + "(" + point("CPUs 2-3", 228.0 / 400, 0.25) + ")"))
                .isEqualTo(browser.evaluate("getComputedStyle(document.querySelector('tbody i'))"
                        + ".backgroundColor.match(/\\d+/g) + ',255'"));
        assertThat(browser.evaluate(pixel + "(" + point("CPUs 2-3", 228.0 / 400, 0.75) + ")"))
                .isEqualTo("0,0,0,0");
    }

    @Test
    void clickingASliceShowsTheNumbersOfTheDecisionThatPlacedIt() throws IOException {
        List<Decision> placements = new ArrayList<>();
        Simulation watched = Scene.BOARD.explain((time, decision) -> {
            if (decision.kind() == Decision.Kind.PLACEMENT && time < 200_000_000) {
                placements.add(decision);
            }
        });
        open(Scene.of(watched, workload(400, "'job': {'delay': 190000, 'run': 10000, 'sleep': 1000000}")));
        Decision last = placements.get(placements.size() - 1);

        click(last.cpu() < 2 ? "CPUs 0-1" : "CPUs 2-3", 195.0 / 400, last.cpu() % 2 * 0.5 + 0.25);

        assertThat(text("#why")).contains("job-0 on CPU " + last.cpu(), "by rule " + last.rule(), last.reason());
        assertThat(last.figures())
                .isNotEmpty()
                .allSatisfy(figure -> assertThat(text("#why")).contains(figure.name() + " " + figure.value()));
        Decision.Candidate chosen = last.candidates().stream()
                .filter(candidate -> candidate.cpu() == last.cpu())
                .findFirst()
                .orElseThrow();
        assertThat(text("#why .chosen").split("\t", -1))
                .contains(chosen.verdict())
                .containsAll(chosen.figures().stream()
                        .map(figure -> "" + figure.value())
                        .toList());
    }

    @Test
    void aThrottledSliceSaysWhyItStopped() throws IOException {
        open(Scene.of("'dl': {'policy': 'SCHED_DEADLINE', 'dl-runtime': 10000, 'dl-period': 100000, 'run': 1000}"));

        browser.evaluate("document.querySelector('#findings a').click()");

        assertThat(text("#why")).contains("it was throttled", "by rule dl-budget", "runtime_us 10000");
    }

    @Test
    void draggingZoomsInAndTheKeysMoveAndZoomOut() throws IOException {
        open(Scene.of(STUMBLES));

        browser.drag(at("CPUs 0-1", 0.25, 0.5, "x"), at("CPUs 0-1", 0.5, 0.5, "x"), at("CPUs 0-1", 0, 0.5, "y"));
        assertThat(shownSeconds(0)).isCloseTo(0.1, within(0.002));
        assertThat(shownSeconds(1)).isCloseTo(0.2, within(0.002));

        browser.press("ArrowRight");
        assertThat(shownSeconds(0)).isCloseTo(0.125, within(0.002));

        browser.press("0");
        assertThat(text("#range")).startsWith("0.000000 s to 0.400000 s");
    }

    @Test
    void theEnergyDrawnFromSlicesIsTheSummarys() throws IOException {
        Scene scene = open(Scene.of(periodic("ui", 3000, "'instance': 3,"), STUMBLES.replace("'ui'", "'job'")));

        assertThat(millijoulesInView()).isCloseTo(scene.result().energyMj().orElseThrow(), withinPercentage(0.6));
    }

    @Test
    void namesStayText() throws IOException {
        open(Scene.of(Scene.BOARD, Scene.oddlyNamed()));
        browser.evaluate("document.querySelector('#findings a').click()");

        assertThat(browser.evaluate("document.querySelectorAll('#x').length")).isEqualTo("0");
        assertThat(text("#charts")).contains("</script><b id=x>-0", "=1+1-2", "../x-3", "a\\nb-5", "é&amp;\"-7");
        assertThat(text("body > div > table")).contains("</script><b id=x>", "<!--<script>", "{{data}}", "é&amp;\"");
        assertThat(text("#why")).contains("Why this CPU");
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "smp4", "rk3588", "x86-hybrid-smt"})
    void everyKindOfBoardGetsItsLanes(String board) throws IOException {
        Scene scene = open(Scene.of(Simulation.on(Platforms.find(board)), workload(100, periodic("ui", 900, ""))));

        assertThat(browser.evaluate("[...document.querySelectorAll('.row')].filter(row =>"
                        + " row.innerText.startsWith('CPU') && row.querySelector('canvas')).length"))
                .isEqualTo("" + scene.result().clusters().size());
    }

    @Test
    void aRunTooLongForThePageIsThinnedButKeepsItsFindings() throws IOException {
        String busy = "'busy': {'policy': 'SCHED_FIFO', 'cpus': [3], 'run': 2, 'sleep': 10}";
        String stumblesLate = STUMBLES.replace("200000", "9000000");
        Scene scene = open(Scene.of(Scene.BOARD.governor("performance"), workload(10_000, busy, stumblesLate)));

        assertThat(scene.html().getBytes(UTF_8).length).isLessThan(10_000_000);
        assertThat(text("#thinning")).containsPattern("single slices and frequencies for \\d+% of the run");
        assertThat(text("#resolution")).isEqualTo("Means over 5 ms; zoom in for single slices.");
        assertThat(millijoulesInView()).isCloseTo(scene.result().energyMj().orElseThrow(), withinPercentage(0.6));

        String firstGap =
                "(gap => parseFloat(gap.left) + parseFloat(gap.width) / 2)(document.querySelector('.thinned').style)";
        click("CPUs 2-3", Double.parseDouble(browser.evaluate(firstGap)) / 100, 0.75);
        assertThat(text("#why")).contains("Only means were kept here.", "--task NAME --at ");

        browser.evaluate("document.querySelector('#findings a').click()");
        assertThat(shownSeconds(0)).isBetween(8.9, 9.0);
        assertThat(text("#why")).contains("ui-1 on CPU 2", "uclamp.max 1024");
    }

    private static Scene open(Scene scene) throws IOException {
        browser.open(Files.writeString(folder.resolve(++pages + ".html"), scene.html()));
        for (int tries = 0; browser.evaluate("document.querySelector('canvas')").equals("null"); tries++) {
            assertThat(browser.faults()).isEmpty();
            assertThat(tries).as("looks at a page without a chart").isLessThan(100);
        }
        return scene;
    }

    private static String text(String selector) {
        return browser.evaluate("document.querySelector('" + selector + "').innerText");
    }

    /** Returns the left (0) or the right (1) edge of the view. */
    private static double shownSeconds(int edge) {
        return Double.parseDouble(text("#range").split(" ", -1)[3 * edge]);
    }

    private static double millijoulesInView() {
        String[] words = browser.evaluate(row("Energy") + ".querySelector('span').innerText")
                .split("\\s", -1);
        return Double.parseDouble(words[0]) * (words[1].equals("J") ? 1000 : 1);
    }

    private static void click(String title, double right, double down) {
        double x = at(title, right, down, "x");
        browser.drag(x, x, at(title, right, down, "y"));
    }

    private static double at(String title, double right, double down, String coordinate) {
        return Double.parseDouble(browser.evaluate(point(title, right, down) + "." + coordinate));
    }

    /** Returns an expression for a point in a row's plot, given as shares of its width and its height. */
    private static String point(String title, double right, double down) {
        return "(box => ({x: box.left + box.width * " + right + ", y: box.top + box.height * " + down + "}))("
                + row(title) + ".querySelector('.u-over').getBoundingClientRect())";
    }

    private static String row(String title) {
        return "[...document.querySelectorAll('.row')].find(row => row.innerText.startsWith('" + title + "'))";
    }
}
