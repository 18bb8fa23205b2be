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
                        "It was late in 94 of \\d+ loops. The main cause: on average, it spent \\S+ ms of \\S+ ms waiting for a CPU behind editor\\.");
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
}
