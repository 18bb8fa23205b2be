package org.capsim.sched.rt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class ClampTest {
    /** Returns the uclamp.min and uclamp.max that a task ends up with. */
    private static List<Integer> effective(Settings settings, Consumer<TaskBuilder> request) {
        List<Integer> clamps = new ArrayList<>();
        Simulation simulation = RK3399.settings(settings).listener(new SimulationListener() {
            @Override
            public void loopCompleted(long time, TaskView task, LoopView loop) {
                clamps.add(task.clampMin());
                clamps.add(task.clampMax());
            }
        });
        Scenario.on(simulation)
                .task("task", request.andThen(task -> task.loops(1).run(ms(1))))
                .runFor(ms(50));
        return clamps;
    }

    @Test
    void theSystemLimitsCapBothRequests() {
        Settings settings =
                Settings.DEFAULT.withOption("sched_util_clamp_min", "200").withOption("sched_util_clamp_max", "600");

        assertThat(effective(settings, task -> task.utilMin(800).utilMax(900))).containsExactly(200, 600);
    }

    @Test
    void aGroupKeepsItsTasksClampsWithinItsOwn() {
        Settings settings = Settings.DEFAULT.withTaskGroup(new TaskGroup("/app", 300, 700));

        assertThat(effective(settings, task -> task.taskGroup("/app"))).containsExactly(300, 700);
        assertThat(effective(
                        settings, task -> task.taskGroup("/app").utilMin(400).utilMax(500)))
                .containsExactly(400, 500);
        assertThat(effective(settings, task -> task.taskGroup("/app").utilMin(900)))
                .containsExactly(700, 700);
    }

    @Test
    void aGroupGetsNoMoreThanItsParent() {
        Settings child = Settings.DEFAULT.withTaskGroup(new TaskGroup("/app/ui", 500, 1000));

        assertThat(effective(child.withTaskGroup(new TaskGroup("/app", 300, 700)), task -> task.taskGroup("/app/ui")))
                .containsExactly(300, 700);
        assertThat(effective(child, task -> task.taskGroup("/app/ui"))).containsExactly(0, 1000);
    }

    @Test
    void realTimeTasksHaveADefaultBoostThatASysctlSets() {
        assertThat(effective(Settings.DEFAULT, fifo(10))).containsExactly(1024, 1024);
        assertThat(effective(Settings.DEFAULT.withOption("sched_util_clamp_min_rt_default", "128"), fifo(10)))
                .containsExactly(128, 1024);
        assertThat(effective(Settings.DEFAULT, fifo(10).andThen(task -> task.utilMin(0))))
                .containsExactly(0, 1024);
    }

    @Test
    void aMinimumAboveTheMaximumIsRefused() {
        assertThatThrownBy(() ->
                        effective(Settings.DEFAULT, task -> task.utilMin(600).utilMax(500)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'task'", "600", "500");
    }

    @Test
    void anUnclampedNeighbourLiftsTheLimitOfACappedTask() {
        Consumer<TaskBuilder> capped =
                task -> task.cpus(4).utilMax(300).sleep(ms(1)).run(ms(100));
        Outcome alone = Scenario.on(RK3399).task("capped", capped).runFor(ms(2000));
        Outcome shared = Scenario.on(RK3399)
                .task("capped", capped)
                .task("free", busy().andThen(onCpus(4)))
                .runFor(ms(2000));

        assertThat(alone.after(ms(300)).frequenciesOf(4)).containsExactly(816_000);
        assertThat(shared.after(ms(300)).frequenciesOf(4)).containsExactly(1_800_000);
    }
}
