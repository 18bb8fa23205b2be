package org.capsim.model;

import static org.capsim.testkit.Scenario.ms;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.capsim.api.CpuSet;
import org.capsim.api.board.Platform;
import org.capsim.api.board.PlatformBuilder;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;

/** A random board with a random workload. It is plain numbers, so that a failing one shrinks and prints well. */
record RandomCase(
        List<Cluster> clusters,
        boolean sharedCache,
        String architecture,
        String governor,
        String nextTask,
        List<Job> jobs,
        long seed) {

    /** Less than the 950 ms after which the fair server would first run a starved fair task ahead of real-time ones. */
    static final Duration LENGTH = ms(400);

    record Cluster(int cores, int threads, int dmips, int topMhz, boolean energyModel) {}

    /**
     * One task.
     *
     * @param level from 0 to 19; it gives the nice value, the real-time priority or the deadline budget
     * @param cpuBits the affinity as a bit mask; all CPUs if it names none of the board's
     */
    record Job(Policy policy, int level, int runUs, int periodUs, Rhythm rhythm, int cpuBits, int utilMin) {
        /** At most 10% each, so that as many as a case has are admitted even on one CPU. */
        Duration budget() {
            return us(periodUs * (level + 1) / 200);
        }
    }

    enum Rhythm {
        TIMER,
        SLEEP,
        SHARED_LOCK,
        NO_PAUSE
    }

    static Arbitrary<RandomCase> any() {
        Arbitrary<Cluster> cluster = Combinators.combine(
                        between(1, 3),
                        Arbitraries.of(1, 1, 1, 2),
                        between(200, 1024),
                        between(600, 3000),
                        Arbitraries.of(true, true, true, false))
                .as(Cluster::new);
        Arbitrary<Job> job = Combinators.combine(
                        Arbitraries.of(
                                Policy.OTHER,
                                Policy.OTHER,
                                Policy.BATCH,
                                Policy.IDLE,
                                Policy.FIFO,
                                Policy.RR,
                                Policy.DEADLINE,
                                Policy.DEADLINE),
                        between(0, 19),
                        between(50, 8_000),
                        between(2_000, 40_000),
                        Arbitraries.of(Rhythm.class),
                        Arbitraries.oneOf(Arbitraries.just(0), between(1, 255)),
                        Arbitraries.of(0, 0, 300, 1024))
                .as(Job::new);
        return Combinators.combine(
                        cluster.list().ofMinSize(1).ofMaxSize(3),
                        Arbitraries.of(true, false),
                        Arbitraries.of("arm64", "x86", "riscv"),
                        Arbitraries.of("schedutil", "schedutil", "performance", "powersave"),
                        Arbitraries.of("eevdf", "cfs"),
                        job.list().ofMinSize(1).ofMaxSize(8),
                        Arbitraries.longs())
                .as(RandomCase::new);
    }

    private static Arbitrary<Integer> between(int least, int most) {
        return Arbitraries.integers().between(least, most).withDistribution(RandomDistribution.uniform());
    }

    static Duration us(long micros) {
        return Duration.ofNanos(micros * 1000);
    }

    /** A task is named for the position of its job. */
    Job job(String task) {
        return jobs.get(Integer.parseInt(task));
    }

    Simulation simulation() {
        return Simulation.on(board())
                .governor(governor)
                .decision("next-task", nextTask)
                .seed(seed);
    }

    Platform board() {
        PlatformBuilder board = Platform.builder("random").architecture(architecture);
        for (Cluster spec : clusters) {
            board.cluster(spec.cores(), cluster -> {
                cluster.threads(spec.threads()).capacityDmipsMhz(spec.dmips());
                for (int third = 1; third <= 3; third++) {
                    int mhz = spec.topMhz() * third / 3;
                    cluster.point(mhz * 1000, spec.energyModel() ? (long) mhz * third * spec.dmips() / 10 : 0);
                }
            });
        }
        return (sharedCache ? board.sharedCache() : board).build();
    }

    /** Linux admits a deadline task only if it may use all CPUs. */
    CpuSet affinity(Job job) {
        CpuSet all = board().allCpus();
        CpuSet named = CpuSet.of(
                all.stream().filter(cpu -> (job.cpuBits() >> cpu & 1) == 1).toArray());
        return named.isEmpty() || job.policy().equals(Policy.DEADLINE) ? all : named;
    }

    Workload workload() {
        return workload((job, task) -> {});
    }

    /** Lets the caller add to each task, which it is given with the position of its job. */
    Workload workload(BiConsumer<Integer, TaskBuilder> addition) {
        WorkloadBuilder workload = WorkloadBuilder.named("random").duration(LENGTH);
        for (int i = 0; i < jobs.size(); i++) {
            int position = i;
            workload.task(Integer.toString(i), task -> {
                addition.accept(position, task);
                describe(jobs.get(position), task);
            });
        }
        return workload.build();
    }

    private void describe(Job job, TaskBuilder task) {
        task.cpus(affinity(job).stream().toArray());
        if (job.policy().equals(Policy.DEADLINE)) {
            task.deadline(job.budget(), us(job.periodUs()));
        } else {
            task.policy(job.policy()).priority(job.policy().isRealTime() ? job.level() + 1 : job.level() - 10);
            if (job.utilMin() > 0) {
                task.utilMin(job.utilMin());
            }
        }
        Duration work = us(job.runUs());
        Duration period = us(job.periodUs());
        switch (job.rhythm()) {
            case TIMER -> task.run(work).every(period);
            case SLEEP -> task.run(work).sleep(period);
            case SHARED_LOCK -> task.lock("shared").run(work).unlock("shared").every(period);
            case NO_PAUSE -> task.run(work);
        }
    }
}
