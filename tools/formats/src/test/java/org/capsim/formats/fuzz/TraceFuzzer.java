package org.capsim.formats.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.capsim.api.InputException;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.formats.TestTopology;
import org.capsim.formats.Workloads;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.TraceImport;

/** Any bytes are refused in one line, or give a valid workload in which every wait has its post. */
public final class TraceFuzzer {
    private static final List<UnaryOperator<TraceImport>> STYLES = List.of(
            options -> options,
            TraceImport::asRecorded,
            options -> options.inferring().timingSpans());

    private TraceFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", ".txt"), input);
        ImportedTrace imported;
        try {
            TraceImport options =
                    TraceImport.recordedOn(TestTopology.BIG_LITTLE).traceCmd(file.resolve("absent"));
            imported = STYLES.get(input.length % STYLES.size()).apply(options).read(file);
            assertThat(TraceImport.boardOf(file).cpus()).isNotEmpty();
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).startsWith(file + ":").doesNotContain("\n");
            return;
        } finally {
            Files.delete(file);
        }
        Workload workload = Workloads.parse(Workloads.toJson(imported.workload()), "fuzz");
        assertThat(workload.warnings()).isEmpty();
        assertThat(postsLessWaits(workload).values()).allMatch(balance -> balance == 0);
        assertThat(imported.report()).startsWith("Imported");
    }

    private static Map<String, Long> postsLessWaits(Workload workload) {
        Map<String, Long> balance = new HashMap<>();
        for (TaskSpec task : workload.tasks()) {
            balance.merge("fork " + task.name(), task.instances() - 1L, Long::sum);
            for (Phase phase : task.phases()) {
                for (Action action : phase.actions()) {
                    if (action instanceof Action.SemPost post) {
                        balance.merge(post.semaphore(), phase.loops(), Long::sum);
                    } else if (action instanceof Action.SyncPost post) {
                        balance.merge(post.semaphore(), phase.loops(), Long::sum);
                    } else if (action instanceof Action.SemWait wait) {
                        balance.merge(wait.semaphore(), -phase.loops(), Long::sum);
                    } else if (action instanceof Action.Fork fork) {
                        balance.merge("fork " + fork.task(), phase.loops(), Long::sum);
                    }
                }
            }
        }
        return balance;
    }
}
