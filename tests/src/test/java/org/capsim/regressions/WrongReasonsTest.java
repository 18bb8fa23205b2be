package org.capsim.regressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.support.Regressions.inCase;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;

/** Inputs for which {@code explain} has once named the wrong cause. */
class WrongReasonsTest {
    @Test
    void aClockIsNotBlamedOnATaskThatHasExited() {
        String line = "explain w.json --platform rk3399 --task ui";

        JsonNode main = main(inCase("explain-blames-exited-task", line + " --json"), "frequency");
        Command moment = inCase("explain-blames-exited-task", line + " --at 2.5045s");

        assertThat(main.get("onBehalfOf").asText()).isEqualTo("indexer");
        assertThat(moment.words())
                .contains("bound by the utilization of indexer-1")
                .doesNotContain("startup");
    }

    @Test
    void aClockAtItsLowestIsBlamedOnNobody() {
        Command explain = inCase("explain-blames-launcher", "explain w.json --platform rk3399 --task app --json");

        JsonNode main = main(explain, "frequency");

        assertThat(main.get("rule").asText()).isEqualTo("lowest-opp");
        assertThat(main.get("onBehalfOf").isNull()).isTrue();
        assertThat(main.get("meanKhz").asInt()).isEqualTo(600_000);
        assertThat(explain.json().findValuesAsText("rule")).doesNotContain("reservation");
    }

    @Test
    void aClockIsNotBlamedOnASmallTaskThatHappensToWake() {
        Command explain = inCase("explain-blames-small-task", "explain w.json --platform rk3399 --task heavy --json");

        assertThat(main(explain, "frequency").get("onBehalfOf").asText()).isEqualTo("heavy");
        assertThat(timeFor(explain, "tiny")).isLessThan(timeFor(explain, "heavy") / 10);
    }

    @Test
    void aTaskThatWaitsIsToldForWhom() {
        String line = "explain w.json --platform smp4 --task mixer";

        assertThat(inCase("explain-omits-who-preempted", line).words())
                .containsPattern(
                        "^mixer was late in 94 of \\d+ loops. The main cause: on average, it spent \\S+ ms of \\S+ ms waiting for a CPU behind editor\\.");
        assertThat(inCase("explain-omits-who-preempted", line + " --at 0.4305s").words())
                .containsPattern("waiting for CPU 0 since \\S+ now behind editor-0 \\(SCHED_FIFO, priority 90\\)");
    }

    @Test
    void whatAGroupsClampDoesIsNotPutDownToEnergy() {
        Command explain = inCase(
                "explain-says-energy-for-clamp",
                "explain w.json --platform rk3399 --settings s.json --task app --json");

        for (String kind : new String[] {"placement", "migration"}) {
            assertThat(main(explain, kind).at("/constraint/text").asText())
                    .isEqualTo("the uclamp.min of app (1024, from cgroup /front)");
        }
        assertThat(explain.out()).doesNotContain("outgrown", "no other CPU would add less energy");
    }

    private static JsonNode main(Command explain, String kind) {
        return reasons(explain)
                .filter(reason -> reason.get("kind").asText().equals(kind))
                .findFirst()
                .orElseThrow();
    }

    private static long timeFor(Command explain, String task) {
        return reasons(explain)
                .filter(reason -> reason.path("onBehalfOf").asText().equals(task))
                .mapToLong(reason -> reason.get("cpuTimeNs").asLong())
                .sum();
    }

    private static Stream<JsonNode> reasons(Command explain) {
        return StreamSupport.stream(explain.json().get("reasons").spliterator(), false);
    }

    @Test
    void aCapThatLeavesTheBigCpusNoFasterIsNamedAndLifted() {
        assertThat(inCase(
                                "explain-hides-thermal-cap",
                                "explain w.json --platform rk3399 --settings s.json --task frame")
                        .words())
                .containsPattern(
                        "^frame was late in [^:]*: on average, it spent \\S+ ms of \\S+ ms running slowly on a small CPU, kept there by a cap \\(600 MHz, from thermal cooling\\) on the faster CPUs. With cpu4.thermal-cap=1800000, \\d of 1\\d\\d loops");
    }

    @Test
    void aStallGoesBeforeWorkThatOverrunsByMicroseconds() {
        String line = "explain w.json --platform smp4 --task poll";

        assertThat(inCase("explain-main-cause-ignores-stall", line + " --at 0.97s")
                        .words())
                .contains("The main cause: it spent 50.4 ms of 52.4 ms waiting for a CPU behind the fair server");
        assertThat(inCase("explain-main-cause-ignores-stall", line).words())
                .containsPattern("With fair_server_runtime_ns=0, [^.]* late, by up to \\d+ us");
    }

    @Test
    void tasksThatShareAnIsolatedCpuAreToldSo() {
        assertThat(inCase("explain-omits-isolcpus", "explain w.json --platform smp4 --isolate 1-3 --task worker")
                        .words())
                .containsPattern("^worker ran for 1 s. [^.]*behind another thread of worker, as isolcpus keeps")
                .contains("fork-no-domain")
                .doesNotContain("fork-idlest");
    }

    @Test
    void aBacklogIsFollowedToTheLoopThatMadeIt() {
        assertThat(inCase("main-cause-10us", "explain w.json --platform single --task tick")
                        .words())
                .containsPattern(
                        "^tick was late [^:]*: on average, it spent \\S+ ms of \\S+ ms waiting for a CPU behind hog. That was in an earlier loop");
    }

    @Test
    void theStartIsNamedAndCanBeLeftOut() {
        String line = " w.json --platform smp4 --kernel 6.1";
        String latency = "/tasks/0/wakeUpLatency/maxNs";

        assertThat(inCase("startup-counts-as-rt-latency", "explain" + line + " --task control")
                        .words())
                .contains("at start-up, before it had its policy. With warmup_us=100000 no loop is late.");
        assertThat(inCase("startup-counts-as-rt-latency", "run" + line + " --json")
                        .number(latency))
                .isGreaterThan(1e6);
        assertThat(inCase("startup-counts-as-rt-latency", "run" + line + " --json --from 0.1s")
                        .number(latency))
                .isZero();
    }
}
