package org.capsim.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Frame;
import org.capsim.formats.Platforms;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.formats.trace.TraceImport;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;

/** What holds of the frames of any app's trace. */
@PropertyDefaults(tries = 30, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
class FramePropertiesTest {
    private static final Platform TRACED = Platforms.find("sm8150");

    @Provide
    Arbitrary<String> whatIfs() {
        return Combinators.combine(
                        Arbitraries.of("schedutil", "performance", "powersave", "ondemand", "conservative"),
                        Arbitraries.of("uclamp.min=0", "uclamp.min=512", "uclamp.min=1024", "uclamp.max=100"),
                        Arbitraries.of("sm8150", "rk3399", "pixel6", "smp4"))
                .as((governor, clamp, board) -> "platform=" + board + ",governor=" + governor + ",*." + clamp);
    }

    @Property(seed = "1")
    void aReplayFinishesExactlyTheRecordedFrames(@ForAll long seed, @ForAll("whatIfs") String whatIf)
            throws IOException {
        AppTrace app = new AppTrace(seed);
        Reconstruction trace = read(app, TraceImport::inferring);
        List<Frame> frames = run(trace, whatIf).frames();
        assertThat(trace.frames()).hasSize(app.frames());
        assertThat(frames)
                .extracting(Frame::number)
                .isEqualTo(trace.frames().stream().map(Frame::number).toList());
        assertThat(frames).allMatch(frame -> frame.lengthNs() > 0);
    }

    @Property(seed = "2")
    void withCpusToSpareHigherClocksNeverLengthenTheMedianFrame(@ForAll long seed) throws IOException {
        Reconstruction trace = read(new AppTrace(seed), options -> options);
        List<Duration> medians = IntStream.of(710_400, 1_056_000, 1_612_800, 2_419_200)
                .mapToObj(khz -> run(trace, "*.cpus=4-6,governor=performance,cpuidle=none,cpu4.max-freq=" + khz)
                        .spans()
                        .get("frame")
                        .median())
                .toList();
        assertThat(medians).isSortedAccordingTo(Comparator.reverseOrder()).doesNotHaveDuplicates();
    }

    @Property(seed = "3")
    void heldToTheRecordingEachFrameTakesAsLongAsItDid(@ForAll long seed) throws IOException {
        Reconstruction trace = read(new AppTrace(seed), TraceImport::asRecorded);
        assertThat(run(trace, "governor=performance").frames())
                .zipSatisfy(
                        trace.frames(),
                        (replayed, recorded) ->
                                assertThat(replayed.lengthNs()).isCloseTo(recorded.lengthNs(), withinPercentage(5)));
    }

    private static Reconstruction read(AppTrace app, UnaryOperator<TraceImport> style) throws IOException {
        Path folder = Files.createTempDirectory("frames");
        Path file = app.saveIn(folder);
        try {
            return style.apply(
                            TraceImport.recordedOn(Simulation.on(TRACED).boot()).timingSpans())
                    .reconstruct(file);
        } finally {
            Files.delete(file);
            Files.delete(folder);
        }
    }

    private static Result run(Reconstruction trace, String changes) {
        Experiment experiment = new Experiment(
                        trace.imported().workload(), TRACED, trace.settings(), Plugins.builtIn(), 1, 1, true)
                .with(Change.parse(changes, Path.of("")));
        return experiment.simulation(0).run(experiment.workload());
    }
}
