package org.capsim.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.reserving;

import jakarta.inject.Inject;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.capsim.api.Option;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairRules;
import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.Figures;
import org.capsim.api.realtime.RealTimeRules;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleEditor;
import org.capsim.api.rule.Veto;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Boards;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.Slice;
import org.capsim.testrig.CodePlugin;
import org.junit.jupiter.api.Test;

/** What a vendor's kernel needs of the framework. */
class VendorKernelTest {
    private static final Option<Long> SIZE =
            Option.number("size", 10, 0, 1024, "").per(Option.Scope.TASK);
    private static final Simulation PHONE = Simulation.on(Boards.BIG_LITTLE)
            .plugins(Plugins.builtIn()
                    .with(CodePlugin.offering(
                                    ExtensionPoint.LOAD_SIGNAL.offer("declared", DeclaredSizes.class, ""),
                                    ExtensionPoint.LISTENERS.offer("parking", Parking.class, ""),
                                    ExtensionPoint.LISTENERS.offer("counting", Counting.class, ""),
                                    ExtensionPoint.RULES.offer("last-cpu", LastCpu.class, ""),
                                    ExtensionPoint.RULES.offer("no-pulls", NoPulls.class, ""),
                                    ExtensionPoint.KERNEL.offer("vendor", Vendor.class, ""))
                            .with(SIZE)));

    @Test
    void placementAndTheGovernorReadTheChosenSignalAndItReadsEachTasksSetting() {
        Outcome outcome = Scenario.on(PHONE.decision("load-signal", "declared")
                        .option("big.size", "700")
                        .option("/boosted.size", "600"))
                .task("big", periodic(0.2, 10))
                .task("small", periodic(0.2, 10))
                .task("member", periodic(0.2, 10).andThen(task -> task.taskGroup("/boosted/inner")))
                .runFor(ms(500))
                .after(ms(200));

        outcome.task("big").ranOnlyOn(2, 3);
        outcome.task("member").ranOnlyOn(2, 3);
        outcome.task("small").ranOnlyOn(0, 1);
        assertThat(outcome.frequenciesOf(2)).contains(1_000_000);
        assertThat(outcome.frequenciesOf(0)).containsOnly(250_000);
    }

    @Test
    void aPausedCpuRunsOnlyWhatIsPinnedThereUntilItIsResumed() {
        Outcome outcome = Scenario.on(PHONE.decision("listeners", "parking"))
                .task("hog", busy().andThen(task -> task.instances(5)))
                .task("rt", fifo(10).andThen(periodic(1, 7)).andThen(task -> task.instances(4)))
                .task("dl", reserving(1, 9).andThen(periodic(0.3, 9)).andThen(task -> task.instances(4)))
                .task("pinned", onCpus(3).andThen(periodic(1, 10)))
                .runFor(ms(600));

        assertThat(outcome.slices())
                .filteredOn(
                        slice -> slice.cpu() == 3 && slice.endNs() > Parking.FROM && slice.startNs() < Parking.UNTIL)
                .extracting(Slice::task)
                .containsOnly("pinned");
        assertThat(outcome.after(ms(450)).slices())
                .anyMatch(slice -> slice.cpu() == 3 && slice.task().equals("hog"));
        outcome.task("hog").wasDecidedBy("cpu-paused");
        assertThat(outcome.result().warnings()).isEmpty();
    }

    @Test
    void aThreadThatIsBornDuringAPauseGetsTheCpuAfterwards() {
        Outcome outcome = Scenario.on(PHONE.decision("listeners", "parking"))
                .task("parent", task -> task.loops(1).sleep(ms(300)).fork("child"))
                .task("other", onCpus(2).andThen(busy()))
                .task("child", busy().andThen(task -> task.instances(0)))
                .runFor(ms(800));

        outcome.after(ms(600)).task("child").ranOnlyOn(3);
    }

    @Test
    void aPluginPlacesRealTimeAndDeadlineTasks() {
        Outcome outcome = Scenario.on(PHONE.decision("rules", "last-cpu"))
                .task("rt", fifo(10).andThen(periodic(1, 10)))
                .task("dl", reserving(2, 14).andThen(periodic(0.1, 14)))
                .runFor(ms(300))
                .after(ms(100));

        outcome.task("rt").ranOnlyOn(3).wasDecidedBy("last");
        outcome.task("dl").ranOnlyOn(2).wasDecidedBy("last-but-one");
    }

