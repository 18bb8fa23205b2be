package org.capsim.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToIntFunction;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.junit.jupiter.api.Test;

/** What the nodes and properties of a device tree mean. */
class DeviceTreeTest extends FourCpuTree {

    @Test
    void theMapGivesClustersAndLeadsToTheCapacities() throws IOException {
        Platform board = read();

        assertThat(board.name()).isEqualTo("board");
        assertThat(board.architecture()).isEqualTo("arm64");
        assertThat(parts(CpuPlace::cluster)).containsExactly(0, 0, 1, 1);
        assertThat(dmips()).containsExactly(500, 500, 1000, 1000);
    }

    @Test
    void aMapThatMissesACpuIsDiscardedButLeavesThatCpuUnrated() throws IOException {
        tree.at("cpus/cpu-map/cluster1/core5").link("cpu", cpu(4).cells("capacity-dmips-mhz", 1000));

        assertThat(parts(CpuPlace::cluster)).containsOnly(0);
        assertThat(dmips()).containsExactly(500, 500, 1000, 1000, 1);
        assertThat(read().notes()).anyMatch(note -> note.contains("discards the cpu-map, as /cpus/cpu@4 is not in it"));
    }

    @Test
    void aWalkThatStopsAtAFaultLeavesCpusWithoutFrequenciesEqual() throws IOException {
        tree.at("cpus/cpu-map/cluster0/core2");

        assertThat(dmips()).containsOnly(0);
        assertThat(read().notes()).anyMatch(note -> note.contains("capacity-dmips-mhz is ignored"));
    }

    @Test
    void idleStatesFollowWfiAndADisabledOneIsPassedOver() throws IOException {
        idleState("retention", 10, 20, 80).cells("wakeup-latency-us", 25);
        idleState("broken", 1, 1, 1).text("status", "disabled");
        idleState("off", 100, 200, 900).flag("local-timer-stop");
        for (int cpu = 0; cpu < 4; cpu++) {
            cpu(cpu).link("cpu-idle-states", tree.at("retention"), tree.at("broken"), tree.at("off"));
        }

        assertThat(read().cpus().get(3).idleStates())
                .containsExactly(
                        IdleState.WFI,
                        new IdleState("retention", 10, 20, 80, 25, false, OptionalLong.empty()),
                        new IdleState("off", 100, 200, 900, 300, true, OptionalLong.empty()));
    }

    @Test
    void aPowerDomainGivesItsOwnStatesButNotThoseOfItsCluster() throws IOException {
        TreeSketch cluster =
                tree.at("cluster-domain").link("domain-idle-states", idleState("cluster-off", 3000, 6000, 9000));
        TreeSketch own = tree.at("cpu-domain")
                .link("domain-idle-states", idleState("off", 100, 200, 900))
                .link("power-domains", cluster);
        linkAll("power-domains", own, own);

        assertThat(read().cpus().get(0).idleStates())
                .extracting(IdleState::name)
                .containsExactly("WFI", "off");
        assertThat(read().notes()).anyMatch(note -> note.endsWith("are left out: cluster-off"));
    }

    @Test
    void oneCpuWithoutIdleStatesLeavesAllWithout() throws IOException {
        cpu(0).link("cpu-idle-states", idleState("off", 100, 200, 900));

        assertThat(read().cpus()).allMatch(cpu -> cpu.idleStates().isEmpty());
        assertThat(read().notes()).anyMatch(note -> note.endsWith("gives up when /cpus/cpu@1 has none"));
    }

    @Test
    void aTransitionTakesTheSlowestClockChangeAndTheWholeVoltageRamp() throws IOException {
        sharedTable().opp(500).cells("opp-microvolt", 800_000).cells("clock-latency-ns", 40_000);
        sharedTable().opp(900).cells("opp-microvolt", 1_000_000);
        assertThat(read().frequencyDomains().get(0).transitionLatencyNs()).hasValue(40_000);

        cpu(0).link("cpu-supply", tree.at("vdd").cells("regulator-ramp-delay", 6000));
        assertThat(read().frequencyDomains().get(0).transitionLatencyNs()).hasValue(74_000);
    }

