package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.SINGLE;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.reserving;

import jakarta.inject.Inject;
import java.util.function.Function;
import org.capsim.api.fair.Balancer;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.Figures;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Regressions;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.CodePlugin;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineTest {
    @Test
    void withoutCpufreqTheFairServersCountTowardsAdmission() {
        Workload tenths = Regressions.workload("dl-admission-too-generous");
        Function<Integer, Workload> first = count -> WorkloadBuilder.named("tenths")
                .duration(ms(150))
                .task("d", reserving(10, 100).andThen(periodic(5, 100)).andThen(task -> task.instances(count)))
                .build();

        assertThat(Rig.SMP4.run(first.apply(36)).warnings()).isEmpty();
        assertThatThrownBy(() -> Rig.SMP4.run(first.apply(37))).hasMessageContaining("the fair servers' included");
        assertThatThrownBy(() -> Rig.SMP4.run(tenths)).hasMessageContaining("admission control refuses");
        assertThat(Rig.SMP4.kernel("6.1").run(tenths).warnings()).isEmpty();
        assertThat(Rig.RK3399.run(first.apply(33)).warnings())
                .singleElement()
                .asString()
                .contains("fit only without the fair servers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.12", "6.1"})
    void aTaskThatReclaimsUsesTheIdleBandwidth(String kernel) {
        Result result = Rig.SINGLE.kernel(kernel).run(Regressions.workload("dl-reclaim-ignored"));

        assertThat(result.warnings()).isEmpty();
        assertThat(result.tasks().get(0).cpuTime()).isBetween(ms(980), ms(1020));
        assertThat(result.tasks().get(0).lateLoops()).isZero();
    }

    /** With the smaller budget, the second task is throttled as it goes to sleep. */
    @ParameterizedTest
    @ValueSource(doubles = {20, 5.9})
    void onlyACpusSecondTaskMarksItsPartitionAsOverloaded(double budgetMs) {
        Simulation watched = SINGLE.plugins(Plugins.builtIn()
                        .with(CodePlugin.offering(
                                ExtensionPoint.BALANCER.offer("counting", OverloadCounter.class, ""))))
                .decision("balancer", "counting");

        Result result = Scenario.on(watched)
                .task(
                        "first",
                        reserving(20, 100).andThen(task -> task.every(ms(100)).run(ms(15))))
                .task(
                        "second",
                        task -> task.deadline(ms(budgetMs), ms(50))
                                .every(ms(100))
                                .run(ms(6)))
                .runFor(ms(950))
                .result();

        assertThat(result.pluginFigures().get("marks")).isPositive();
        assertThat(result.pluginFigures().get("marks_without_a_second_task")).isZero();
    }

    /** Takes the mark off at each tick, as a balancer does that finds nothing to pull. */
    static final class OverloadCounter implements Balancer {
        /** The threads start as fair tasks, which come and go. */
        private static final long SETTLED_NS = 50_000_000;

        private final Kernel kernel;
        private long marks;
        private long marksWithoutASecondTask;

        @Inject
        OverloadCounter(Figures figures, Kernel kernel) {
            this.kernel = kernel;
            figures.add("marks", () -> marks);
            figures.add("marks_without_a_second_task", () -> marksWithoutASecondTask);
        }

        @Override
        public void cpuTicked(RunQueue rq) {
            boolean marked = rq.partition().isOverloaded() && kernel.now() > SETTLED_NS;
            marks += marked ? 1 : 0;
            marksWithoutASecondTask += marked && rq.runnable() < 2 ? 1 : 0;
            rq.partition().setOverloaded(false);
        }

        @Override
        public void ranOutOfWork(RunQueue rq) {}
    }
}