    @Test
    void everyRuleListHasAConstantInTheApi() throws IllegalAccessException {
        List<Object> constants = new ArrayList<>();
        for (Class<?> holder : List.of(FairRules.class, RealTimeRules.class)) {
            for (Field field : holder.getFields()) {
                constants.add(field.get(null));
            }
        }

        assertThat(constants)
                .containsExactlyInAnyOrderElementsOf(PHONE.start(WorkloadBuilder.named("one")
                                .duration(ms(1))
                                .task("t", busy())
                                .build())
                        .rules()
                        .keySet());
    }

    @Test
    void aVetoOfAPluginSeesTheSourceOfAPull() {
        Function<Simulation, Outcome> released = simulation -> Scenario.on(simulation)
                .task(
                        "hog",
                        task -> task.instances(2)
                                .loops(1)
                                .phase("together", phase -> phase.cpus(2).run(ms(20)))
                                .phase(
                                        "free",
                                        phase -> phase.loops(1000).cpus(2, 3).run(ms(10))))
                .runFor(ms(600))
                .after(ms(300));

        released.apply(PHONE).task("hog").hadCpuShare(2, 0.01);
        released.apply(PHONE.decision("rules", "no-pulls")).task("hog").ranOnlyOn(2);
    }

    @Test
    void aKernelChoosesItsClassesGovernorAndListenersUnlessTheUserDoes() {
        Function<Simulation, Result> run = simulation -> Scenario.on(simulation.kernel("vendor"))
                .task("t", periodic(1, 10))
                .runFor(ms(100))
                .result();

        Result own = run.apply(PHONE);
        Result overridden = run.apply(PHONE.governor("schedutil").classes("dl", "cfs"));

        assertThat(own.settings().governor()).isEqualTo("powersave");
        assertThat(own.settings().classes()).containsExactly("rt", "cfs");
        assertThat(own.settings().options()).containsEntry("cpu2.governor", "performance");
        assertThat(own.pluginFigures().get("switches")).isPositive();
        assertThat(overridden.settings().governor()).isEqualTo("schedutil");
        assertThat(overridden.settings().classes()).containsExactly("dl", "cfs");
        assertThat(overridden.settings().options()).doesNotContainKey("cpu2.governor");
    }

    static final class DeclaredSizes implements LoadSignal, SchedulerHooks {
        private final int[] sums = new int[4];

        @Inject
        DeclaredSizes(Kernel kernel) {
            kernel.addHooks(this);
        }

        @Override
        public int demand(Task task) {
            return task.setting(SIZE).intValue();
        }

        @Override
        public int utilization(RunQueue rq) {
            return Math.min(sums[rq.cpu()], rq.capacity());
        }

        @Override
        public void enqueuing(RunQueue rq, Task task, Arrival arrival) {
            sums[rq.cpu()] += task.isRetained() && arrival != Arrival.WAKE_UP_IN_PLACE ? 0 : demand(task);
            rq.updateFrequency();
        }

        @Override
        public void dequeuing(RunQueue rq, Task task, Departure departure) {
            sums[rq.cpu()] -= task.isRetained() ? 0 : demand(task);
        }
    }

    static final class Parking implements SimulationListener {
        static final long FROM = 200_000_000;
        static final long UNTIL = 400_000_000;

        @Inject
        Parking(Kernel kernel) {
            kernel.newTimer(() -> kernel.pause(3, "parking")).start(FROM);
            kernel.newTimer(() -> kernel.resume(3)).start(UNTIL);
        }
    }

    static final class Counting implements SimulationListener {
        private long switches;

        @Inject
        Counting(Figures figures) {
            figures.add("switches", () -> switches);
        }

        @Override
        public void switched(long time, int cpu, TaskView previous, SwitchReason reason, TaskView next) {
            switches++;
        }
    }

    static final class LastCpu implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.addFirst(RealTimeRules.RT_PLACEMENT, new CpuRule(Rule.placement("last", "", ""), wake -> 3));
            rules.replaceAll(
                    RealTimeRules.DL_PLACEMENT,
                    List.of(new CpuRule(Rule.placement("last-but-one", "", ""), wake -> 2)));
        }
    }

    static final class NoPulls implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.addLast(
                    FairRules.SOURCE_VETO,
                    new Veto<>("not-from-2", "", pull -> pull.source().cpu() == 2));
        }
    }

    static final class Vendor implements KernelVariant {
        @Override
        public void describe(KernelChoices kernel) {
            kernel.basedOn("6.1")
                    .classes("rt", "cfs")
                    .governor("powersave")
                    .set("cpu2.governor", "performance")
                    .use("listeners", "counting");
        }
    }
}
