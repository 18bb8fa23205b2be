package org.capsim.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.api.plugin.ExtensionPoint.GOVERNOR;
import static org.capsim.api.plugin.ExtensionPoint.WAKE_PLACEMENT;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.CodePlugin.offering;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.function.IntSupplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.Figures;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Boards;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class CompositionTest {
    private static final Simulation BOARD = Simulation.on(Boards.BIG_LITTLE);
    private static final Option<Long> TARGET = Option.number("target_cpu", 1, 0, 3, "Where tasks go.");
    private static final ExtensionPoint<IntSupplier> TARGET_CHOICE = new ExtensionPoint<>("target", IntSupplier.class);
    private static final Extension<?> PINNING = WAKE_PLACEMENT.offer("mine", Pinning.class, "One CPU for all");
    private static final Extension<?> BY_OPTION = TARGET_CHOICE.offer("option", ByOption.class, "As set");

    static final class Delegating implements WakePlacement {
        private final WakePlacement linux;
        private long calls;

        @Inject
        Delegating(@Named("linux") WakePlacement linux, Figures figures) {
            this.linux = linux;
            figures.add("mine.calls", () -> calls);
        }

        @Override
        public int selectCpu(Task task, Arrival arrival) {
            calls++;
            return linux.selectCpu(task, arrival);
        }
    }

    static final class Pinning implements WakePlacement {
        private static final Rule PINNED = Rule.placement("pinned", "", "All tasks go to one CPU.");

        private final IntSupplier target;
        private final Explainer why;

        @Inject
        Pinning(IntSupplier target, Explainer why) {
            this.target = target;
            this.why = why;
        }

        @Override
        public int selectCpu(Task task, Arrival arrival) {
            return why.decided(PINNED, task, target.getAsInt());
        }
    }

    static final class ByOption implements IntSupplier {
        private final int cpu;

        @Inject
        ByOption(Settings settings) {
            cpu = settings.get(TARGET).intValue();
        }

        @Override
        public int getAsInt() {
            return cpu;
        }
    }

    static final class Unbuildable implements IntSupplier {
        Unbuildable() {
            throw new IllegalStateException("not today");
        }

        @Override
        public int getAsInt() {
            return 0;
        }
    }

    static final class Circular implements WakePlacement {
        private final WakePlacement chosen;

        @Inject
        Circular(WakePlacement chosen) {
            this.chosen = chosen;
        }

        @Override
        public int selectCpu(Task task, Arrival arrival) {
            return chosen.selectCpu(task, arrival);
        }
    }

    @Test
    void aPlacementThatOnlyDelegatesBehavesAsLinuxAndCountsAfreshInEachRun() {
        Simulation delegating = placingBy(offering(WAKE_PLACEMENT.offer("mine", Delegating.class, "Linux's")));

        Outcome first = run(delegating);

        assertThat(first.slices()).isEqualTo(run(BOARD).slices());
        assertThat(first.result().pluginFigures().get("mine.calls")).isGreaterThanOrEqualTo(10);
        assertThat(run(delegating).result().pluginFigures())
                .isEqualTo(first.result().pluginFigures());
    }

    @Test
    void aPluginHasItsOwnDecisionsOptionsAndReasons() {
        Simulation pinning = placingBy(offering(PINNING, BY_OPTION.asDefault()).with(TARGET));

        run(pinning).after(ms(20)).task("t").ranOnlyOn(1).wasDecidedBy("pinned");
        run(pinning.option("target_cpu", "3")).after(ms(20)).task("t").ranOnlyOn(3);
    }

    @Test
    void aPluginsModuleSuppliesWhatItsExtensionsInject() {
        CapsimPlugin plugin =
                offering(PINNING).with(binder -> binder.bind(IntSupplier.class).toInstance(() -> 2));

        run(placingBy(plugin)).after(ms(20)).task("t").ranOnlyOn(2);
    }

    @Test
    void anExtensionThatIsNotPickedCannotFailTheRun() {
        Outcome outcome = run(BOARD.plugins(Plugins.builtIn().with(offering(PINNING))));

        assertThat(outcome.slices()).isEqualTo(run(BOARD).slices());
    }

    @Test
    void aMissingBindingIsNamedWithTheExtensionThatNeedsIt() {
        assertFault(
                () -> run(placingBy(offering(PINNING))),
                "wake-placement 'mine' of plugin 'mine' (in code) cannot be built",
                "IntSupplier",
                "bind it in the plugin's modules()");
    }

    @Test
    void theInnermostConstructorThatThrowsIsBlamed() {
        Extension<?> broken = TARGET_CHOICE.offer("broken", Unbuildable.class, "Throws");

        assertFault(
                () -> run(placingBy(offering(PINNING, broken.asDefault()))),
                "target 'broken' of plugin 'mine'",
                "IllegalStateException: not today");
    }

    @Test
    void anExtensionThatInjectsItselfIsRefused() {
        assertFault(
                () -> run(placingBy(offering(WAKE_PLACEMENT.offer("mine", Circular.class, "Itself")))),
                "wake-placement 'mine'",
                "circular dependency");
    }

    @Test
    void anInterfaceIsNoImplementation() {
        assertFault(
                () -> run(placingBy(offering(WAKE_PLACEMENT.offer("mine", WakePlacement.class, "Nothing")))),
                "wake-placement 'mine'",
                "abstract");
    }

    @Test
    void aModuleThatClashesOrThrowsIsTracedToItsPlugin() {
        CapsimPlugin clashing =
                offering(PINNING).with(binder -> binder.bind(Settings.class).toProvider(() -> null));
        CapsimPlugin throwing = offering(PINNING).with(binder -> {
            throw new IllegalStateException("no licence");
        });

        assertFault(() -> run(placingBy(clashing)), "plugin 'mine'", "Settings was bound multiple times");
        assertFault(() -> run(placingBy(throwing)), "plugin 'mine'", "no licence");
    }

    @Test
    void namesAndDefaultsCannotBeTakenTwice() {
        Plugins builtIn = Plugins.builtIn();

        assertFault(
                () -> builtIn.with(offering(WAKE_PLACEMENT.offer("linux", Pinning.class, "Mine"))),
                "wake-placement name 'linux' is taken by both plugin 'sched-cfs' (built in) and plugin 'mine'");
        assertFault(
                () -> builtIn.with(offering().with(Option.flag("sched_energy_aware", true, "Mine"))),
                "option name 'sched_energy_aware' is taken");
        assertFault(() -> builtIn.with(offering(PINNING.asDefault())), "both claim to be the default");
    }

    @Test
    void aPluginOfAnEarlierReleaseKeepsTheNamesThatCapsimHasTakenSince() {
        CapsimPlugin older = new CapsimPlugin() {
            @Override
            public String name() {
                return "sched-walt";
            }

            @Override
            public int apiLevel() {
                return 2;
            }

            @Override
            public List<Extension<?>> extensions() {
                return List.of(WAKE_PLACEMENT.offer("walt", Pinning.class, "Mine"));
            }

            @Override
            public List<Option<?>> options() {
                return List.of(Option.flag("hispeed_freq", true, "Mine"));
            }
        };
        Simulation upgraded = BOARD.plugins(Plugins.builtIn()
                .with(older)
                .with(offering().with(binder -> binder.bind(IntSupplier.class).toInstance(() -> 2))));

        run(upgraded.decision("wake-placement", "walt").option("hispeed_freq", "true"))
                .task("t")
                .wasDecidedBy("pinned");
    }

    @Test
    void aNameMustFitOnACommandLine() {
        assertFault(
                () -> Plugins.builtIn().with(offering(WAKE_PLACEMENT.offer("a,b", Pinning.class, "Mine"))),
                "'a,b'; use letters");
    }

    @Test
    void anUnknownNameGetsTheNearestOrElseTheChoices() {
        assertBadInput(
                BOARD.governor("schedutl"), "unknown " + GOVERNOR.name() + " 'schedutl'; did you mean 'schedutil'?");
        assertBadInput(BOARD.architecture("sparc"), "choose from arm64, riscv, x86");
        assertBadInput(BOARD.classes("rt", "fair"), "unknown class 'fair'; choose from cfs, dl, rt");
        assertBadInput(BOARD.decision("next_task", "eevdf"), "did you mean 'next-task'?");
        assertBadInput(
                BOARD.decision("governor", "powersave"),
                "choose from balancer, capacity-fit, cpuidle, kernel, listeners, load-signal, next-task, rules");
        assertBadInput(BOARD.option("sched_energy_awre", "0"), "did you mean 'sched_energy_aware'?");
    }

    @Test
    void aBadValueIsRefusedEvenIfNothingThatRunsReadsIt() {
        assertBadInput(BOARD.architecture("riscv").option("arm64_freq_invariance", "magic"), "cannot be 'magic'");
    }

    @Test
    void aClassCannotBeListedTwice() {
        assertBadInput(BOARD.classes("rt", "cfs", "rt"), "class 'rt' is listed twice");
    }

    private static Simulation placingBy(CapsimPlugin plugin) {
        return BOARD.plugins(Plugins.builtIn().with(plugin)).decision("wake-placement", "mine");
    }

    private static Outcome run(Simulation simulation) {
        return Scenario.on(simulation)
                .task("t", task -> task.run(ms(1)).every(ms(10)))
                .runFor(ms(200));
    }

    private static void assertBadInput(Simulation simulation, String words) {
        assertThatThrownBy(simulation::boot).isInstanceOf(InputException.class).hasMessageContaining(words);
    }

    private static void assertFault(ThrowingCallable action, String... words) {
        assertThatThrownBy(action)
                .isInstanceOf(PluginException.class)
                .message()
                .contains(words)
                .hasLineCount(1)
                .doesNotContain("Guice", "com.google");
    }
}
