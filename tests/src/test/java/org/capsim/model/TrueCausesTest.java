package org.capsim.model;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.model.RandomCase.us;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.account.TimeAccount.Part;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.explain.Breakdown;
import org.capsim.analysis.explain.Explanation;
import org.capsim.analysis.explain.Reason;
import org.capsim.api.CpuQuota;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.event.Decision;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.TaskResult;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;

/** What explanations say is so, for any workload on any board. */
@PropertyDefaults(tries = 120, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
class TrueCausesTest {
    private static final List<String> PATHS = List.of("/", "/", "/", "/boosted", "/capped", "/capped/x", "/quota");

    /** Job N is in the group {@code groups.get(N)}, and exits after some loops if its bit in {@code exitBits} is set. */
    record Setup(
            RandomCase randomCase,
            List<String> groups,
            String kernel,
            String governor,
            boolean sleeps,
            int transitionUs,
            int limits,
            int exitBits) {
        Settings settings() {
            int topKhz = randomCase.clusters().get(0).topMhz() * 1000;
            Settings settings = Settings.DEFAULT
                    .withKernel(kernel)
                    .withGovernor(governor)
                    .withDecision("cpuidle", sleeps ? "menu" : "none")
                    .withOption("cpufreq_transition_us", Integer.toString(transitionUs))
                    .withTaskGroup(new TaskGroup("/boosted", 700, 1024))
                    .withTaskGroup(new TaskGroup("/capped", 0, 250))
                    .withTaskGroup(TaskGroup.of("/quota").withQuota(Optional.of(new CpuQuota(4000, 30_000, 0))));
            return switch (limits) {
                case 0 ->
                    settings.withCap(new FrequencyCap(ofMillis(100), 0, topKhz * 2 / 3, FrequencyCap.Source.CPUFREQ));
                case 1 ->
                    settings.withCap(new FrequencyCap(ofMillis(100), 0, topKhz / 2, FrequencyCap.Source.FIRMWARE));
                case 2 -> settings.withFloor(new FrequencyFloor(ofMillis(50), 0, topKhz / 2));
                case 3 -> settings.withOption("sched_util_clamp_min", "500");
                default -> settings;
            };
        }

        Experiment experiment() {
            Platform board = randomCase.board();
            List<IdleState> states = List.of(IdleState.WFI, new IdleState("deep", 400, 900, 3000));
            Workload workload = randomCase.workload((job, task) -> {
                task.taskGroup(groups.get(job));
                if ((exitBits >> job & 1) == 1) {
                    task.loops(6);
                }
            });
            Platform sleepy = board.withCpus(
                    board.cpus().stream().map(cpu -> cpu.withIdleStates(states)).toList());
            return new Experiment(workload, sleepy, settings(), Plugins.builtIn(), randomCase.seed(), 1);
        }

        Explanation explanation() {
            return Explanation.of(experiment(), "0");
        }
    }

    @Provide
    Arbitrary<Setup> setups() {
        return Combinators.combine(
                        RandomCase.any(),
                        Arbitraries.of(PATHS).list().ofSize(8),
                        Arbitraries.of("6.12", "6.1", "5.10", "6.6", "6.18"),
                        Arbitraries.frequencyOf(
                                Tuple.of(2, Arbitraries.just("schedutil")),
                                Tuple.of(1, Arbitraries.of("ondemand", "conservative", "performance"))),
                        Arbitraries.of(true, false),
                        Arbitraries.of(0, 300),
                        Arbitraries.of(0, 1, 2, 3, 4, 5),
                        Arbitraries.of(0, 2, 10, 0xAA, 0xFE))
                .as(Setup::new);
    }

    @Property(seed = "1")
    void whoeverIsBlamedWasThereAndHasWhatItIsBlamedFor(@ForAll("setups") Setup setup) {
        BlameWatch watch = new BlameWatch(setup.settings());
        Experiment experiment = setup.experiment();

        experiment.simulation(0).listener(watch).explain(watch).run(experiment.workload());
    }

    @Property(seed = "2")
    void askingWhyChangesNothing(@ForAll("setups") Setup setup) {
        assertThat(setup.explanation().result())
                .isEqualTo(setup.experiment().run().get(0));
    }

    @Property(seed = "3")
    void allCpuTimeHasAReasonForItsCpuAndOneForItsFrequency(@ForAll("setups") Setup setup) {
        Explanation explanation = setup.explanation();
        Duration cpuTime = explanation.result().task("0").cpuTime();

        assertThat(timeOf(explanation, kind -> kind == Decision.Kind.FREQUENCY)).isEqualTo(cpuTime);
        assertThat(timeOf(explanation, kind -> kind != Decision.Kind.FREQUENCY)).isEqualTo(cpuTime);
        assertThat(explanation.reasons())
                .noneMatch(reason -> reason.rule().name().startsWith("unexplained"));
    }

    private static Duration timeOf(Explanation explanation, Predicate<Decision.Kind> kinds) {
        return explanation.reasons().stream()
                .filter(reason -> kinds.test(reason.rule().kind()))
                .map(Reason::cpuTime)
                .reduce(Duration.ZERO, Duration::plus);
    }

    @Property(seed = "4", tries = 300)
    void thePartsOfALoopAddUpToItsPeriodAndItsLateness(@ForAll("setups") Setup setup) {
        RandomCase.Job job = setup.randomCase.job("0");
        Assume.that(job.rhythm() == RandomCase.Rhythm.TIMER || job.rhythm() == RandomCase.Rhythm.SHARED_LOCK);
        Explanation explanation = setup.explanation();
        TaskResult task = explanation.result().task("0");
        Assume.that(task.lateLoops() > 0);

        Breakdown late = explanation.breakdowns().stream()
                .filter(each -> each.subject() == Breakdown.Subject.LATE_LOOPS)
                .findFirst()
                .orElseThrow();

        assertThat(late.all().count()).isEqualTo(task.lateLoops());
        assertThat(late.worst().length()).isEqualTo(us(job.periodUs()).plus(task.worstLateness()));
        // What is left of the running time without its slowdowns is the work that the file asks for, and the overheads.
        assertThat((double) timeOn(late.worst(), use -> use == Use.WORK).toNanos() / 1000)
                .isCloseTo(job.runUs(), within(80 + 0.02 * job.runUs()));
    }

    @Property(seed = "7")
    void eachMissedDeadlineIsAccountedFor(@ForAll("setups") Setup setup) {
        Explanation explanation = setup.explanation();

        long accounted = explanation.breakdowns().stream()
                .filter(each -> each.subject() == Breakdown.Subject.MISSED_DEADLINES)
                .mapToLong(each -> each.all().count())
                .sum();

        assertThat(accounted).isEqualTo(explanation.result().task("0").missedDeadlines());
    }

    @Property(seed = "5")
    void thePartsOfALifeAgreeWithTheSummary(@ForAll("setups") Setup setup) {
        Explanation explanation = setup.explanation();
        Breakdown life = explanation.breakdowns().get(0);
        Assume.that(life.subject() == Breakdown.Subject.LIFE);
        TaskResult task = explanation.result().task("0");

        assertThat(timeOn(life.all(), Use::isRunning)).isEqualTo(task.cpuTime());
        assertThat(timeOn(life.all(), use -> use == Use.WAITING || use == Use.FAIR_SERVER || use == Use.THROTTLED))
                .isLessThanOrEqualTo(task.waitingTime());
        assertThat(life.all().length()).isCloseTo(task.finishTime().orElse(RandomCase.LENGTH), ofMillis(5));
    }

    private static Duration timeOn(TimeAccount account, Predicate<Use> uses) {
        return account.parts().stream()
                .filter(part -> uses.test(part.expense().use()))
                .map(Part::time)
                .reduce(Duration.ZERO, Duration::plus);
    }

    @Property(seed = "6")
    void aTaskThatIsSaidToBeInTheWayRanAtThatMoment(@ForAll("setups") Setup setup) {
        Outcome outcome = Scenario.run(
                setup.experiment().simulation(0), setup.experiment().workload());
        RandomCase.Job job = setup.randomCase.job("0");

        for (Part part : setup.explanation().breakdowns().get(0).all().parts()) {
            Expense expense = part.expense();
            long moment = part.moment().toNanos();
            if (expense.use() == Use.WAITING
                    && !expense.subject().isEmpty()
                    && !expense.subject().startsWith("system thread")) {
                assertThat(outcome.slices())
                        .as("%s", part)
                        .anyMatch(slice -> slice.task().equals(expense.subject())
                                && slice.startNs() <= moment
                                && moment < slice.endNs());
            } else if (expense.use() == Use.THROTTLED && expense.task().equals("0")) {
                assertThat(expense.subject()).startsWith(job.policy().equals(Policy.DEADLINE) ? "dl-" : "cgroup-quota");
                assertThat(job.policy().equals(Policy.DEADLINE)
                                || setup.groups.get(0).equals("/quota"))
                        .isTrue();
            }
        }
    }
}
