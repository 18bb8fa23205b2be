package org.capsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.model.RandomCase.us;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Policy;
import org.capsim.formats.FtraceWriter;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;
import org.capsim.kernel.Simulation;
import org.capsim.kernel.TaskResult;
import org.capsim.model.RandomCase.Job;
import org.capsim.testkit.Boards;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.Slice;

/** What holds for any workload on any board. */
@PropertyDefaults(tries = 150, edgeCases = EdgeCasesMode.NONE)
class InvariantsTest {
    private static final Duration TICK = Duration.ofMillis(4);

    @Provide
    Arbitrary<RandomCase> randomCases() {
        return RandomCase.any();
    }

    /** The budget is charged by the speed that the kernel believes in, and x86 takes unequal clusters for equal. */
    @Provide
    Arbitrary<RandomCase> withDeadlineTasks() {
        return RandomCase.any()
                .filter(randomCase -> randomCase.clusters().size() == 1
                        || !randomCase.architecture().equals("x86"))
                .filter(randomCase ->
                        randomCase.jobs().stream().anyMatch(job -> job.policy().equals(Policy.DEADLINE)));
    }

    /**
     * {@link Scenario} holds each switch against the thread's affinity of the moment. An rt-app thread sets its own
     * after it has started, so the one that the workload asks for is certain only from the end of its first loop.
     */
    @Property(seed = "1")
    void noTaskIsOnTwoCpusOrOutsideItsAffinity(@ForAll("randomCases") RandomCase randomCase) {
        Map<String, Long> firstLoopEnd = new HashMap<>();
        Simulation simulation = randomCase.simulation().listener(new SimulationListener() {
            @Override
            public void loopCompleted(long time, TaskView task, LoopView loop) {
                firstLoopEnd.putIfAbsent(task.name(), time);
            }
        });

        List<Slice> slices = Scenario.run(simulation, randomCase.workload()).slices();

        assertNoOverlap(slices, Slice::thread);
        assertThat(slices)
                .filteredOn(slice -> slice.endNs() >= firstLoopEnd.getOrDefault(slice.thread(), Long.MAX_VALUE))
                .allMatch(slice ->
                        randomCase.affinity(randomCase.job(slice.task())).contains(slice.cpu()));
    }

    @Property(seed = "2")
    void cpuTimeIsConserved(@ForAll("randomCases") RandomCase randomCase) {
        Outcome outcome = Scenario.run(randomCase.simulation(), randomCase.workload());
        Result result = outcome.result();

        assertNoOverlap(outcome.slices(), Slice::cpu);
        Duration ofCpus = Duration.ofNanos(
                outcome.slices().stream().mapToLong(Slice::nanos).sum());
        assertThat(result.tasks().stream().map(TaskResult::cpuTime).reduce(Duration.ZERO, Duration::plus))
                .isEqualTo(ofCpus);
        assertThat(result.clusters().stream().map(ClusterResult::busyTime).reduce(Duration.ZERO, Duration::plus))
                .isEqualTo(ofCpus);
        for (TaskResult task : result.tasks()) {
            Job job = randomCase.job(task.name());
            assertThat(task.cpuTime())
                    .as("no CPU is faster than the fastest")
                    .isGreaterThanOrEqualTo(us(job.runUs()).multipliedBy(task.loops()));
        }
    }

    @Property(seed = "3")
    void aHigherClassNeverWaitsBehindALowerOne(@ForAll("randomCases") RandomCase randomCase) {
        ClassOrderWatch watch = new ClassOrderWatch();

        randomCase.simulation().listener(watch).explain(watch).run(randomCase.workload());

        assertThat(watch.violations).isEmpty();
    }

    @Example
    void theWatchOnClassOrderNoticesWhenTheOrderIsTurnedRound() {
        ClassOrderWatch watch = new ClassOrderWatch();

        Scenario.on(Simulation.on(Boards.SINGLE).classes("cfs", "rt").listener(watch))
                .task("hog", task -> task.delay(us(5000)).run(us(1000)))
                .task("urgent", task -> task.policy(Policy.FIFO).run(us(100)).every(us(1000)))
                .runFor(us(50_000));

        assertThat(watch.violations).isNotEmpty().allMatch(text -> text.contains("urgent"));
    }

    /**
     * The budget is scaled by frequency and capacity, so it bounds work and not time. It is enforced at ticks.
     * An overrun is paid for by moving the deadline on, after which the task may overrun once more before it is held
     * back until that deadline. So it is at most two ticks ahead.
     */
    @Property(seed = "4")
    void noDeadlineTaskExceedsItsBudget(@ForAll("withDeadlineTasks") RandomCase randomCase) {
        Result result = randomCase.simulation().option("hz", "250").run(randomCase.workload());

        for (TaskResult task : result.tasks()) {
            Job job = randomCase.job(task.name());
            if (job.policy().equals(Policy.DEADLINE)) {
                long periods = RandomCase.LENGTH.dividedBy(us(job.periodUs())) + 1;
                assertThat(us(job.runUs()).multipliedBy(task.loops()))
                        .as("the work of %s", task.name())
                        .isLessThanOrEqualTo(job.budget().multipliedBy(periods).plus(TICK.multipliedBy(2)));
            }
        }
    }

    @Property(seed = "5", tries = 60)
    void theSameSeedGivesTheSameBytesHoweverTheRunIsStepped(@ForAll("randomCases") RandomCase randomCase) {
        String inOneGo = trace(randomCase, simulation -> simulation.run(randomCase.workload()));
        String stepped = trace(randomCase, simulation -> {
            Run run = simulation.start(randomCase.workload());
            for (int micros = 0; run.runUntil(us(micros)) && run.step(); micros += 7_777) {
                run.result();
            }
            return run.finish();
        });

        assertThat(stepped).contains("sched_switch").isEqualTo(inOneGo);
    }

    private static String trace(RandomCase randomCase, Function<Simulation, Result> runner) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Result result = runner.apply(randomCase.simulation().listener(new FtraceWriter(bytes)));
        return bytes.toString(StandardCharsets.UTF_8) + result;
    }

    private static void assertNoOverlap(List<Slice> slices, Function<Slice, Object> resource) {
        assertThat(slices).isNotEmpty();
        for (List<Slice> uses :
                slices.stream().collect(Collectors.groupingBy(resource)).values()) {
            uses.sort(Comparator.comparingLong(Slice::startNs).thenComparingLong(Slice::endNs));
            for (int i = 1; i < uses.size(); i++) {
                assertThat(uses.get(i).startNs())
                        .isGreaterThanOrEqualTo(uses.get(i - 1).endNs());
            }
        }
    }
}
