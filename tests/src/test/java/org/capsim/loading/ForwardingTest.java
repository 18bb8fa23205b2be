package org.capsim.loading;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.sched.ForwardingSchedClass;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
import org.capsim.testrig.CodePlugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ForwardingTest {
    /** A wrapper may add work to these calls, so it must not inherit the claim that there is none. */
    private static final Set<String> NOT_FORWARDED = Set.of("ignoresTicksAndIdling");

    static List<Class<?>> forwardingClasses() {
        return new ClassFileImporter()
                .importPackages("org.capsim.api").stream()
                        .filter(type -> type.getSimpleName().startsWith("Forwarding"))
                        .<Class<?>>map(JavaClass::reflect)
                        .toList();
    }

    @ParameterizedTest
    @MethodSource("forwardingClasses")
    void aForwardingClassHasEveryMethodOfItsInterface(Class<?> type) {
        assertThat(type.getMethods())
                .filteredOn(method -> method.getDeclaringClass().isInterface())
                .extracting(Method::getName)
                .isSubsetOf(NOT_FORWARDED);
    }

    @Test
    void everyPointButTheKernelHasOne() throws IllegalAccessException {
        for (Field field : ExtensionPoint.class.getFields()) {
            ExtensionPoint<?> point = (ExtensionPoint<?>) field.get(null);
            assertThat(forwardingClasses().stream().anyMatch(point.type()::isAssignableFrom))
                    .as(point.name())
                    .isEqualTo(!point.equals(ExtensionPoint.KERNEL));
        }
    }

    @Test
    void aClassThatOnlyForwardsToTheFairOneGivesTheSameEnergy() {
        Workload ui = Workloads.read(Path.of("examples/ui.json"));
        Simulation plain = Simulation.on(Platforms.find("rk3399"));
        Simulation wrapped = plain.plugins(Plugins.builtIn()
                        .with(CodePlugin.offering(ExtensionPoint.SCHED_CLASS.offer("same", SameAsFair.class, ""))))
                .classes("dl", "rt", "same");

        assertThat(wrapped.run(ui).energyMj())
                .isPresent()
                .isEqualTo(plain.run(ui).energyMj());
    }

    static final class SameAsFair extends ForwardingSchedClass {
        @Inject
        SameAsFair(@Named("cfs") SchedClass fair) {
            super(fair);
        }
    }
}
