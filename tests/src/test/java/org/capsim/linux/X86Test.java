package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;

import java.util.function.Function;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.SchedDomain;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Regressions;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;

class X86Test {
    private static Simulation onItsBoard(String name, String board) {
        return Simulation.on(Platforms.read(Regressions.file(name, board)));
    }

    @Test
    void powerFiguresGiveEnergyButNoEasUntilItIsAskedFor() {
        Simulation simulation = onItsBoard("eas-starts-on-x86", "board.json");
        Result result = simulation.run(Regressions.workload("eas-starts-on-x86"));

        assertThat(result.topology().energyAware()).isFalse();
        assertThat(result.energyMj()).isPresent();
        assertThat(simulation.option("x86_energy_model", "1").boot().energyAware())
                .isTrue();
    }

    @Test
    void siblingsWithPoliciesOfTheirOwnRunAtTheHigherRequest() {
        Result result =
                onItsBoard("siblings-on-two-clocks", "sys.tar.gz").run(Regressions.workload("siblings-on-two-clocks"));

        assertThat(result.task("light").cpuTime()).isBetween(ms(100), ms(125));
    }

    @Test
    void otherArchitecturesGetClusterDomainsOnRequest() {
        Function<Simulation, SchedDomain> lowest =
                simulation -> simulation.boot().cpus().get(0).domains().get(0);

        assertThat(lowest.apply(Rig.on("rk3588")).level()).isEqualTo("MC");
        assertThat(lowest.apply(Rig.on("rk3588").option("sched_cluster", "1")).flags())
                .contains(DomainFlag.SD_CLUSTER);
    }
}