    @Test
    void aRevisionMustMatchEveryLevelOfOneGroupOfMasks() throws IOException {
        sharedTable().opp(500);
        sharedTable().opp(600).cells("opp-supported-hw", 0b01, 0b11);
        sharedTable().opp(700).cells("opp-supported-hw", 0b01, 0b01, 0b10, 0b10);
        sharedTable().opp(800).cells("opp-supported-hw", 0b10, 0x8000_0001);
        Platform board = read();

        assertThat(board.withRevision(List.of(0b10, 0b10))
                        .frequencyDomains()
                        .get(0)
                        .points())
                .extracting(OperatingPoint::khz)
                .containsExactly(500_000, 700_000);
        assertThat(Platforms.parse(Platforms.toJson(board), "export")).isEqualTo(board);
    }

    @Test
    void threadsOfACoreAreSiblings() throws IOException {
        tree.at("cpus/cpu-map/cluster2/core0/thread0").link("cpu", cpu(4));
        tree.at("cpus/cpu-map/cluster2/core0/thread1").link("cpu", cpu(5));

        assertThat(parts(CpuPlace::core)).containsExactly(0, 1, 2, 3, 4, 4);
    }

    @Test
    void theEndOfTheCacheChainIsTheLastLevel() throws IOException {
        linkAll("next-level-cache", cache("l2a", 2), cache("l2b", 2));
        assertThat(parts(CpuPlace::cache)).containsExactly(0, 0, 1, 1);

        cache("l2a", 2).link("next-level-cache", cache("l3", 3));
        cache("l2b", 2).link("next-level-cache", cache("l3", 3));
        assertThat(parts(CpuPlace::cache)).containsOnly(0);
    }

    @Test
    void withoutCachesAPackageSharesOneButWithOnlyLevelOneNoCpusDo() throws IOException {
        assertThat(parts(CpuPlace::cache)).containsOnly(0);

        for (int cpu = 0; cpu < 4; cpu++) {
            cpu(cpu).cells("i-cache-size", 32768).cells("d-cache-size", 32768);
        }
        assertThat(parts(CpuPlace::cache)).containsExactly(0, 1, 2, 3);
    }

    @Test
    void anOuterCacheThatIsNotMarkedUnifiedIsOfNoUse() throws IOException {
        linkAll(
                "next-level-cache",
                tree.at("l2a").text("compatible", "cache").cells("cache-level", 2),
                tree.at("l2b").text("compatible", "cache").cells("cache-level", 2));

        assertThat(parts(CpuPlace::cache)).containsOnly(0);
        assertThat(read().notes()).anyMatch(note -> note.contains("cache-unified"));
    }

    @Test
    void powerIsTheCoefficientTimesVoltageSquaredTimesFrequency() throws IOException {
        sharedTable().opp(1416).cells("opp-microvolt", 1_125_000, 1_100_000, 1_250_000);
        sharedTable().opp(408).cells("opp-microvolt", 825_999);
        cpu(0).cells("dynamic-power-coefficient", 100);

        assertThat(points())
                .containsExactly(
                        new OperatingPoint(408_000, 27_769, 825_999, 0),
                        new OperatingPoint(1_416_000, 179_212, 1_125_000, 0));
    }

    @Test
    void statedPowerIsSummedOverSuppliesAndBeatsTheCoefficient() throws IOException {
        sharedTable().opp(1000).cells("opp-microvolt", 900_000).cells("opp-microwatt", 70_000, 5_000);
        cpu(0).cells("dynamic-power-coefficient", 100);

        assertThat(points()).containsExactly(new OperatingPoint(1_000_000, 75_000, 900_000, 0));
    }

    @Test
    void onePointWithoutAVoltageLeavesAllWithoutPower() throws IOException {
        sharedTable().opp(500).cells("opp-microvolt", 900_000);
        sharedTable().opp(1000);
        cpu(0).cells("dynamic-power-coefficient", 100);

        assertThat(points()).extracting(OperatingPoint::microwatts).containsExactly(0L, 0L);
    }

