package org.capsim.testkit;

import static org.capsim.testkit.Scenario.ms;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.capsim.api.Settings;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.StepsBuilder;
import org.junit.jupiter.api.Test;

/** The tests that every scheduling class must pass. A class that is not built in runs between rt and cfs. */
public abstract class SchedClassContract extends ExtensionContract {
    private static final List<String> BUILT_IN = List.of("dl", "rt", "cfs");

    /** Tests the class that is offered under a name. */
    protected SchedClassContract(String name) {
        super(ExtensionPoint.SCHED_CLASS, name);
    }

    /** Makes a task or a phase ask for this class, with room for 1.5 ms of work in every 10 ms if it takes a budget. */
    protected abstract void join(StepsBuilder<?> task);

    /** Whether the class admits a task that may use only some of the CPUs, which Linux's deadline class does not. */
    protected boolean admitsAffinity() {
        return true;
    }

    @Override
    final Settings picking(Settings settings, String picked) {
        List<String> usual = BUILT_IN.contains(name) ? BUILT_IN : List.of("dl", "rt", name, "cfs");
        return settings.withClasses((settings.classes().isEmpty() ? usual : settings.classes())
                .stream().map(listed -> listed.equals(name) ? picked : listed).toList());
    }

    @Override
    final void concern(StepsBuilder<?> task) {
        join(task);
    }

    @Test
    final void aLoneTaskGetsTheTimeThatItAsksFor() {
        Scenario.on(simulation(Boards.SYMMETRIC))
                .task("alone", task -> join(task.run(ms(1)).every(ms(10))))
                .runFor(ms(1000))
                .task("alone")
                .ranInClass(name)
                .hadCpuShare(0.1, 0.005)
                .wasNeverLate();
    }

    @Test
    final void tasksThatShareACpuAllGetTheirWorkDone() {
        Scenario.on(simulation(Boards.SINGLE).governor("performance"))
                .task(
                        "one-of-four",
                        task -> join(task.instances(4).loops(30).run(ms(1)).every(ms(10))))
                .runFor(ms(1000))
                .task("one-of-four")
                .finishedLoops(4 * 30);
    }

    @Test
    final void aTaskGoesOnAfterOtherClassesHaveHadTheCpu() {
        Outcome outcome = Scenario.on(simulation(Boards.SINGLE).governor("performance"))
                .task("tested", task -> join(task.loops(30).run(ms(1)).every(ms(10))))
                .task(
                        "deadline",
                        task -> task.deadline(ms(0.3), ms(1.7))
                                .loops(100)
                                .run(ms(0.2))
                                .every(ms(1.7)))
                .task("fair", task -> task.loops(10).run(ms(20)))
                .runFor(ms(2000));

        outcome.task("tested").finishedLoops(30);
        outcome.task("deadline").finishedLoops(100);
        outcome.task("fair").finishedLoops(10);
    }

    @Test
    final void aTaskCanJoinAndLeaveWhileItRuns() {
        Scenario.on(simulation(Boards.BIG_LITTLE))
                .task(
                        "visitor",
                        task -> task.instances(3)
                                .loops(5)
                                .phase("inside", phase -> join(phase.run(ms(1)).sleep(ms(5))))
                                .phase(
                                        "outside",
                                        phase -> phase.policy(Policy.FIFO)
                                                .run(ms(1))
                                                .sleep(ms(20)))
                                .phase(
                                        "fair",
                                        phase -> phase.policy(Policy.OTHER).run(ms(1))))
                .runFor(ms(2000))
                .task("visitor")
                .finishedLoops(3 * 5 * 3);
    }

    @Test
    final void tasksStayWithinTheirAffinity() {
        assumeTrue(admitsAffinity(), "the class admits no narrowed affinity");

        Scenario.on(simulation(Boards.BIG_LITTLE))
                .task(
                        "bound",
                        task -> join(task.instances(3).cpus(1, 2).run(ms(1)).every(ms(10))))
                .runFor(ms(500))
                .after(ms(100))
                .task("bound")
                .ranOnlyOn(1, 2);
    }
}
