package org.capsim.kernel;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.ClusterResult.Residency;
import org.junit.jupiter.api.Test;

/** Feeds the collector events by hand, so that every figure can be worked out on paper. */
class StatisticsCollectorTest {
    private static final long MS = 1_000_000;
    private static final FrequencyPolicy LITTLE = new FrequencyPolicy(
            CpuSet.of(0, 1),
            List.of(new State(500_000, 256, 100_000, 1, false), new State(1_000_000, 512, 300_000, 2, false)));
    private static final FrequencyPolicy BIG =
            new FrequencyPolicy(CpuSet.of(2), List.of(new State(2_000_000, 1024, 1_000_000, 3, false)));

    private final StatisticsCollector collector = new StatisticsCollector();
    private final FakeThread launcher = new FakeThread(0, "launcher", -1);
    private final FakeThread first = new FakeThread(1, "work-0", 0);
    private final FakeThread second = new FakeThread(2, "work-1", 0);

    @Test
    void energyIsBusyTimeAtThePowerOfTheMoment() {
        start(LITTLE, BIG);
        switchIn(0, 0, first);
        collector.frequencyChanged(10 * MS, 0, 1_000_000);
        switchIn(10, 1, second);
        switchOut(20, 1, second);
        switchOut(30, 0, first);

        Result result = resultAt(100);

        assertThat(result.task("work-0").energyMj()).hasValue(1 + 6);
        assertThat(result.task("work-1").energyMj()).hasValue(3);
        assertThat(result.task("work").energyMj()).hasValue(10);
        assertThat(result.energyMj()).hasValue(10);
        ClusterResult little = result.clusters().get(0);
        assertThat(little.load()).isEqualTo(0.2);
        assertThat(little.meanBusyKhz()).hasValue(875_000);
        assertThat(little.frequencies())
                .containsExactly(
                        new Residency(500_000, ofMillis(10), ofMillis(10)),
                        new Residency(1_000_000, ofMillis(90), ofMillis(30)));
    }

    @Test
    void energyIsUnknownUnlessTheModelCoversEveryCluster() {
        start(LITTLE);
        switchIn(0, 0, first);

        Result result = resultAt(10);

        assertThat(result.energyMj()).isEmpty();
        assertThat(result.task("work").energyMj()).isEmpty();
        assertThat(result.clusters().get(0).energyMj()).hasValue(1);
        assertThat(result.clusters().get(1).cpus()).isEqualTo(CpuSet.of(2));
        assertThat(result.clusters().get(1).frequencies()).isEmpty();
    }

    @Test
    void threadsOutsideTheWorkloadCountNowhere() {
        start(LITTLE, BIG);
        switchIn(0, 2, launcher);

        Result result = resultAt(10);

        assertThat(result.threads()).extracting(TaskResult::name).containsExactly("work-0", "work-1");
        assertThat(result.energyMj()).hasValue(0);
    }

    @Test
    void runningOnAnotherCpuIsAMigrationAndCountsTowardThatTier() {
        start(LITTLE, BIG);
        switchIn(0, 0, first);
        switchOut(5, 0, first);
        switchIn(5, 0, first);
        collector.misfitChanged(6 * MS, 0, first);
        switchOut(10, 0, first);
        collector.misfitChanged(10 * MS, 0, null);
        switchIn(10, 2, first);

        TaskResult work = resultAt(40).task("work");

        assertThat(work.migrations()).isEqualTo(1);
        assertThat(work.shareOn(512)).isEqualTo(0.25);
        assertThat(work.shareOn(1024)).isEqualTo(0.75);
        assertThat(work.misfitTime()).isEqualTo(ofMillis(4));
    }

    @Test
    void utilizationIsTheMeanOverTheTimeOnACpuAndClimbsBetweenUpdates() {
        start(LITTLE, BIG);
        updateUtilization(0, 100);
        switchIn(0, 0, first);
        updateUtilization(30, 500);
        switchOut(40, 0, first);
        updateUtilization(50, 0);

        assertThat(resultAt(100).task("work").utilization()).hasValue((30 * 300 + 10 * 500) / 40.0);
    }

    @Test
    void aThreadThatTurnsRealTimeHasThatClassAndNoUtilization() {
        start(LITTLE, BIG);
        updateUtilization(0, 100);
        switchIn(0, 0, first);
        first.className = "rt";
        collector.attributesChanged(MS, first);

        TaskResult thread = resultAt(10).task("work-0");

        assertThat(thread.className()).isEqualTo("rt");
        assertThat(thread.utilization()).isEmpty();
    }

    @Test
    void onlyNegativeSlackIsLate() {
        start(LITTLE, BIG);
        for (long slack : new long[] {MS, 0, -3 * MS, -MS}) {
            collector.loopCompleted(0, first, new FakeLoop(0, 0, 0, slack, 0));
        }

        Result result = resultAt(10);

        assertThat(result.task("work").lateShare()).hasValue(0.5);
        assertThat(result.task("work").worstLateness()).isEqualTo(ofMillis(3));
        assertThat(result.task("work-1").lateShare()).isEmpty();
    }

