package org.capsim.structure;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.capsim.support.Javac;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(place -> !place.contains("/org/capsim/testrig/"))
            .importPackages("org.capsim");

    static List<Rule> rules() {
        return Rule.all();
    }

    static Stream<Arguments> offences() {
        return rules().stream().flatMap(rule -> rule.offences().stream().map(code -> arguments(rule, code)));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void theProductKeepsTheRule(Rule rule) {
        rule.check().check(PRODUCT);
    }

    @ParameterizedTest
    @MethodSource("offences")
    void theRuleCatchesAnOffence(Rule rule, String offence, @TempDir Path classes) {
        Map<String, String> sources = new HashMap<>();
        for (String type : offence.split(" & ", -1)) {
            String[] parts = type.split(": ", 2);
            String home = "org.capsim." + parts[0];
            sources.put(home + "." + parts[1].split(" ", 3)[1], "package " + home + "; public " + parts[1]);
        }
        Javac.compile(classes, sources);

        assertThatThrownBy(() -> rule.check().check(new ClassFileImporter().importPath(classes)))
                .hasMessageContaining("was violated")
                .hasMessageContaining("Offender");
    }

    @ParameterizedTest
    @MethodSource("rules")
    void theRuleFailsWhenItMatchesNoClass(Rule rule) {
        JavaClasses nothing = PRODUCT.that(DescribedPredicate.alwaysFalse());

        assertThatThrownBy(() -> rule.check().check(nothing)).hasMessageContaining("failed to check any");
    }

    /** A rule about several modules would still match something if one of them were renamed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "api",
                "kernel",
                "arch.arm64",
                "arch.x86",
                "arch.riscv",
                "sched.cfs",
                "sched.rt",
                "sched.dl",
                "sched.android",
                "sched.pixel",
                "sched.walt",
                "governor.cpufreq",
                "governor.cpuidle",
                "internal",
                "formats",
                "analysis",
                "testkit",
                "cli"
            })
    void everyModuleIsWhereTheRulesLookForIt(String module) {
        assertThat(PRODUCT.that(resideInAPackage("org.capsim." + module + "..")))
                .isNotEmpty();
    }
}