    @Test
    void disabledBoostAndRevisionBoundPointsAreNotUsed() throws IOException {
        sharedTable().opp(500).text("status", "okay");
        sharedTable().opp(600).text("status", "disabled");
        sharedTable().opp(700).cells("opp-supported-hw", 1);
        sharedTable().opp(5000).flag("turbo-mode");

        assertThat(points()).extracting(OperatingPoint::khz).containsExactly(500_000);
        assertThat(read().frequencyDomain(0).orElseThrow().boostKhz()).isEqualTo(5_000_000);
        assertThat(read().notes()).anyMatch(note -> note.contains("turbo-mode"));
    }

    @Test
    void cpusShareAClockThroughTheirTableOrTheirPerformanceDomain() throws IOException {
        linkAll("operating-points-v2", tree.at("a").flag("opp-shared"), tree.at("b"));
        tree.at("a").opp(500);
        tree.at("b").opp(900);
        assertThat(clocks()).containsExactly("0-1", "2", "3");

        linkAll("performance-domains", tree.at("firmware0"), tree.at("firmware1"));
        assertThat(clocks()).containsExactly("0-1", "2-3");
    }

    @Test
    void aVersionOneTableOnTheFirstCpuClocksThemAll() throws IOException {
        cpu(0).cells("operating-points", 1_000_000, 1_000_000, 500_000, 800_000)
                .cells("dynamic-power-coefficient", 100);

        assertThat(clocks()).containsExactly("0-3");
        assertThat(points())
                .containsExactly(
                        new OperatingPoint(500_000, 32_000, 800_000, 0),
                        new OperatingPoint(1_000_000, 100_000, 1_000_000, 0));
    }

    @Test
    void armStartsADisabledCpuButNotAFailedOne() throws IOException {
        cpu(1).text("status", "disabled");
        cpu(2).text("status", "fail");

        assertThat(dmips()).containsExactly(500, 500, 1000);
    }

    @Test
    void riscVLeavesADisabledMonitorHartOut() throws IOException {
        cpu(0).text("compatible", "sifive,s7\0riscv").text("status", "disabled");

        assertThat(read().architecture()).isEqualTo("riscv");
        assertThat(dmips()).containsExactly(500, 1000, 1000);
        assertThat(read().notes()).contains("/cpus/cpu@0 is left out, as its status is 'disabled'");
    }

    @Test
    void thirtyTwoBitArmMakesAPackageOfEachCluster() throws IOException {
        cpu(0).text("compatible", "arm,cortex-a7");

        assertThat(parts(CpuPlace::socket)).containsExactly(0, 0, 1, 1);
        assertThat(parts(CpuPlace::cache)).containsExactly(0, 0, 1, 1);
    }

    @Test
    void faultsNameTheirNode() {
        cpu(1).cells("capacity-dmips-mhz", 0);
        refused(tree.flatten(), "/cpus/cpu@1: capacity-dmips-mhz cannot be 0");

        sharedTable().at("slow").cells("opp-hz", 500_000_000);
        refused(tree.flatten(), "/table/slow: opp-hz is not a 64-bit number");

        cpu(0).link("next-level-cache", cache("l2", 2).link("next-level-cache", cache("l2", 2)));
        refused(tree.flatten(), "/cpus/cpu@0: its next-level-cache chain loops");
    }

    private TreeSketch idleState(String name, int entry, int exit, int residency) {
        return tree.at(name)
                .text("compatible", "arm,idle-state")
                .cells("entry-latency-us", entry)
                .cells("exit-latency-us", exit)
                .cells("min-residency-us", residency);
    }

    private TreeSketch cache(String name, int level) {
        return tree.at(name)
                .text("compatible", "cache")
                .cells("cache-level", level)
                .flag("cache-unified");
    }

    private int[] parts(ToIntFunction<CpuPlace> part) throws IOException {
        return read().cpus().stream()
                .mapToInt(cpu -> part.applyAsInt(cpu.place()))
                .toArray();
    }

    private int[] dmips() throws IOException {
        return read().cpus().stream()
                .mapToInt(cpu -> cpu.capacityDmipsMhz().orElse(0))
                .toArray();
    }

    private List<OperatingPoint> points() throws IOException {
        return read().frequencyDomain(0).orElseThrow().points();
    }

    private List<String> clocks() throws IOException {
        return read().frequencyDomains().stream()
                .map(domain -> domain.cpus().toString())
                .toList();
    }
}
