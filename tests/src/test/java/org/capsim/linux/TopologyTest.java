package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.api.topology.DomainFlag.SD_PREFER_SIBLING;

import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.BoardNumber;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy.State;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;

class TopologyTest {
    private static final Platform RK3399 = Platforms.find("rk3399");
    private static final Settings DEFAULT = Settings.DEFAULT;

    @Test
    void aStateIsInefficientIfAFasterOneCostsNoMore() {
        Platform board = Platform.builder("one")
                .cluster(
                        1,
                        cpu -> cpu.point(250_000, 25_600).point(500_000, 51_200).point(1_000_000, 300_000))
                .build();

        assertThat(boot(board, DEFAULT).policies().get(0).states())
                .containsExactly(
                        new State(250_000, 256, 25_600, 1000, true),
                        new State(500_000, 512, 51_200, 1000, false),
                        new State(1_000_000, 1024, 300_000, 2929, false));
    }

    @Test
    void aClockThatMixesCapacitiesGetsNoEnergyModel() {
        Topology topology = boot(RK3399.with(BoardNumber.CAPACITY_DMIPS_MHZ, CpuSet.of(0), 400), DEFAULT);

        assertThat(obstacle(topology)).isEqualTo("there is no energy model for CPUs 0-3");
        assertThat(topology.notes()).anyMatch(note -> note.contains("mixes capacities"));
    }

    @Test
    void groupsFormARingThatStartsWithTheCpusOwn() {
        List<SchedDomain> domains = boot(RK3399, DEFAULT).cpus().get(2).domains();

        assertThat(domains.get(0).groups()).hasToString("[2, 3, 0, 1]");
        assertThat(domains.get(1).groups()).hasToString("[0-3, 4-5]");
        assertThat(boot(RK3399, DEFAULT).cpus().get(5).domains().get(1).groups())
                .hasToString("[4-5, 0-3]");
    }

    @Test
    void theRingMeetsInterleavedGroupsInTheOrderOfAWalkThatWraps() {
        Platform board = Platforms.parse(
                "{'capsim-board': 1, 'cpus': [{'cpus': '0-5'}], 'smt-siblings': ['0,4', '1,3', '2,5']}", "interleaved");

        assertThat(boot(board, DEFAULT).cpus().get(2).domains().get(1).groups())
                .containsExactly(CpuSet.of(2, 5), CpuSet.of(1, 3), CpuSet.of(0, 4));
    }

    @Test
    void tasksAreSpreadOverClustersOnlyIfTheyAreEqual() {
        Platform equal = Platform.builder("equal")
                .cluster(2, a -> {})
                .cluster(2, b -> {})
                .build();

        assertThat(boot(equal, DEFAULT).cpus().get(0).domains())
                .extracting(domain -> domain.has(SD_PREFER_SIBLING))
                .containsExactly(true, true);
        assertThat(boot(RK3399, DEFAULT).cpus().get(0).domains())
                .extracting(domain -> domain.has(SD_PREFER_SIBLING))
                .containsExactly(false, true);
    }

    @Test
    void theAsymmetryKeyIsOnIfAnyPartitionIsAsymmetric() {
        Platform board = Platforms.find("doc-cpusets");

        assertThat(boot(board, cpusets("0-1", "2-7")).asymmetricCapacity()).isTrue();
        assertThat(boot(board, cpusets("0-3", "4-7")).asymmetricCapacity()).isFalse();
    }

    @Test
    void cpusInNoPartitionShareARootDomainWithoutBalancing() {
        Topology topology = boot(RK3399, cpusets("2-4"));

        assertThat(topology.rootDomains()).extracting(RootDomain::cpus).hasToString("[2-4, 0-1,5]");
        assertThat(topology.rootDomains()).extracting(RootDomain::energyAware).containsExactly(true, false);
        assertThat(topology.cpus().get(5).domains()).isEmpty();
    }

    @Test
    void easSaysWhichConditionFails() {
        Platform smt = Platform.builder("smt")
                .cluster(1, little -> little.capacityDmipsMhz(500).threads(2))
                .cluster(1, big -> big.capacityDmipsMhz(1000))
                .build();

        assertThat(obstacle(boot(RK3399, DEFAULT.withOption("sched_energy_aware", "0"))))
                .contains("sched_energy_aware");
        assertThat(obstacle(boot(RK3399, DEFAULT.withOffline(CpuSet.of(4, 5))))).contains("same capacity");
        assertThat(obstacle(boot(RK3399, DEFAULT.withGovernor("powersave")))).contains("needs schedutil");
        assertThat(obstacle(boot(smt, DEFAULT))).contains("SMT");
        assertThat(obstacle(boot(smt, DEFAULT.withOffline(CpuSet.of(1))))).contains("no cpufreq policy for CPUs 0,2");
        assertThat(obstacle(boot(Platforms.find("doc-third"), DEFAULT))).contains("no energy model");
    }

