package org.capsim.analysis.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.analysis.Examples.periodic;
import static org.capsim.analysis.report.ReportedRun.workload;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuQuota;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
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

    /** {@code victim} is released at 200 ms and waits for {@code hog}, which has CPU 2 from 190 to 240 ms. */
    private static final String[] CROWDED = {
        "'victim': {'policy': 'SCHED_FIFO', 'priority': 1, 'cpus': [2], 'run': 10000, 'timer': {'ref': 'unique', 'period': 40000}}",
        "'hog': {'policy': 'SCHED_FIFO', 'priority': 9, 'cpus': [2], 'delay': 190000, 'loop': 1, 'phases': {'once': {'run': 50000}}}",
        "'fair': {'cpus': [0], 'run': 1000, 'sleep': 30000}"
    };

    /** The second frame begins at 200 ms, and its render thread waits for {@code hog} until 240 ms. */
    private static final String[] FRAMES = {
        "'ui': {'cpus': [3], 'loop': 1, 'phases': {'both': {'frame_begin': {'frame': 1, 'due': 16000, 'budget': 16000}, 'run': 2000, 'sem_post': 'draw', 'sleep': 198000,"
                + " 'frame_begin1': {'frame': 2, 'due': 216000, 'budget': 16000}, 'run1': 2000, 'sem_post1': 'draw'}}}",
        "'render': {'cpus': [2], 'loop': 1, 'phases': {'both': {'sem_wait': 'draw', 'run': 3000, 'frame_end': 1, 'sem_wait1': 'draw', 'run1': 3000, 'frame_end1': 2}}}",
        CROWDED[1]
    };

    private static final Simulation AT_TOP_SPEED = ReportedRun.BOARD.governor("performance");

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
        browser.resize(1400, 1800);
        browser.emulate("screen");
    }

    @AfterEach
    void noScriptFailed() {
        if (browser != null) {
            assertThat(browser.faults()).isEmpty();
        }
    }

    @Test
    void aFindingLeadsToItsMomentAndItsSlice() throws IOException {
        open(ReportedRun.of(ReportedRun.BOARD.governor("performance"), workload(400, STUMBLES)));

        browser.evaluate("document.querySelector('#findings a').click()");

        assertThat(shownSeconds(0)).isBetween(0.16, 0.2);
        assertThat(shownSeconds(1)).isBetween(0.23, 0.27);
        assertThat(text("#why"))
                .contains("ui-0 on CPU 2", "Ran for 30 ms", "Why this CPU")
                .contains("Why 2000 MHz", "by rule performance");
    }

    @Test
    void aSliceIsPaintedInItsTasksColourWhereItRan() throws IOException {
        open(ReportedRun.of(ReportedRun.BOARD.governor("performance"), workload(400, STUMBLES)));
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
        Simulation watched = ReportedRun.BOARD.explain((time, decision) -> {
            if (decision.kind() == Decision.Kind.PLACEMENT && time < 200_000_000) {
                placements.add(decision);
            }
        });
        open(ReportedRun.of(watched, workload(400, "'job': {'delay': 190000, 'run': 10000, 'sleep': 1000000}")));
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
        open(ReportedRun.of(
                "'dl': {'policy': 'SCHED_DEADLINE', 'dl-runtime': 10000, 'dl-period': 100000, 'run': 1000}"));

        browser.evaluate("document.querySelector('#findings a').click()");

        assertThat(text("#why")).contains("it was throttled", "by rule dl-budget", "runtime_us 10000");
    }

    @Test
    void draggingZoomsInAndTheKeysMoveAndZoomOut() throws IOException {
        open(ReportedRun.of(STUMBLES));

        browser.drag(at("CPUs 0-1", 0.25, 0.5, "x"), at("CPUs 0-1", 0.5, 0.5, "x"), at("CPUs 0-1", 0, 0.5, "y"));
        assertThat(shownSeconds(0)).isCloseTo(0.1, within(0.002));
        assertThat(shownSeconds(1)).isCloseTo(0.2, within(0.002));

        browser.press("ArrowRight");
        assertThat(shownSeconds(0)).isCloseTo(0.125, within(0.002));

        browser.press("0");
        assertThat(text("#range")).startsWith("0.000000 s to 0.400000 s");
    }

    @Test
    void perfettosKeysZoomAtTheMouseAndMove() throws IOException {
        open(ReportedRun.of(STUMBLES));
        browser.hover(at("CPUs 0-1", 0.25, 0.5, "x"), at("CPUs 0-1", 0.25, 0.5, "y"));

        browser.press("w");
        assertThat(shownSeconds(0)).isCloseTo(0.02, within(0.002));
        assertThat(shownSeconds(1)).isCloseTo(0.34, within(0.002));
        browser.press("d");
        assertThat(shownSeconds(0)).isCloseTo(0.052, within(0.002));
        browser.press("a");
        browser.press("s");
        assertThat(shownSeconds(1) - shownSeconds(0)).isCloseTo(0.4, within(0.002));
    }

    @Test
    void aThreadsRowSaysWhetherItRanWaitedOrSlept() throws IOException {
        open(ReportedRun.of(AT_TOP_SPEED, workload(400, CROWDED)));

        click("victim", 165.0 / 400, 0.5);
        assertThat(text("#why")).contains("victim-0 on CPU 2");
        click("victim", 185.0 / 400, 0.5);
        assertThat(text("#why")).contains("it was asleep");
        click("victim", 220.0 / 400, 0.5);
        assertThat(text("#why")).contains("For 40.1 ms", "it was waiting for a CPU behind hog, on CPU 2");
    }

    @Test
    void aLateLoopOpensAtTheCauseThatCostTheMost() throws IOException {
        open(ReportedRun.of(AT_TOP_SPEED, workload(400, CROWDED)));

        browser.evaluate("document.querySelector('#findings a').click()");

        assertThat(text("#why"))
                .contains("victim-0, waiting", "The main cause: it spent 40.1 ms waiting for a CPU behind hog.");
    }

    @Test
    void onlyThreadsThatHaveAUtilizationGetARowForIt() throws IOException {
        open(ReportedRun.of(AT_TOP_SPEED, workload(400, CROWDED)));

        assertThat(browser.evaluate("[...document.querySelectorAll('.thread')].map(rows => rows.children.length)"))
                .isEqualTo("1,1,2");
    }

    @Test
    void aSearchKeepsTheThreadsThatMatchAndEnterGoesToTheirSlices() throws IOException {
        open(ReportedRun.of(AT_TOP_SPEED, workload(400, CROWDED)));

        browser.press("/");
        browser.type("HOG");
        browser.press("w");
        assertThat(text("#found")).isEqualTo("1 of 3 threads");
        assertThat(text("#charts")).contains("hog-1").doesNotContain("victim-0", "fair-2");
        assertThat(shownSeconds(1)).isEqualTo(0.4);

        browser.press("Enter");
        assertThat(text("#why")).contains("hog-1 on CPU");
    }

    @Test
    void onAPhoneThePanelCoversNoRowAndThePageIsNoWiderThanTheScreen() throws IOException {
        browser.resize(390, 800);
        open(ReportedRun.of(AT_TOP_SPEED, workload(400, CROWDED)), "document.querySelector('#findings a').click()");

        String covered = "(panel => [...document.querySelectorAll('.row')].map(row => row.getBoundingClientRect())"
                + ".filter(row => row.bottom > panel.top && row.top < panel.bottom).length)(byId('why').getBoundingClientRect())";
        assertThat(browser.evaluate(covered)).isEqualTo("0");
        assertThat(Double.parseDouble(browser.evaluate("byId('why').getBoundingClientRect().top")))
                .isBetween(0.0, 700.0);
        assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo("true");
    }

    @Test
    void aFirmwareCapShowsAsTheRealClockAndInTheEnergy() throws IOException {
        Settings capped = Settings.DEFAULT
                .withGovernor("performance")
                .withCap(new FrequencyCap(Duration.ofMillis(100), 2, 1_300_000, FrequencyCap.Source.FIRMWARE));
        ReportedRun run = open(ReportedRun.of(
                ReportedRun.BOARD.settings(capped), workload(400, periodic("ui", 3000, "'cpus': [2],"))));

        assertThat(millijoulesInView()).isCloseTo(run.result().energyMj().orElseThrow(), withinPercentage(0.6));
        click("ui-0", 201.5 / 400, 0.5);
        assertThat(text("#why")).contains("really run at 1300 MHz");
    }

    @Test
    void idleStatesAndThrottledCgroupsAreDrawn() throws IOException {
        Settings quota = Settings.DEFAULT.withTaskGroup(
                TaskGroup.of("/box").withQuota(Optional.of(new CpuQuota(20_000, 100_000, 0))));
        open(ReportedRun.of(
                Simulation.on(Platforms.find("rk3399")).settings(quota),
                workload(400, "'web': {'cpus': [0], 'taskgroup': '/box', 'run': 1000}")));

        browser.hover(at("CPUs 4-5", 0.9, 0.75, "x"), at("CPUs 4-5", 0.9, 0.75, "y"));

        assertThat(text("#tooltip")).isEqualTo("idle in cluster-sleep, which takes 500 us to leave");
        assertThat(text("#charts")).contains("/box throttled");
        assertThat(text("body")).contains("by the cpu.max of cgroup /box", "Throttled periods", "Exit latency");
    }

    @Test
    void theEnergyDrawnFromSlicesIsTheSummarys() throws IOException {
        ReportedRun run =
                open(ReportedRun.of(periodic("ui", 3000, "'instance': 3,"), STUMBLES.replace("'ui'", "'job'")));

        assertThat(millijoulesInView()).isCloseTo(run.result().energyMj().orElseThrow(), withinPercentage(0.6));
    }

    @Test
    void namesStayText() throws IOException {
        open(ReportedRun.of(ReportedRun.BOARD, ReportedRun.oddlyNamed()));
        browser.evaluate("document.querySelector('#findings a').click()");

        assertThat(browser.evaluate("document.querySelectorAll('#x').length")).isEqualTo("0");
        assertThat(text("#charts")).contains("</script><b id=x>-0", "=1+1-2", "../x-3", "a\\nb-5", "é&amp;\"-7");
        assertThat(text("body > div > table")).contains("</script><b id=x>", "<!--<script>", "{{data}}", "é&amp;\"");
        assertThat(text("#why")).contains("Why this CPU");
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "smp4", "rk3588", "x86-hybrid-smt"})
    void everyKindOfBoardGetsItsLanes(String board) throws IOException {
        ReportedRun run =
                open(ReportedRun.of(Simulation.on(Platforms.find(board)), workload(100, periodic("ui", 900, ""))));

        assertThat(browser.evaluate("[...document.querySelectorAll('.row')].filter(row =>"
                        + " row.innerText.startsWith('CPU') && row.querySelector('canvas')).length"))
                .isEqualTo("" + run.result().clusters().size());
    }

    @Test
    void aRunTooLongForThePageIsThinnedButKeepsItsFindings() throws IOException {
        String busy = "'busy': {'policy': 'SCHED_FIFO', 'cpus': [3], 'run': 2, 'sleep': 10}";
        String stumblesLate = STUMBLES.replace("200000", "9000000");
        ReportedRun run =
                open(ReportedRun.of(ReportedRun.BOARD.governor("performance"), workload(10_000, busy, stumblesLate)));

        assertThat(run.html().getBytes(UTF_8).length).isLessThan(10_000_000);
        assertThat(text("#thinning")).containsPattern("single slices and frequencies for \\d+% of the run");
        assertThat(text("#resolution")).isEqualTo("Means over 5 ms; zoom in for single slices.");
        assertThat(millijoulesInView()).isCloseTo(run.result().energyMj().orElseThrow(), withinPercentage(0.6));

        String firstGap =
                "(gap => parseFloat(gap.left) + parseFloat(gap.width) / 2)(document.querySelector('.thinned').style)";
        click("CPUs 2-3", Double.parseDouble(browser.evaluate(firstGap)) / 100, 0.75);
        assertThat(text("#why")).contains("Only means were kept here.", "--task NAME --at ");

        browser.evaluate("document.querySelector('#findings a').click()");
        assertThat(shownSeconds(0)).isBetween(8.9, 9.0);
        assertThat(text("#why")).contains("ui-1 on CPU 2", "uclamp.max 1024");
    }

    @Test
    void theAnswerFiveFindingsAndTheFirstCpusFitALaptopsScreen() throws IOException {
        browser.resize(1366, 660);
        open(ReportedRun.of(
                Simulation.on(Platforms.find("rk3399")),
                workload(
                        400,
                        periodic("a", 9000, "'instance': 3,"),
                        periodic("b", 7000, "'instance': 3,"),
                        periodic("c", 8000, "'util_max': 100,"))));

        assertThat(text(".answer")).contains(" was late in ", "of active energy");
        assertThat(browser.evaluate("document.querySelectorAll('#findings li').length"))
                .isEqualTo("5");
        assertThat(text("body")).contains("lesser finding");
        assertThat(at("CPUs 0-3", 0, 1, "y")).isLessThan(660);
    }

    @Test
    void aMissedFrameLeadsToItsCriticalPathAndOnToItsCause() throws IOException {
        open(ReportedRun.of(AT_TOP_SPEED, workload(400, FRAMES)));

        click("Frames", 225.0 / 400, 0.5);
        assertThat(text("#why"))
                .contains("Frame 2", "late", "of render waiting for a CPU behind hog", "Its critical path");
        assertThat(text("#why .path")).containsSubsequence("ui-0", "render-1", "behind hog");
        browser.evaluate("[...document.querySelectorAll('#why .path button')].at(-1).click()");
        assertThat(text("#why")).contains("render-1, waiting");
    }

    @Test
    void everyRowIsDrawnForPrintingAndTheTablesFitThePaper() throws IOException {
        browser.resize(1400, 500);
        open(ReportedRun.of(ReportedRun.BOARD, workload(100, periodic("ui", 300, "'instance': 12,"))));
        String blank = "[...document.querySelectorAll('.row')].filter(row => !row.querySelector('canvas')).length";

        assertThat(browser.evaluate("(dispatchEvent(new Event('beforeprint')), " + blank + ")"))
                .isEqualTo("0");
        browser.resize(700, 1000);
        browser.emulate("print");
        assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo("true");
    }

    private static ReportedRun open(ReportedRun run) throws IOException {
        return open(run, "0");
    }

    /** Evaluates an expression first, as no chart is drawn until one is in sight. */
    private static ReportedRun open(ReportedRun run, String first) throws IOException {
        browser.open(Files.writeString(folder.resolve(++pages + ".html"), run.html()));
        browser.evaluate(first);
        for (int tries = 0;
                browser.evaluate("document.querySelector('.row canvas')").equals("null");
                tries++) {
            assertThat(browser.faults()).isEmpty();
            assertThat(tries).as("looks at a page without a chart").isLessThan(100);
        }
        return run;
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
