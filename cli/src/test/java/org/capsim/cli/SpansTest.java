package org.capsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Workloads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpansTest {
    private static final String RUN =
            "run w.json --platform smp4 --governor performance --set switch_cost_ns=0 --set loop_cost_ns=0 --set tick_cost_ns=0";

    /** Three frames are begun 1 ms apart and take 5 ms each to render, so they queue up: 6, 10 and 14 ms. */
    private static final String PIPELINE = """
            {"tasks": {
              "ui": {"cpus": [0], "delay": 1000, "loop": 3, "span_begin": "frame:a", "run": 1000, "sem_post": "s",
                     "timer": {"ref": "unique", "period": 500, "mode": "absolute-irregular"}},
              "render": {"cpus": [1], "loop": 3, "sem_wait": "s", "run": 5000, "span_end": "frame:a", "span_end": "never"}}}
            """;

    @TempDir
    Path folder;

    @Test
    void spansEndInTheOrderInWhichTheyBegan() {
        Shell.Ended ended = capsim(RUN
                + " --expect frame.time.max<14.1ms --expect frame.time.max>13.9ms --expect frame.time.median<10.3ms");

        assertThat(ended.status()).as(ended.out()).isZero();
        assertThat(ended.out()).contains("Each frame of 3 took").doesNotContain("never of");
    }

    @Test
    void aMomentThatIsIrregularMakesNoLoopLate() {
        assertThat(capsim(RUN + " --json").out())
                .contains("\"lateLoops\": 0")
                .doesNotContainPattern("\"lateLoops\": [1-9]");
    }

    @Test
    void bothSurviveWriting() {
        Workload workload = Workloads.parse(PIPELINE, "w");

        assertThat(Workloads.parse(Workloads.toJson(workload), "w")).isEqualTo(workload);
    }

    private Shell.Ended capsim(String line) {
        Shell shell = new Shell(folder);
        shell.write("w.json", PIPELINE);
        return shell.capsim(line);
    }
}
