package org.capsim.causes;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.explain.Breakdown;
import org.capsim.analysis.explain.Explanation;
import org.capsim.api.CpuQuota;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.board.Platform;
import org.capsim.api.event.Cause;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;

/**
 * Plants one cause in each of many random workloads whose task {@code app} is never late without it, and counts how often
 * {@code explain} names that cause.
 */
class PlantedCauseTest {
    private static final int CASES = Integer.getInteger("planted.cases", 100);
    private static final long SEED = Long.getLong("planted.seed", 1);

    /** A random board, kernel and governor, a periodic task, and a few light ones around it. */
    private static final class Setup {
        final Platform board;
        final int big;
        final int periodUs;
        final int runUs;
        final long seed;
        final String others;
        Settings settings;
        String attributes = "";
        String before = "";
        String intruders = "";
        String timerMode;

        Setup(long seed) {
            Random random = new Random(seed);
            this.seed = seed;
            board = Platforms.find(
                    List.of("rk3399", "rk3588", "hikey960", "juno-r0").get(random.nextInt(4)));
            Topology topology = Simulation.on(board).boot();
            big = topology.online().stream()
                    .filter(cpu -> topology.cpus().get(cpu).speed() == 1024)
                    .min()
                    .orElseThrow();
            periodUs = 8000 + random.nextInt(12_000);
            runUs = periodUs * (45 + random.nextInt(20)) / 100;
            timerMode = random.nextBoolean() ? "absolute" : "relative";
            settings = Settings.DEFAULT
                    .withKernel(random.nextBoolean() ? "6.12" : "6.1")
                    .withGovernor(random.nextInt(3) == 0 ? "performance" : "schedutil")
                    .withOption("warmup_us", "400000");
            others = IntStream.range(0, 1 + random.nextInt(4))
                    .mapToObj(i -> "'light" + i + "': {'run': " + (50 + random.nextInt(400)) + ", 'sleep': "
                            + (3000 + random.nextInt(20_000)) + "},")
                    .collect(Collectors.joining());
        }

        /** Returns a real-time task that takes a CPU for longer than a period, now and then. */
        String hogOn(int cpu) {
            return "'hog': {'policy': 'SCHED_FIFO', 'cpus': [" + cpu + "], 'sleep': " + 9 * periodUs + ", 'runtime': "
                    + 2 * periodUs + "},";
        }

        /** Returns a task that holds the mutex that {@code app} needs. */
        String holder(int holdUs, int pauseUs) {
            before = "'lock': 'm', 'unlock': 'm',";
            return "'holder': {'cpus': [" + (big + 1) + "], 'lock': 'm', 'run': " + holdUs
                    + ", 'unlock': 'm', 'sleep': " + pauseUs + "},";
        }

        void pin() {
            attributes += "'cpus': [" + big + "],";
        }

        void cap(FrequencyCap.Source source) {
            for (FrequencyPolicy policy : Simulation.on(board).boot().policies()) {
                settings = settings.withCap(new FrequencyCap(
                        Duration.ZERO,
                        policy.cpus().get(0),
                        policy.states().get(0).khz(),
                        source));
            }
        }

        Experiment experiment() {
            String app = "'app': {" + attributes + before + "'run': " + runUs
                    + ", 'timer': {'ref': 'unique', 'period': " + periodUs + ", 'mode': '" + timerMode + "'}}";
            Workload workload = Workloads.parse("{'tasks': {" + others + intruders + app + "}}", "planted.json")
                    .withDuration(Duration.ofMillis(1500));
            return new Experiment(workload, board, settings, Plugins.builtIn(), seed, 1);
        }
    }

    private record Plant(String name, Consumer<Setup> planting, Predicate<Expense> isNamedBy) {}

