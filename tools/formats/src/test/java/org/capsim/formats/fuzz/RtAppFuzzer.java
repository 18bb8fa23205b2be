package org.capsim.formats.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import org.capsim.api.InputException;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Workloads;
import org.capsim.formats.internal.text.Text;

/** Any bytes are refused in one line, or are a workload that survives being written and read again. */
public final class RtAppFuzzer {
    private RtAppFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Workload workload;
        try {
            workload = Workloads.parse(Text.decode(input, "fuzz"), "fuzz");
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).startsWith("fuzz:").doesNotContain("\n");
            return;
        }
        assertThat(workload.warnings()).noneMatch(warning -> warning.contains("\n"));
        String json = Workloads.toJson(workload);
        assertThat(Workloads.toJson(Workloads.parse(json, "fuzz"))).isEqualTo(json);
    }
}
