package org.capsim.analysis.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.capsim.analysis.Change;
import org.capsim.analysis.Examples;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Json;
import org.capsim.analysis.Metric;
import org.capsim.api.InputException;
import org.capsim.kernel.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class SweepTest {
    /** The work takes 12 ms of each 10 on a little CPU, and 6 ms on a big one. */
    static final Experiment HEAVY =
            Examples.of(periodic("ui", 6000, "'cpus': [2],")).with(changes("governor=performance"));

    static Sweep sweep(Experiment base, Goal goal, String... ranges) {
        return Sweep.of(
                base,
                Stream.of(ranges).map(range -> Axis.parse(range, Path.of(""))).toList(),
                goal,
                List.of());
    }

    private static SweepResult run(Sweep sweep) {
        return sweep.run(2, row -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ui.util_min=0..1024:400       ; 0 400 800
            ui.priority=-1..1,5,0         ; -1 0 1 5
            /a.cpu.uclamp.min=0..0.3:0.1  ; 0 0.1 0.2 0.3
            classes=rt,cfs|cfs            ; rt,cfs cfs
            """)
    void anAxisIsAListOfValuesAndRanges(String text, String values) {
        assertThat(Axis.parse(text, Path.of("")).changes())
                .extracting(Change::value)
                .containsExactly(values.split(" "));
    }

    @Test
    void theBestPointIsTheCheapestThatMeetsTheExpectations() {
        Goal goal = Goal.NONE.expecting("ui.late<1%").minimizing("energy");

        SweepResult result = run(sweep(HEAVY, goal, "ui.cpus=0,2", "cpu2.power-percent=100,50"));

        assertThat(result.best().map(SweepRow::label)).hasValue("ui.cpus=2, cpu2.power-percent=50");
        assertThat(result.text())
                .contains("2 of 4 points meet ui.late<1%.", "Best, with the lowest energy: ui.cpus=2,")
                .containsPattern("(?m)\\| +\\. +X$");
    }

    @Test
    void aVariedKeyCanBeTheObjective() {
        Goal goal = Goal.NONE.expecting("ui.late<5%").maximizing("ui.run");

        assertThat(run(sweep(HEAVY, goal, "ui.run=3000..15000:3000")).best().map(SweepRow::label))
                .hasValue("ui.run=9000");
    }

    @Test
    void noPointIsBestIfNoneMeetsTheExpectations() {
        SweepResult result = run(sweep(HEAVY, Goal.NONE.expecting("ui.late<1%").minimizing("energy"), "ui.cpus=0,1"));

        assertThat(result.best()).isEmpty();
        assertThat(result.conclusion()).isEqualTo("No point meets ui.late<1%.\n");
    }

    @Test
    void rowsComeInTheSameOrderOnAnyNumberOfThreads() {
        Sweep sweep = sweep(HEAVY, Goal.NONE, "ui.instance=8,1", "ui.run=100..400:100");
        List<SweepRow> streamed = new ArrayList<>();

        sweep.run(4, streamed::add);

        assertThat(streamed).isEqualTo(sweep.run(1, row -> {}).rows());
        assertThat(streamed.get(1).label()).isEqualTo("ui.instance=8, ui.run=200");
    }

    @Test
    void aFailingPointLosesNoOther() {
        SweepResult result = run(sweep(HEAVY, Goal.NONE, "governor=turbo,performance,powersave"));

        assertThat(result.failed()).extracting(SweepRow::label).containsExactly("governor=turbo");
        assertThat(result.meeting()).hasSize(2);
        assertThat(result.conclusion()).startsWith("1 point could not run. With governor=turbo: ");
    }

    @Test
    void aPointGivesTheSameFiguresAfterTravellingAsText() {
        Experiment base = Examples.of(periodic("ui", 3000, "'taskgroup': '/a',") + periodic(Examples.HOSTILE, 700, ""))
                .withRuns(2);
        SweepPoint point = sweep(base, Goal.NONE, "/a.cpu.uclamp.min=60", "cpu0-1.capacity-dmips-mhz=700", "hz=100")
                .point(0);

        assertThat(SweepPoint.fromJson(point.toJson()).run(Plugins.builtIn())).isEqualTo(point.run(Plugins.builtIn()));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> SweepPoint.fromJson(point.toJson().replace("{\"version\":1", "{\"version\":2")))
                .withMessageContaining("newer capsim");
    }

    @Test
    void aHostileNameStaysTextInEveryOutput() throws Exception {
        String key = Examples.HOSTILE + ".priority";
        Sweep sweep = sweep(
                Examples.of(periodic(Examples.HOSTILE, 1000, "")),
                Goal.NONE.expecting(Examples.HOSTILE + ".late<50%").minimizing("energy"),
                key + "=-1,0");
        SweepResult result = run(sweep);
        SweepRow row = result.rows().get(0);

        assertThat(RowFormat.CSV.header(sweep))
                .hasLineCount(1)
                .startsWith("version,id,\"'=1+1</script>,\"\"../x\\n\\u001b[2J.priority\",");
        assertThat(RowFormat.CSV.line(sweep, row)).contains(",-1,");
        assertThat(Json.scalars(RowFormat.JSON_LINES.line(sweep, row)))
                .containsEntry("/" + key.replace("/", "~1"), "-1");
        assertThat(result.text()).doesNotContain("\033");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(result.svg().orElseThrow().getBytes(UTF_8)));
        assertThat(svg.getDocumentElement().getTextContent()).contains("=1+1</script>");
    }

    @Test
    void furtherFiguresGetColumnsWithTheirUnitAndSpread() {
        Sweep sweep = Sweep.of(
                HEAVY.withRuns(2),
                List.of(Axis.parse("hz=100", Path.of(""))),
                Goal.NONE,
                List.of(Metric.named("ui.cpu-time")));

        assertThat(RowFormat.CSV.header(sweep))
                .startsWith("version,id,hz,energy_mj,energy_mj_min,energy_mj_max,late_percent,")
                .contains(",ui.cpu-time_us,ui.cpu-time_us_min,ui.cpu-time_us_max,")
                .endsWith(",error\n");
    }

    @ParameterizedTest
    @CsvSource({
        "ui.util_min=9..1, is not a range",
        "ui.util_min=0..9:0, is not a range",
        "ui.util_min=, is not a key with its values",
        "ui.run=0..99999999, limit of 100000 points",
        "iu.util_min=0..9, did you mean 'ui'?",
        "'governor=turbo,warp', turbo"
    })
    void aSweepOfWhichNoPointCouldRunIsRefusedAtOnce(String range, String cure) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> sweep(HEAVY, Goal.NONE, range))
                .withMessageContaining(cure);
    }
}
