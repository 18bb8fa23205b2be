package org.capsim.testkit;

import static org.capsim.testkit.Scenario.ms;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuQuota;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.StepsBuilder;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;

/** What holds for every kind of extension. Extend one of the subclasses. */
public abstract class ExtensionContract {
    private static final int LOOPS = 20;

    final ExtensionPoint<?> point;
    final String name;

    ExtensionContract(ExtensionPoint<?> point, String name) {
        this.point = point;
        this.name = name;
    }

    /** Returns the plugins to pick from: by default those on the class path, which tests the service file too. */
    protected Plugins plugins() {
        return Plugins.builtIn();
    }

    /** Returns the settings to start from; override it to set options. */
    protected Settings settings() {
        return Settings.DEFAULT;
    }

    /** Returns settings that pick an extension in the place of the one under test. */
    abstract Settings picking(Settings settings, String picked);

    /** Adds to a board what it must have for the extension under test to be called. */
    Platform equip(Platform board) {
        return board;
    }

    /** Makes a task one that the extension under test deals with. */
    void concern(StepsBuilder<?> task) {}

    /** Returns a simulation of a board that uses the extension under test, for further tests in a subclass. */
    protected final Simulation simulation(Platform board) {
        return simulation(board, settings());
    }

    final Simulation simulation(Platform board, Settings settings) {
        return Simulation.on(equip(board)).plugins(plugins()).settings(picking(settings, name));
    }

    @Test
    final void tasksThatSleepLockYieldAndForkAllFinishOnAnyBoard() {
        for (Platform board : List.of(Boards.SINGLE, Boards.SYMMETRIC, Boards.BIG_LITTLE)) {
            assertAllFinish(Scenario.run(simulation(board), mixedWorkload()));
        }
    }

    @Test
    final void offlineCpusAreLeftAlone() {
        Settings settings = settings().withOffline(CpuSet.of(1, 3));

        assertAllFinish(Scenario.run(simulation(Boards.BIG_LITTLE, settings), mixedWorkload()));
    }

    @Test
    final void theSameSeedGivesTheSameRun() {
        Simulation simulation = simulation(Boards.BIG_LITTLE);
        Workload workload = mixedWorkload();

        Outcome first = Scenario.run(simulation, workload);
        Outcome second = Scenario.run(simulation, workload);

        String hint = "use Kernel.random() for chance, and keep no state in static fields";
        assertEquals(first.slices(), second.slices(), hint);
        assertEquals(first.result(), second.result(), hint);
    }

    @Test
    final void askingForReasonsChangesNothing() {
        Simulation simulation = simulation(Boards.BIG_LITTLE);
        Workload workload = mixedWorkload();

        assertEquals(
                simulation.run(workload),
                simulation.explain((time, decision) -> {}).run(workload),
                "code under Explainer.wanted() must have no other effect");
    }

    @Test
    final void aWrapperThatChangesNothingChangesNoResult() {
        Wrapper wrapper = new Wrapper(point, name);
        assumeTrue(wrapper.exists(), "this extension cannot be wrapped");
        Settings settings = settings()
                .withTaskGroup(TaskGroup.of("/capped").withQuota(Optional.of(new CpuQuota(3000, 10_000, 0))))
                .withTaskGroup(TaskGroup.of("/heavy").withShares(4096));
        Workload workload = mixedTasks()
                .task(
                        "capped",
                        task -> task.instances(2)
                                .taskGroup("/capped/inner")
                                .loops(LOOPS)
                                .run(ms(6))
                                .sleep(ms(2)))
                .task(
                        "heavy",
                        task -> task.instances(3)
                                .taskGroup("/heavy")
                                .loops(LOOPS)
                                .run(ms(9))
                                .sleep(ms(1)))
                .build();
        for (Platform board : List.of(Boards.SINGLE, Boards.BIG_LITTLE)) {
            Simulation plain = simulation(board, settings);
            Outcome expected = Scenario.run(plain, workload);
            Outcome wrapped = Scenario.run(
                    plain.plugins(plugins().with(wrapper)).settings(picking(settings, Wrapper.NAME)), workload);

            String hint = "ask ClassPlace whether a task is yours, and compare no extension with 'this'";
            assertEquals(expected.slices(), wrapped.slices(), hint);
            assertEquals(expected.result().clusters(), wrapped.result().clusters(), hint);
            assertEquals(expected.result().warnings(), wrapped.result().warnings(), hint);
        }
    }

    private static void assertAllFinish(Outcome outcome) {
        outcome.task("periodic").finishedLoops(2 * LOOPS);
        for (String task : List.of("locker", "yielder", "child")) {
            outcome.task(task).finishedLoops(LOOPS);
        }
    }

    private Workload mixedWorkload() {
        return mixedTasks().build();
    }

    private WorkloadBuilder mixedTasks() {
        return WorkloadBuilder.named("contract")
                .duration(ms(3000))
                .task(
                        "periodic",
                        task -> concern(task.instances(2)
                                .loops(LOOPS)
                                .lock("m")
                                .run(ms(0.5))
                                .unlock("m")
                                .every(ms(10))))
                .task(
                        "locker",
                        task -> task.loops(LOOPS)
                                .lock("m")
                                .run(ms(2))
                                .unlock("m")
                                .sleep(ms(3)))
                .task("yielder", task -> concern(task.loops(LOOPS).run(ms(1)).then(new Action.Yield())))
                .task("parent", task -> task.loops(1).run(ms(50)).fork("child"))
                .task(
                        "child",
                        task -> concern(
                                task.instances(0).loops(LOOPS).run(ms(1)).sleep(ms(7))));
    }
}