    @Test
    void pooledLatencyQuantilesAreWithinAboutThreePercentAndTheMaximumIsExact() {
        start(LITTLE, BIG);
        long[] waits =
                new Random(7).longs(5_000, 0, 5_000).map(root -> root * root).toArray();
        long now = 0;
        for (int i = 0; i < waits.length; i++) {
            FakeThread thread = i % 3 == 0 ? first : second;
            collector.woke(now, thread, null, 0);
            now += waits[i];
            collector.switched(now, 0, null, SwitchReason.PREEMPTED, thread);
            collector.switched(now, 0, thread, SwitchReason.BLOCKED, null);
        }
        Arrays.sort(waits);

        TaskResult.Latency latency = resultAt(now / MS + 1).task("work").wakeUpLatency();

        assertThat(latency.count()).isEqualTo(5_000);
        assertThat(latency.median().toNanos()).isCloseTo(waits[2_499], withinPercentage(3.2));
        assertThat(latency.p99().toNanos()).isCloseTo(waits[4_949], withinPercentage(3.2));
        assertThat(latency.max().toNanos()).isEqualTo(waits[4_999]);
    }

    @Test
    void aResultInMidRunIncludesWhatIsUnderWayAndChangesNothing() {
        start(LITTLE, BIG);
        switchIn(0, 2, first);
        collector.overutilizedChanged(5 * MS, true);

        Result early = resultAt(10);
        Result late = resultAt(30);

        assertThat(early.task("work").cpuTime()).isEqualTo(ofMillis(10));
        assertThat(early.overutilized()).isEqualTo(ofMillis(5));
        assertThat(late.task("work").cpuTime()).isEqualTo(ofMillis(30));
        assertThat(late.overutilized()).isEqualTo(ofMillis(25));
        assertThat(late.energyMj()).hasValue(30);
    }

    @Test
    void eventsAllocateNothing() {
        start(LITTLE, BIG);
        LoopView loop = new FakeLoop(0, 0, 0, -1, 0);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (long ms = 0; ms < 300_000; ms += 3) {
            collector.woke(ms * MS, first, null, 0);
            switchIn(ms + 1, 0, first);
            collector.frequencyChanged((ms + 1) * MS, 0, ms % 2 == 0 ? 500_000 : 1_000_000);
            updateUtilization(ms + 2, 300);
            collector.attributesChanged((ms + 2) * MS, first);
            collector.loopCompleted((ms + 2) * MS, first, loop);
            switchOut(ms + 2, 0, first);
        }

        // One object for each round would be 1.6 MB.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    }

    private void start(FrequencyPolicy... policies) {
        CpuSet all = CpuSet.range(0, 2);
        List<CpuTopology> cpus = List.of(cpu(0, 512), cpu(1, 512), cpu(2, 1024));
        List<RootDomain> roots = List.of(new RootDomain(all, Optional.empty()));
        collector.started(
                new Topology("paper", "arm64", cpus, all, List.of(policies), roots, true, List.of()),
                WorkloadBuilder.named("paper")
                        .task("work", task -> task.run(ofMillis(1)))
                        .build());
        for (int policy = 0; policy < policies.length; policy++) {
            collector.frequencyChanged(
                    0, policy, policies[policy].states().get(0).khz());
        }
        List.of(launcher, first, second).forEach(thread -> collector.forked(0, thread, null));
    }

    private static CpuTopology cpu(int number, int capacity) {
        return new CpuTopology(capacity, capacity, capacity, CpuSet.of(number), List.of());
    }

    private void switchIn(long ms, int cpu, FakeThread thread) {
        collector.switched(ms * MS, cpu, null, SwitchReason.PREEMPTED, thread);
    }

    private void switchOut(long ms, int cpu, FakeThread thread) {
        collector.switched(ms * MS, cpu, thread, SwitchReason.BLOCKED, null);
    }

    private void updateUtilization(long ms, int value) {
        first.utilization = value;
        collector.utilizationChanged(ms * MS, first);
    }

    private Result resultAt(long ms) {
        return collector.result(
                ms * MS,
                1,
                Settings.DEFAULT,
                new Result.Setup(Settings.DEFAULT, Map.of()),
                List.of(),
                Map.of(),
                Map.of(),
                Optional.empty());
    }

    private record FakeLoop(int phase, long startNs, long runNs, long slackNs, long wakeUpLatencyNs)
            implements LoopView {}

    private static final class FakeThread implements TaskView {
        private final int id;
        private final String name;
        private final int specIndex;
        private String className = "cfs";
        private int utilization;

        FakeThread(int id, String name, int specIndex) {
            this.id = id;
            this.name = name;
            this.specIndex = specIndex;
        }

        @Override
        public int id() {
            return id;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public int specIndex() {
            return specIndex;
        }

        @Override
        public int threadNumber() {
            return id - 1;
        }

        @Override
        public Policy policy() {
            return Policy.OTHER;
        }

        @Override
        public String className() {
            return className;
        }

        @Override
        public int prio() {
            return 120;
        }

        @Override
        public int cpu() {
            return 0;
        }

        @Override
        public CpuSet affinity() {
            return CpuSet.range(0, 2);
        }

        @Override
        public int utilization() {
            return utilization;
        }

        @Override
        public int estimatedUtilization() {
            return 0;
        }

        @Override
        public int clampMin() {
            return 0;
        }

        @Override
        public int clampMax() {
            return 1024;
        }
    }
}
