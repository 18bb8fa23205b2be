package org.capsim.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;

import org.capsim.api.Settings;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.StepsBuilder;
import org.capsim.kernel.Plugins;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** capsim's own plugins pass the contracts that it asks of others. */
class BuiltInPluginsTest {
    @Test
    void noBuiltInExtensionIsLeftOutBelow() {
        assertThat(Plugins.builtIn().list().stream().flatMap(plugin -> plugin.extensions().stream()))
                .map(extension -> extension.point().name() + " " + extension.name())
                .containsExactlyInAnyOrder(
                        "architecture arm64",
                        "architecture x86",
                        "architecture riscv",
                        "class cfs",
                        "class rt",
                        "class dl",
                        "governor schedutil",
                        "governor performance",
                        "governor powersave",
                        "governor userspace",
                        "governor ondemand",
                        "governor conservative",
                        "cpuidle menu",
                        "cpuidle teo",
                        "cpuidle none",
                        "wake-placement linux",
                        "balancer linux",
                        "capacity-fit linux",
                        "load-signal pelt",
                        "next-task eevdf",
                        "next-task cfs",
                        "kernel 6.12",
                        "kernel 6.1",
                        "smt-balancing idle-cores",
                        "smt-balancing busy-threads");
    }

    @Nested
    class Ondemand extends GovernorContract {
        Ondemand() {
            super("ondemand");
        }
    }

    @Nested
    class Conservative extends GovernorContract {
        Conservative() {
            super("conservative");
        }
    }

    @Nested
    class Arm64 extends ArchitectureContract {
        Arm64() {
            super("arm64");
        }
    }

    @Nested
    class Arm64WithCounters extends ArchitectureContract {
        Arm64WithCounters() {
            super("arm64");
        }

        @Override
        protected Settings settings() {
            return Settings.DEFAULT.withOption("arm64_freq_invariance", "amu");
        }
    }

    @Nested
    class X86 extends ArchitectureContract {
        X86() {
            super("x86");
        }
    }

    @Nested
    class RiscV extends ArchitectureContract {
        RiscV() {
            super("riscv");
        }
    }

    @Nested
    class Fair extends SchedClassContract {
        Fair() {
            super("cfs");
        }

        @Override
        protected void join(StepsBuilder<?> task) {
            task.policy(Policy.OTHER);
        }
    }

    @Nested
    class Fifo extends SchedClassContract {
        Fifo() {
            super("rt");
        }

        @Override
        protected void join(StepsBuilder<?> task) {
            task.policy(Policy.FIFO);
        }
    }

    @Nested
    class RoundRobin extends SchedClassContract {
        RoundRobin() {
            super("rt");
        }

        @Override
        protected void join(StepsBuilder<?> task) {
            task.policy(Policy.RR);
        }
    }

    @Nested
    class Deadline extends SchedClassContract {
        Deadline() {
            super("dl");
        }

        @Override
        protected void join(StepsBuilder<?> task) {
            task.deadline(ms(1.5), ms(10));
        }

        @Override
        protected boolean admitsAffinity() {
            return false;
        }
    }

    @Nested
    class Schedutil extends GovernorContract {
        Schedutil() {
            super("schedutil");
        }
    }

    @Nested
    class Performance extends GovernorContract {
        Performance() {
            super("performance");
        }
    }

    @Nested
    class Powersave extends GovernorContract {
        Powersave() {
            super("powersave");
        }
    }

    @Nested
    class Userspace extends GovernorContract {
        Userspace() {
            super("userspace");
        }

        @Override
        protected Settings settings() {
            return Settings.DEFAULT.withOption("scaling_setspeed", "1000000");
        }
    }

    @Nested
    class Menu extends DecisionContract {
        Menu() {
            super(ExtensionPoint.CPUIDLE, "menu");
        }
    }

    @Nested
    class Teo extends DecisionContract {
        Teo() {
            super(ExtensionPoint.CPUIDLE, "teo");
        }
    }

    @Nested
    class NoIdleStates extends DecisionContract {
        NoIdleStates() {
            super(ExtensionPoint.CPUIDLE, "none");
        }
    }

    @Nested
    class LinuxPlacement extends DecisionContract {
        LinuxPlacement() {
            super(ExtensionPoint.WAKE_PLACEMENT, "linux");
        }
    }

    @Nested
    class LinuxBalancer extends DecisionContract {
        LinuxBalancer() {
            super(ExtensionPoint.BALANCER, "linux");
        }
    }

    @Nested
    class LinuxCapacityFit extends DecisionContract {
        LinuxCapacityFit() {
            super(ExtensionPoint.CAPACITY_FIT, "linux");
        }
    }

    @Nested
    class Pelt extends DecisionContract {
        Pelt() {
            super(ExtensionPoint.LOAD_SIGNAL, "pelt");
        }
    }

    @Nested
    class Eevdf extends DecisionContract {
        Eevdf() {
            super(ExtensionPoint.NEXT_TASK, "eevdf");
        }
    }

    @Nested
    class LeastVruntime extends DecisionContract {
        LeastVruntime() {
            super(ExtensionPoint.NEXT_TASK, "cfs");
        }
    }

    @Nested
    class Linux612 extends DecisionContract {
        Linux612() {
            super(ExtensionPoint.KERNEL, "6.12");
        }
    }

    @Nested
    class Linux61 extends DecisionContract {
        Linux61() {
            super(ExtensionPoint.KERNEL, "6.1");
        }
    }

    @Nested
    class SmtByIdleCores extends DecisionContract {
        SmtByIdleCores() {
            super(new ExtensionPoint<>("smt-balancing", RuleChange.class), "idle-cores");
        }
    }

    @Nested
    class SmtByBusyThreads extends DecisionContract {
        SmtByBusyThreads() {
            super(new ExtensionPoint<>("smt-balancing", RuleChange.class), "busy-threads");
        }
    }
}
