package org.capsim.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;

import java.util.stream.Stream;
import org.capsim.api.Settings;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.StepsBuilder;
import org.capsim.kernel.Plugins;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** capsim's own plugins pass the contracts that it asks of others. */
class BuiltInPluginsTest {
    static Stream<Extension<?>> offers() {
        return Plugins.builtIn().list().stream().flatMap(plugin -> plugin.extensions().stream());
    }

    static Stream<String> namesOf(ExtensionPoint<?> point) {
        return offers().filter(offer -> offer.point().equals(point)).map(Extension::name);
    }

    static Stream<String> architectures() {
        return namesOf(ExtensionPoint.ARCHITECTURE);
    }

    static Stream<String> governors() {
        return namesOf(ExtensionPoint.GOVERNOR);
    }

    static Stream<Arguments> decisions() {
        return offers().filter(offer -> offer.point().isDecision())
                .map(offer -> Arguments.argumentSet(offer.point().name() + " " + offer.name(), offer));
    }

    @Test
    void noBuiltInClassIsLeftOutBelow() {
        assertThat(namesOf(ExtensionPoint.SCHED_CLASS)).containsExactlyInAnyOrder("cfs", "rt", "dl");
    }

    @Nested
    @ParameterizedClass
    @MethodSource("org.capsim.testkit.BuiltInPluginsTest#architectures")
    class EachArchitecture extends ArchitectureContract {
        EachArchitecture(String name) {
            super(name);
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
    @ParameterizedClass
    @MethodSource("org.capsim.testkit.BuiltInPluginsTest#governors")
    class EachGovernor extends GovernorContract {
        EachGovernor(String name) {
            super(name);
        }

        @Override
        protected Settings settings() {
            return name.equals("userspace")
                    ? Settings.DEFAULT.withOption("scaling_setspeed", "1000000")
                    : Settings.DEFAULT;
        }
    }

    @Nested
    @ParameterizedClass
    @MethodSource("org.capsim.testkit.BuiltInPluginsTest#decisions")
    class EachDecision extends DecisionContract {
        EachDecision(Extension<?> offer) {
            super(offer.point(), offer.name());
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
}