    @Test
    void theRealSpeedIsTheCapacityUnlessTheBoardStatesAnother() {
        Topology misinformed = boot(RK3399.with(BoardNumber.WORK_PER_MHZ, CpuSet.range(0, 3), 970), DEFAULT);

        assertThat(boot(RK3399, DEFAULT).cpus()).allMatch(cpu -> cpu.speed() == cpu.capacity());
        assertThat(misinformed.cpus().get(0).capacity()).isEqualTo(381);
        assertThat(misinformed.cpus().get(0).speed()).isEqualTo(763);
    }

    @Test
    void onlyTheEnergyModelScalesToABoostFrequency() {
        Platform board = Platforms.parse("""
                {"capsim-board": 1, "cpus": [{"cpus": 0}],
                 "frequency-domains": [{"cpus": 0, "khz": [1500000], "microwatts": [768000], "boost-khz": 2000000}]}
                """, "boosted");
        Topology topology = boot(board, DEFAULT);

        assertThat(topology.cpus().get(0).capacity()).isEqualTo(1024);
        assertThat(topology.cpus().get(0).speed()).isEqualTo(1024);
        assertThat(topology.policies().get(0).states())
                .containsExactly(new State(1_500_000, 768, 768_000, 10_000, false));
    }

    @Test
    void anotherArchitectureChangesTheBeliefButNotTheHardware() {
        Topology asX86 = boot(RK3399, DEFAULT.withArchitecture("x86"));
        Topology asArm = boot(Platforms.find("x86-hybrid"), DEFAULT.withArchitecture("arm64"));

        assertThat(asX86.cpus()).extracting(CpuTopology::capacity).containsOnly(1024);
        assertThat(asX86.cpus()).extracting(CpuTopology::speed).containsExactly(381, 381, 381, 381, 1024, 1024);
        assertThat(asArm.cpus()).extracting(CpuTopology::capacity).containsOnly(1024);
        assertThat(asArm.cpus().get(7).speed()).isEqualTo(614);
    }

    @Test
    void likelyMistakesAreNoted() {
        Platform board = Platform.builder("slips")
                .cluster(1, cpu -> cpu.capacityDmipsMhz(500).point(600, 90).point(1800, 80))
                .cluster(1, cpu -> {})
                .build();

        assertThat(String.join("\n", boot(board, DEFAULT).notes()))
                .contains(
                        "capacity-dmips-mhz is missing on CPU 1",
                        "no frequencies for CPU 1",
                        "check that the frequencies are in kHz",
                        "check the unit of the power",
                        "less power at 1800 kHz than at 600 kHz");
        assertThat(boot(RK3399, DEFAULT).notes()).isEmpty();
    }

    @Test
    void settingsThatDoNotFitTheBoardAreRefused() {
        refused(RK3399, DEFAULT.withOffline(CpuSet.of(6)), "offline 6 names CPU 6, which rk3399 lacks; use CPUs 0-5");
        refused(RK3399, DEFAULT.withOffline(RK3399.allCpus()), "keep at least one online");
        refused(RK3399, cpusets("0-3", "3-5"), "cpuset 3-5 shares CPU 3 with another");
        refused(RK3399, cpusets("4-5").withOffline(CpuSet.of(4, 5)), "has no online CPU");
        refused(RK3399, DEFAULT.withCap(FrequencyCap.of(4, 1200)), "give at least 408000 (in kHz)");
        refused(Platforms.find("smp4"), DEFAULT.withCap(FrequencyCap.of(0, 500_000)), "gives no frequencies");
    }

    private static Settings cpusets(String... lists) {
        return DEFAULT.withCpusets(List.of(lists).stream().map(CpuSet::parse).toList());
    }

    private static Topology boot(Platform board, Settings settings) {
        return Simulation.on(board).settings(settings).boot();
    }

    private static String obstacle(Topology topology) {
        return topology.rootDomains().get(0).easObstacle().orElseThrow();
    }

    private static void refused(Platform board, Settings settings, String message) {
        assertThatThrownBy(() -> boot(board, settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
