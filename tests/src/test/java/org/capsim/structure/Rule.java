package org.capsim.structure;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.kernel.Plugins;
import org.jspecify.annotations.NullMarked;

/**
 * A rule of the project's structure.
 *
 * @param offences code that breaks the rule: each is one or more classes, written {@code package: declaration} and
 *     joined by {@code &}, of which the first is named {@code Offender}
 */
record Rule(String name, ArchRule check, List<String> offences) {
    private static final String[] PLUGINS = {"org.capsim.arch..", "org.capsim.sched..", "org.capsim.governor.."};
    private static final String[] MODEL = {
        "org.capsim.api..", "org.capsim.kernel..", "org.capsim.arch..", "org.capsim.sched..", "org.capsim.governor.."
    };
    private static final DescribedPredicate<JavaClass> API_AND_WHAT_IT_EXPOSES = resideInAnyPackage(
            "org.capsim.api..",
            "java..",
            "com.google.inject..",
            "jakarta.inject..",
            "org.jspecify..",
            "org.apiguardian..");

    static List<Rule> all() {
        return Stream.of(layers(), fences(), determinism())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Rule> layers() {
        return List.of(
                rule(
                        "the API depends on no other module",
                        classes()
                                .that()
                                .resideInAPackage("org.capsim.api..")
                                .should()
                                .onlyDependOnClassesThat(API_AND_WHAT_IT_EXPOSES),
                        "api: class Offender { org.capsim.kernel.Simulation field; }"),
                rule(
                        "architectures, classes and governors depend on the API alone",
                        classes().that().resideInAnyPackage(PLUGINS).should(haveNone(Rule::usesBeyondTheApi)),
                        "arch.x86: class Offender { org.capsim.kernel.Simulation field; }",
                        "governor.cpufreq: class Offender { org.capsim.kernel.Simulation field; }",
                        "sched.cfs: class Offender { com.google.common.base.Joiner field; }",
                        "sched.rt: class Offender { org.capsim.sched.dl.Other field; } & sched.dl: class Other {}"),
                rule(
                        "the kernel model names no plugin and no tool",
                        classes()
                                .that()
                                .resideInAPackage("org.capsim.kernel..")
                                .should()
                                .onlyDependOnClassesThat(
                                        API_AND_WHAT_IT_EXPOSES.or(resideInAPackage("org.capsim.kernel.."))),
                        "kernel: class Offender { org.capsim.sched.cfs.Other field; } & sched.cfs: class Other {}",
                        "kernel: class Offender { org.capsim.formats.Other field; } & formats: class Other {}"),
                rule(
                        "what the tools share knows none of them",
                        classes()
                                .that()
                                .resideInAPackage("org.capsim.internal..")
                                .should()
                                .onlyDependOnClassesThat(API_AND_WHAT_IT_EXPOSES.or(
                                        resideInAnyPackage("org.capsim.internal..", "com.fasterxml.jackson.."))),
                        "internal.io: class Offender { org.capsim.formats.Platforms field; }"),
                rule(
                        "the model reads no file but a plugin's jar",
                        noClasses()
                                .that(resideInAnyPackage(MODEL)
                                        .and(DescribedPredicate.not(
                                                resideInAPackage("org.capsim.kernel.internal.plugin")
                                                        .or(belongToAnyOf(Plugins.class)))))
                                .should()
                                .dependOnClassesThat()
                                .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.(File.*|.*Stream|.*Reader)"),
                        "kernel: class Offender { java.nio.file.Path board; }"),
                rule(
                        "the command line and the tools have the plugins at run time only",
                        noClasses()
                                .that()
                                .resideOutsideOfPackages(PLUGINS)
                                .should()
                                .dependOnClassesThat()
                                .resideInAnyPackage(PLUGINS),
                        "cli: class Offender { org.capsim.arch.arm64.Other field; } & arch.arm64: class Other {}"),
                rule(
                        "the library does not know the command line",
                        noClasses()
                                .that()
                                .resideOutsideOfPackage("org.capsim.cli..")
                                .should()
                                .dependOnClassesThat()
                                .resideInAnyPackage("org.capsim.cli..", "picocli.."),
                        "analysis: class Offender { picocli.CommandLine field; }"),
                rule(
                        "no packages form a cycle",
                        slices().matching("org.capsim.(**)").should().beFreeOfCycles(),
                        "analysis: class Offender { org.capsim.analysis.internal.Other field; }"
                                + " & analysis.internal: class Other { org.capsim.analysis.Offender field; }",
                        "kernel: class Offender { org.capsim.kernel.internal.Other field; }"
                                + " & kernel.internal: class Other { org.capsim.kernel.Offender field; }"));
    }

    private static List<Rule> fences() {
        return List.of(
                rule(
                        "an internal package serves only the package that it lies in",
                        classes().should(haveNone(Rule::usesOfForeignInternals)),
                        "cli: class Offender { org.capsim.kernel.internal.plugin.Catalog field; }"),
                rule(
                        "the public API shows no internal type",
                        classes()
                                .that()
                                .arePublic()
                                .and()
                                .resideOutsideOfPackage("..internal..")
                                .should(haveNone(Rule::exposedInternals)),
                        "kernel: class Offender { public java.util.List<org.capsim.kernel.internal.plugin.Catalog> f; }",
                        "kernel: class Offender { public void take(org.capsim.kernel.internal.plugin.Catalog c) {} }"),
                rule(
                        "every package is null-marked",
                        classes()
                                .should(haveNone(type -> type.getPackage().isAnnotatedWith(NullMarked.class)
                                        ? Stream.empty()
                                        : Stream.of(type.getName() + " is in a package without @NullMarked"))),
                        "unmarked: class Offender {}"));
    }

    private static List<Rule> determinism() {
        return List.of(
                rule(
                        "the model does not read the wall clock",
                        modelAvoids("java\\.lang\\.System\\.(nanoTime|currentTimeMillis)\\(.*"
                                + "|java\\.time\\.(\\w+\\.now\\(|Clock\\.).*|java\\.util\\.(Date|Calendar)\\..*"),
                        "kernel: class Offender { long time = System.nanoTime(); }",
                        "sched.dl: class Offender { Object time = java.time.Instant.now(); }",
                        "api: class Offender { java.util.function.LongSupplier time = System::currentTimeMillis; }"),
                rule(
                        "the model has no unseeded source of chance",
                        modelAvoids("java\\.lang\\.(Strict)?Math\\.random\\(\\)|.*Random\\.<init>\\(\\)"
                                + "|.*\\.(ThreadLocalRandom|SecureRandom|UUID)\\..*|.*RandomGenerator\\.(of|getDefault)\\(.*"
                                + "|java\\.util\\.Collections\\.shuffle\\(java\\.util\\.List\\)"),
                        "kernel: class Offender { Object chance = new java.util.Random(); }",
                        "arch.x86: class Offender { double chance = Math.random(); }"),
                rule(
                        "the model does not print",
                        modelAvoids("java\\.lang\\.System\\.(out|err|console\\(\\)|getLogger\\(.*)"
                                + "|.*\\.printStackTrace\\(\\)|java\\.util\\.logging\\..*"),
                        "sched.cfs: class Offender { { System.err.println(); } }"),
                rule(
                        "the model has no static variable that runs could share",
                        fields().that()
                                .areStatic()
                                .and()
                                .areDeclaredInClassesThat()
                                .resideInAnyPackage(MODEL)
                                .should()
                                .beFinal(),
                        "kernel: class Offender { static int nextId; }"));
    }

    private static Rule rule(String name, ArchRule check, String... offences) {
        return new Rule(name, check.as(name), List.of(offences));
    }

    private static ArchRule modelAvoids(String members) {
        Pattern pattern = Pattern.compile(members);
        return classes()
                .that()
                .resideInAnyPackage(MODEL)
                .should(haveNone(type -> type.getAccessesFromSelf().stream()
                        .filter(access -> pattern.matcher(access.getTarget().getFullName())
                                .matches())
                        .map(JavaAccess::getDescription)));
    }

    private static Stream<String> usesBeyondTheApi(JavaClass plugin) {
        String module = plugin.getPackageName().replaceFirst("^(org\\.capsim\\.\\w+\\.\\w+).*", "$1..");
        DescribedPredicate<JavaClass> allowed = API_AND_WHAT_IT_EXPOSES.or(resideInAPackage(module));
        return plugin.getDirectDependenciesFromSelf().stream()
                .filter(use -> !allowed.test(use.getTargetClass().getBaseComponentType()))
                .map(use -> use.getDescription());
    }

    private static Stream<String> usesOfForeignInternals(JavaClass user) {
        return user.getDirectDependenciesFromSelf().stream()
                .filter(use -> isInternal(use.getTargetClass()))
                .filter(use -> !user.getName().startsWith(ownerOf(use.getTargetClass())))
                .map(use -> use.getDescription());
    }

    private static Stream<String> exposedInternals(JavaClass type) {
        return type.getMembers().stream()
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(Rule::isInternal))
                .map(JavaMember::getFullName);
    }

    private static boolean isInternal(JavaClass type) {
        return (type.getPackageName() + ".").contains(".internal.");
    }

    private static String ownerOf(JavaClass internal) {
        String name = internal.getPackageName() + ".";
        return name.substring(0, name.lastIndexOf(".internal.") + 1);
    }

    private static ArchCondition<JavaClass> haveNone(Function<JavaClass, Stream<String>> violations) {
        return new ArchCondition<>("keep the rule") {
            @Override
            public void check(JavaClass type, ConditionEvents events) {
                violations.apply(type).forEach(text -> events.add(SimpleConditionEvent.violated(type, text)));
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
