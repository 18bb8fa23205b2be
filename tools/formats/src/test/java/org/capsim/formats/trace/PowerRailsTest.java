package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.formats.trace.FtraceText.IDLE;
import static org.capsim.formats.trace.PerfettoFile.RUNNING;
import static org.capsim.formats.trace.PerfettoFile.SLEEPING;
import static org.capsim.formats.trace.PerfettoFile.bundle;
import static org.capsim.formats.trace.PerfettoFile.message;
import static org.capsim.formats.trace.PerfettoFile.packet;
import static org.capsim.formats.trace.PerfettoFile.switches;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PowerRailsTest {
    @TempDir
    Path folder;

    private static ByteString runs(Comm thread, int cpu) {
        return bundle(cpu, switches(0, IDLE, RUNNING, thread), switches(1_000_000, thread, SLEEPING, IDLE));
    }

    private static ByteString reading(int rail, long ms, long microjoules) {
        return packet(40, message(2, message(1, rail, 2, PerfettoFile.nanos(1000 * ms) / 1_000_000, 3, microjoules)));
    }

    private Path trace() throws IOException {
        ByteString rails = packet(
                40,
                message(
                        1,
                        message(1, 3, 2, "S2M_VDD_CPUCL2", 3, "CPU(BIG)"),
                        1,
                        message(1, 4, 2, "S9M_VDD_G3D", 3, "GPU")));
        return Files.write(
                folder.resolve("trace"),
                ByteString.copyFrom(List.of(
                                rails,
                                runs(new Comm("app", 50), 2),
                                runs(new Comm("other", 60), 0),
                                reading(3, -100, 0),
                                reading(3, 200, 5_000),
                                reading(3, 700, 95_000),
                                reading(3, 1200, 200_000),
                                reading(4, 200, 0),
                                reading(4, 700, 9_000)))
                        .toByteArray());
    }

    @Test
    void aClustersMeterCountsBetweenItsReadingsInTheWorkloadsTime() throws IOException {
        assertThat(TraceImport.recordedOn(TestTopology.THREE_CLUSTERS)
                        .reconstruct(trace())
                        .meters())
                .containsExactly(new MeteredEnergy(CpuSet.of(2), 200_000_000, 700_000_000, 90));
    }

    @Test
    void itSaysNothingOfAPartOfTheThreads() throws IOException {
        assertThat(TraceImport.recordedOn(TestTopology.THREE_CLUSTERS)
                        .tasks("app")
                        .reconstruct(trace())
                        .meters())
                .isEmpty();
    }
}
