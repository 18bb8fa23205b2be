package org.capsim.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.SimulationClock;
import org.capsim.api.fair.BalanceRule;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.Imbalance;
import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.rule.NamedRule;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleEditor;
import org.capsim.api.rule.RuleList;
import org.capsim.api.rule.Veto;
import org.capsim.api.sched.Rule;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.CodePlugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plugins add, drop and swap single rules, and describe whole kernels. */
class RuleChangeTest {
    private static final CpuRule LAST_CPU =
            new CpuRule(Rule.placement("last-cpu", "", "The task goes to the last CPU."), wake -> 3);

    static final class AddsARule implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.addFirst(FairRules.IDLE_SEARCH, LAST_CPU);
        }
    }

    static final class SwapsARule implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.swap(FairRules.IDLE_SEARCH, "previous-idle", LAST_CPU);
        }
    }

    static final class NeverPulls implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.addFirst(FairRules.BALANCE, BalanceRule.stay("never", "Nothing moves.", imbalance -> true));
        }
    }

    static final class PullsEagerly implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.addBefore(
                    FairRules.BALANCE,
                    "local-needier",
                    new BalanceRule(
                            "eager",
                            "Any waiting task moves.",
                            Imbalance::isIdle,
                            BalanceRule.Measure.TASKS,
                            imbalance -> 1));
        }
    }

    static final class SparesLittleCpus implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.addLast(
                    FairRules.ENERGY_VETO, new Veto<>("little", "Little CPUs are left alone.", cpu -> cpu.cpu() < 4));
        }
    }

    static final class Misspells implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {
            rules.drop(FairRules.IDLE_SEARCH, "recent-idel");
        }
    }

    static final class Vendor implements KernelVariant {
        @Override
        public void describe(KernelChoices kernel) {
            kernel.basedOn("6.1").use("rules", "adds").set("fit_margin_percent", "30");
        }
    }

    static final class Circular implements KernelVariant {
        @Override
        public void describe(KernelChoices kernel) {
            kernel.basedOn("circular");
        }
    }

    static final class Careless implements KernelVariant {
        @Override
        public void describe(KernelChoices kernel) {
            kernel.set("fit_margin", "30");
        }
    }

    private static final Plugins PLUGINS = Plugins.builtIn()
            .with(CodePlugin.offering(
                    ExtensionPoint.RULES.offer("adds", AddsARule.class, ""),
                    ExtensionPoint.RULES.offer("swaps", SwapsARule.class, ""),
                    ExtensionPoint.RULES.offer("never", NeverPulls.class, ""),
                    ExtensionPoint.RULES.offer("eager", PullsEagerly.class, ""),
                    ExtensionPoint.RULES.offer("spares", SparesLittleCpus.class, ""),
                    ExtensionPoint.RULES.offer("misspells", Misspells.class, ""),
                    ExtensionPoint.KERNEL.offer("vendor", Vendor.class, ""),
                    ExtensionPoint.KERNEL.offer("circular", Circular.class, ""),
                    ExtensionPoint.KERNEL.offer("careless", Careless.class, "")));

    private static Simulation on(String board) {
        return Simulation.on(Platforms.find(board)).plugins(PLUGINS);
    }

    private static Outcome periodic(Simulation simulation) {
        return Scenario.on(simulation)
                .task("task", task -> task.run(ms(1)).every(ms(10)))
                .runFor(ms(500))
                .after(ms(100));
    }

    /** Two busy tasks start on CPU 0, and are then free to spread. */
    private static Outcome stacked(Simulation simulation) {
        return Scenario.on(simulation)
                .task(
                        "hog",
                        task -> task.instances(2)
                                .loops(1)
                                .phase("pinned", phase -> phase.cpus(0).run(ms(10)))
                                .phase("free", phase -> phase.run(ms(1000))))
                .runFor(ms(500))
                .after(ms(10));
    }

    private static List<String> names(Simulation simulation, RuleList<?> list) {
        Workload workload = WorkloadBuilder.named("one")
                .task("task", task -> task.loops(1).run(ms(1)))
                .build();
        return simulation.start(workload).rules().get(list).stream()
                .map(NamedRule::name)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"adds", "swaps"})
    void aPluginsRuleDecidesAndIsGivenAsTheReason(String change) {
        periodic(on("smp4").decision("rules", change)).task("task").ranOnlyOn(3).wasDecidedBy("last-cpu");
    }

    @Test
    void aPluginsRuleCanStopTheBalancerOrMoveATask() {
        stacked(on("smp4").decision("rules", "never")).task("hog").ranOnlyOn(0);
        stacked(on("smp4").decision("rules", "eager")).task("hog").wasDecidedBy("balance-eager");
    }

    @Test
    void aVetoKeepsEasOffCpus() {
        periodic(on("rk3399")).task("task").ranOnlyOn(0, 1, 2, 3);
        periodic(on("rk3399").decision("rules", "spares")).task("task").ranOnlyOn(4, 5);
    }

    @Test
    void theSettingsCanDropARuleWithoutAnyCode() {
        assertThat(names(on("smp4"), FairRules.IDLE_SEARCH)).contains("recent-idle");
        assertThat(names(on("smp4").decision("rules", "-idle-search/recent-idle,adds"), FairRules.IDLE_SEARCH))
                .doesNotContain("recent-idle")
                .startsWith("last-cpu");
    }

    @Test
    void aRuleThatAListLacksIsBlamedOnWhoeverNamedIt() {
        assertThatThrownBy(() -> periodic(on("smp4").decision("rules", "misspells")))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("'misspells'", "did you mean 'recent-idle'?");
        assertThatThrownBy(() -> periodic(on("smp4").decision("rules", "-idle-search/recent-idel")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("did you mean 'recent-idle'?");
    }

    @Test
    void aChangeToAListThatNothingFollowsGetsAWarning() {
        assertThat(periodic(on("smp4").decision("rules", "-idle-serch/recent-idle"))
                        .result()
                        .warnings())
                .singleElement()
                .asString()
                .endsWith("did you mean 'idle-search'?");
    }

    @Test
    void aVendorsKernelBuildsOnAnotherAndTheUserOnBoth() {
        Simulation vendor =
                on("smp4").kernel("vendor").option("runnable_boost", "1").decision("rules", "never");
        Settings taken = periodic(vendor).result().settings();

        assertThat(taken.decisions()).containsEntry("next-task", "cfs");
        assertThat(taken.options()).containsEntry("fit_margin_percent", "30").containsEntry("runnable_boost", "1");
        assertThat(names(vendor, FairRules.IDLE_SEARCH)).startsWith("last-cpu");
        assertThat(names(vendor, FairRules.BALANCE)).startsWith("never");
    }

    @ParameterizedTest
    @CsvSource({"circular, is based on itself", "careless, unknown setting 'fit_margin'"})
    void aFaultyKernelIsThePluginsFault(String kernel, String fault) {
        assertThatThrownBy(() -> on("smp4").kernel(kernel).boot())
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("kernel '" + kernel + "'", fault);
    }

    /** Believes the CPUs to be half as fast from 100 ms on. */
    static final class Fading implements Architecture {
        private final SimulationClock clock;

        @Inject
        Fading(SimulationClock clock) {
            this.clock = clock;
        }

        @Override
        public int cpuCapacity(int cpu) {
            return 1024;
        }

        @Override
        public int frequencyCapacity(int cpu) {
            return clock.now() < 100_000_000 ? 1024 : 512;
        }
    }

    @Test
    void anArchitectureCanReadTheTime() {
        Simulation fading = Simulation.on(Platforms.find("single"))
                .plugins(Plugins.builtIn()
                        .with(CodePlugin.offering(ExtensionPoint.ARCHITECTURE.offer("fading", Fading.class, ""))))
                .architecture("fading");

        assertThat(Scenario.on(fading)
                        .task("task", task -> task.run(ms(4)).every(ms(10)))
                        .runFor(ms(5000))
                        .result()
                        .task("task")
                        .utilization()
                        .orElseThrow())
                .isBetween(190.0, 240.0);
    }
}