    private static final List<Plant> PLANTS = List.of(
            new Plant(
                    "a real-time hog",
                    setup -> {
                        setup.pin();
                        setup.intruders = setup.hogOn(setup.big);
                    },
                    behind("hog")),
            new Plant(
                    "a fair rival",
                    setup -> {
                        setup.pin();
                        setup.intruders = "'rival': {'priority': -5, 'cpus': [" + setup.big + "], 'run': 10000},";
                    },
                    behind("rival")),
            new Plant("an affinity", setup -> setup.attributes = "'cpus': [0],", boundBy(Cause.Kind.AFFINITY)),
            new Plant(
                    "a cpuset",
                    setup -> {
                        setup.attributes = "'taskgroup': '/box',";
                        setup.settings = setup.settings.withTaskGroup(
                                TaskGroup.of("/box").withCpus(CpuSet.of(0)));
                    },
                    boundBy(Cause.Kind.AFFINITY)),
            new Plant("a uclamp.max", setup -> setup.attributes = "'util_max': 200,", boundBy(Cause.Kind.CLAMP_MAX)),
            new Plant("a thermal cap", setup -> setup.cap(FrequencyCap.Source.THERMAL), boundBy(Cause.Kind.CAP)),
            new Plant("a firmware cap", setup -> setup.cap(FrequencyCap.Source.FIRMWARE), boundBy(Cause.Kind.CAP)),
            new Plant(
                    "a quota",
                    setup -> {
                        setup.attributes = "'taskgroup': '/box',";
                        setup.settings = setup.settings.withTaskGroup(
                                TaskGroup.of("/box").withQuota(Optional.of(new CpuQuota(35_000, 100_000, 0))));
                    },
                    boundBy(Cause.Kind.QUOTA)),
            new Plant(
                    "interrupts",
                    setup -> setup.settings = setup.settings.withOption("irq_load_percent", "60"),
                    cause -> cause.use() == Use.INTERRUPTS),
            new Plant(
                    "a lock's holder",
                    setup -> setup.intruders = setup.holder(2 * setup.periodUs, 9 * setup.periodUs),
                    cause -> cause.task().equals("holder")
                            || (cause.use() == Use.BLOCKED && cause.subject().equals("holder"))),
            new Plant(
                    "a hog in the way of a lock's holder",
                    setup -> setup.intruders = setup.holder(300, 200) + setup.hogOn(setup.big + 1),
                    behind("hog")),
            new Plant(
                    "isolation",
                    setup -> {
                        setup.attributes = "'cpus': [" + setup.big + ", " + (setup.big + 1) + "], 'instance': 3,";
                        setup.settings = setup.settings.withIsolated(CpuSet.of(setup.big, setup.big + 1));
                    },
                    cause -> cause.constraint()
                            .filter(barrier -> barrier.origin().equals("isolcpus"))
                            .isPresent()),
            new Plant(
                    "a yield",
                    setup -> {
                        setup.attributes = "'policy': 'SCHED_FIFO',";
                        setup.pin();
                        setup.before = "'yield': '',";
                        setup.intruders = "'peer': {'policy': 'SCHED_FIFO', 'cpus': [" + setup.big + "], 'run': "
                                + setup.periodUs + ", 'yield': ''},";
                    },
                    cause -> cause.use() == Use.YIELDED),
            new Plant(
                    "the fair server",
                    setup -> {
                        setup.attributes = "'policy': 'SCHED_FIFO',";
                        setup.pin();
                        setup.before = "'runtime': " + (setup.periodUs * 98 / 100 - setup.runUs) + ",";
                        setup.settings = setup.settings.withKernel("6.12").withGovernor("performance");
                        setup.intruders = "'starved': {'cpus': [" + setup.big + "], 'run': 10000},";
                    },
                    cause -> cause.use() == Use.FAIR_SERVER),
            new Plant(
                    "too much work",
                    setup -> setup.before = "'run0': " + setup.periodUs + ",",
                    cause -> cause.use() == Use.WORK));

    private static Predicate<Expense> behind(String task) {
        return cause -> cause.use() == Use.WAITING && cause.subject().equals(task);
    }

    private static Predicate<Expense> boundBy(Cause.Kind kind) {
        return cause -> cause.constraint()
                .filter(constraint -> constraint.kind() == kind)
                .isPresent();
    }

    @Test
    void theCauseThatIsNamedFirstIsThePlantedOne() {
        Random seeds = new Random(SEED);
        List<String> wrong = new ArrayList<>();
        Set<String> planted = new HashSet<>();
        int judged = 0;
        for (int attempt = 0; judged < CASES && attempt < 5 * CASES; attempt++) {
            Setup setup = new Setup(seeds.nextInt(1_000_000));
            Plant plant = PLANTS.get(attempt % PLANTS.size());
            if (setup.experiment().run().get(0).task("app").lateLoops() > 0) {
                continue;
            }
            plant.planting.accept(setup);
            Breakdown first =
                    Explanation.of(setup.experiment(), "app").breakdowns().get(0);
            if (first.isLate()) {
                judged++;
                planted.add(plant.name);
                Expense named = first.all().mainCause().orElseThrow().expense();
                if (!plant.isNamedBy.test(named)) {
                    wrong.add(plant.name + " with seed " + setup.seed + " on " + setup.board.name() + ": " + named);
                }
            }
        }

        assertThat(judged).isEqualTo(CASES);
        assertThat(planted).hasSameSizeAs(PLANTS);
        assertThat(wrong).hasSizeLessThanOrEqualTo(CASES / 20);
    }
}
