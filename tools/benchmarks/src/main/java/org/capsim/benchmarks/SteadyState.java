package org.capsim.benchmarks;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.capsim.api.board.Platform;
import org.capsim.api.board.PlatformBuilder;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Run;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The cost of one job (a wake-up, its work and the next sleep, with its share of ticks and balancing) on a small
 * machine and on a server. Both are half busy with jobs of the same lengths.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
public class SteadyState {
    private static final int JOBS_A_CALL = 100_000;
    private static final int KINDS = 8;
    private static final int CPUS_A_CLUSTER = 16;

    @Param({"fair", "deadline"})
    public String policy = "";

    /** CPUs and tasks. */
    @Param({"8x32", "256x10000"})
    public String size = "";

    private @Nullable Run run;
    private Duration stride = Duration.ZERO;

    @Setup
    public void start() {
        int cpus = Integer.parseInt(size.substring(0, size.indexOf('x')));
        int tasks = Integer.parseInt(size.substring(size.indexOf('x') + 1));
        PlatformBuilder board = Platform.builder(size);
        for (int first = 0; first < cpus; first += CPUS_A_CLUSTER) {
            board.cluster(Math.min(cpus, CPUS_A_CLUSTER), cluster -> {});
        }
        WorkloadBuilder workload = WorkloadBuilder.named(size).duration(Duration.ofDays(50));
        double jobsANanosecond = 0;
        for (int kind = 1; kind <= KINDS; kind++) {
            Duration work = Duration.ofNanos(500_000L * kind);
            Duration period = work.multipliedBy(2L * tasks).dividedBy(cpus);
            workload.task("t" + kind, task -> {
                task.instances(tasks / KINDS).run(work).every(period);
                if (policy.equals("deadline")) {
                    task.deadline(work.multipliedBy(6).dividedBy(5), period);
                }
            });
            jobsANanosecond += (double) tasks / KINDS / (double) period.toNanos();
        }
        stride = Duration.ofNanos(Math.round(JOBS_A_CALL / jobsANanosecond));
        run = Simulation.on(board.build()).start(workload.build());
    }

    @Benchmark
    @OperationsPerInvocation(JOBS_A_CALL)
    public boolean job() {
        Run running = Objects.requireNonNull(run);
        return running.runUntil(running.now().plus(stride));
    }
}
