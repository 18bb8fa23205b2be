package org.capsim.causes;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Duration;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.explain.Explanation;
import org.capsim.analysis.explain.Reason;
import org.capsim.api.Settings;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.event.Decision;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Plugins;
import org.capsim.testrig.CodePlugin;
import org.junit.jupiter.api.Test;

/** A plugin may ask Linux's code, and then do something else. */
class OverruledDecisionsTest {
    /** Asks Linux for a CPU, and takes CPU 5. */
    public static final class AlwaysFive implements WakePlacement {
        private final WakePlacement linux;

        @Inject
        AlwaysFive(@Named("linux") WakePlacement linux) {
            this.linux = linux;
        }

        @Override
        public int selectCpu(Task task, Arrival arrival) {
            int proposed = linux.selectCpu(task, arrival);
            return task.specIndex() < 0 ? proposed : 5;
        }
    }

    /** Lets schedutil decide, and then goes to the top. */
    public static final class AlwaysTop implements Governor {
        private final Governor schedutil;

        @Inject
        AlwaysTop(@Named("schedutil") Governor schedutil) {
            this.schedutil = schedutil;
        }

        @Override
        public void limitsChanged(CpuClock clock) {
            schedutil.limitsChanged(clock);
            clock.set(clock.limitKhz());
        }

        @Override
        public void utilizationChanged(CpuClock clock, RunQueue rq) {
            schedutil.utilizationChanged(clock, rq);
            clock.set(clock.limitKhz());
        }
    }

    private final Experiment light = Experiment.of(
                    WorkloadBuilder.named("light")
                            .duration(ofMillis(1000))
                            .task(
                                    "app",
                                    task -> task.run(Duration.ofNanos(300_000)).every(ofMillis(10)))
                            .build(),
                    Platforms.find("rk3399"))
            .withPlugins(Plugins.builtIn()
                    .with(CodePlugin.offering(
                            ExtensionPoint.WAKE_PLACEMENT.offer("five", AlwaysFive.class, "Takes CPU 5."),
                            ExtensionPoint.GOVERNOR.offer("top", AlwaysTop.class, "Goes to the top."))));

    @Test
    void anOverruledPlacementIsMarkedAndGetsNoCpuTime() {
        Experiment experiment = light.withSettings(Settings.DEFAULT.withDecision("wake-placement", "five"));

        Explanation explanation = Explanation.of(experiment, "app");

        assertThat(explanation.reasons())
                .filteredOn(reason -> reason.latest().overruled())
                .anyMatch(reason -> reason.rule().name().equals("energy") && reason.decisions() > 50)
                .allMatch(reason -> reason.cpuTime().isZero());
        assertThat(explanation.steps())
                .noneMatch(step -> step.rule().kind() == Decision.Kind.PLACEMENT && step.cpu() != 5);
        assertThat(explanation.detailedText()).contains("Decisions that a plugin overruled", "A plugin chose this CPU");
        assertThat(Explanation.at(experiment, "app", ofMillis(905)).text())
                .containsPattern("CPU [0-3] is proposed for app-0, by rule energy, but a plugin overrules that")
                .doesNotContain("goes from CPU 5");
    }

    @Test
    void aFrequencyThatAPluginSetsIsNotPutDownToTheGovernorThatItWraps() {
        Explanation explanation = Explanation.of(light.withSettings(Settings.DEFAULT.withGovernor("top")), "app");

        Reason main = explanation.reasons().stream()
                .filter(reason -> reason.rule().kind() == Decision.Kind.FREQUENCY)
                .findFirst()
                .orElseThrow();

        assertThat(main.rule().name()).isEqualTo("unexplained");
        assertThat(main.cpuTime())
                .isGreaterThan(explanation
                        .result()
                        .task("app")
                        .cpuTime()
                        .multipliedBy(8)
                        .dividedBy(10));
    }
}
