package org.capsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.model.RandomCase.us;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.capsim.api.CpuQuota;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Boards;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.Slice;

/** What holds with cgroups, idle states and slow governors, for any workload on any board. */
@PropertyDefaults(tries = 200, edgeCases = EdgeCasesMode.NONE)
class SystemInvariantsTest {
    private static final List<String> PATHS = List.of("/", "/a", "/a/x", "/a/y", "/b");
    private static final int PERIOD_US = 50_000;
    private static final int TICK_US = 4000;

    /** Job N is in the group {@code groups.get(N)}, {@code /a} and {@code /a/x} have quotas, and {@code /b} has a cpuset. */
    record Setup(
            RandomCase randomCase,
            List<String> groups,
            String kernel,
            String governor,
            String idleGovernor,
            int transitionUs,
            int quotaUs,
            int cpusetBits) {
        CpuSet cpuset() {
            CpuSet named = CpuSet.of(randomCase.board().allCpus().stream()
                    .filter(cpu -> (cpusetBits >> cpu & 1) == 1)
                    .toArray());
            return named.isEmpty() ? CpuSet.of(0) : named;
        }

        Simulation simulation() {
            Platform board = randomCase.board();
            List<IdleState> states =
                    List.of(IdleState.WFI, new IdleState("light", 50, 100, 500), new IdleState("deep", 400, 900, 5000));
            Settings settings = Settings.DEFAULT
                    .withKernel(kernel)
                    .withGovernor(governor)
                    .withDecision("cpuidle", idleGovernor)
                    .withOption("cpufreq_transition_us", Integer.toString(transitionUs))
                    .withTaskGroup(TaskGroup.of("/a")
                            .withQuota(Optional.of(new CpuQuota(quotaUs, PERIOD_US, 0)))
                            .withShares(300))
                    .withTaskGroup(TaskGroup.of("/a/x").withQuota(Optional.of(new CpuQuota(3000, 20_000, 1000))))
                    .withTaskGroup(TaskGroup.of("/a/y").withIdle(true))
                    .withTaskGroup(TaskGroup.of("/b").withCpus(cpuset()));
            return Simulation.on(board.withCpus(board.cpus().stream()
                            .map(cpu -> cpu.withIdleStates(states))
                            .toList()))
                    .settings(settings)
                    .seed(randomCase.seed());
        }

        Workload workload() {
            return randomCase.workload((job, task) -> task.taskGroup(groups.get(job)));
        }

        String groupOf(Slice slice) {
            return groups.get(Integer.parseInt(slice.task()));
        }
    }

    @Provide
    Arbitrary<Setup> setups() {
        return Combinators.combine(
                        RandomCase.any(),
                        Arbitraries.of(PATHS).list().ofSize(8),
                        Arbitraries.of("6.12", "6.1", "5.10", "6.6", "6.18"),
                        Arbitraries.of("schedutil", "ondemand", "conservative", "performance"),
                        Arbitraries.of("menu", "teo"),
                        Arbitraries.of(0, 300),
                        Arbitraries.integers().between(1000, 60_000),
                        Arbitraries.integers().between(1, 255))
                .as(Setup::new);
    }

    /** Time is charged at ticks and switches, so each CPU can be a tick ahead when the run ends. */
    @Property(seed = "1")
    void aGroupNeverExceedsItsQuotaByMoreThanLinuxAllows(@ForAll("setups") Setup setup) {
        Outcome outcome = Scenario.run(setup.simulation(), setup.workload());

        long usedNs = outcome.slices().stream()
                .filter(slice -> setup.groupOf(slice).startsWith("/a")
                        && isFair(setup.randomCase.job(slice.task()).policy()))
                .mapToLong(Slice::nanos)
                .sum();
        long periods = RandomCase.LENGTH.dividedBy(us(PERIOD_US)) + 1;
        assertThat(usedNs / 1000)
                .isLessThanOrEqualTo(periods * setup.quotaUs
                        + (long) (TICK_US + 100)
                                * outcome.result().topology().cpus().size());
    }

    private static boolean isFair(Policy policy) {
        return !policy.isRealTime() && !policy.equals(Policy.DEADLINE);
    }

    @Property(seed = "2")
    void aTaskNeverLeavesItsCpuset(@ForAll("setups") Setup setup) {
        CpuSet cpuset = setup.cpuset();
        List<Integer> used = new ArrayList<>();
        Scenario.run(
                setup.simulation().listener(new SimulationListener() {
                    @Override
                    public void switched(long time, int cpu, TaskView previous, SwitchReason reason, TaskView next) {
                        if (next != null && next.cgroup().equals("/b")) {
                            used.add(cpu);
                        }
                    }
                }),
                setup.workload());

        assertThat(used).allMatch(cpuset::contains);
    }

    @Property(seed = "3")
    void theTimeInAllStatesAddsUp(@ForAll("setups") Setup setup) {
        // A CPU that answers a wake-up is neither asleep nor running a thread.
        long[] runningNs = {0};
        Result result = setup.simulation()
                .option("ipi_latency_ns", "0")
                .listener(new SimulationListener() {
                    @Override
                    public void switched(long time, int cpu, TaskView previous, SwitchReason reason, TaskView next) {
                        long left = RandomCase.LENGTH.toNanos() - time;
                        runningNs[0] += (next == null ? 0 : left) - (previous == null ? 0 : left);
                    }
                })
                .run(setup.workload());

        long asleepNs = result.clusters().stream()
                .flatMap(cluster -> cluster.idleStates().stream())
                .mapToLong(idle -> idle.time().toNanos())
                .sum();
        assertThat(asleepNs + runningNs[0])
                .isEqualTo(
                        RandomCase.LENGTH.toNanos() * result.topology().cpus().size());
    }

    @Property(seed = "4", tries = 40)
    void siblingsShareACpuByWeight(
            @ForAll @Size(min = 2, max = 4) List<@IntRange(min = 100, max = 4000) Integer> shares,
            @ForAll boolean older) {
        Settings settings = Settings.DEFAULT.withKernel(older ? "6.1" : "6.12");
        for (int i = 0; i < shares.size(); i++) {
            settings = settings.withTaskGroup(TaskGroup.of("/all/" + i).withShares(shares.get(i)));
        }
        Scenario scenario = Scenario.on(Simulation.on(Boards.SINGLE).settings(settings));
        for (int i = 0; i < shares.size(); i++) {
            int number = i;
            scenario.task(
                    "in" + i,
                    task -> task.taskGroup("/all/" + number)
                            .instances(number + 1)
                            .run(us(10_000)));
        }
        Outcome outcome = scenario.runFor(us(4_000_000)).after(us(400_000));

        double total = shares.stream().mapToInt(Integer::intValue).sum();
        for (int i = 0; i < shares.size(); i++) {
            outcome.task("in" + i).hadCpuShare(shares.get(i) / total, 0.015);
        }
    }
}
