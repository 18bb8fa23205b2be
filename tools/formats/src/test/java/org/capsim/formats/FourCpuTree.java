package org.capsim.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A tree of four CPUs in two clusters, for each test to change. */
abstract class FourCpuTree {
    final TreeSketch tree = new TreeSketch();

    @TempDir
    Path folder;

    @BeforeEach
    void fourCpus() {
        for (int cpu = 0; cpu < 4; cpu++) {
            cpu(cpu).text("compatible", "arm,armv8").cells("reg", ((cpu / 2) << 8) | (cpu % 2));
            cpu(cpu).cells("capacity-dmips-mhz", cpu < 2 ? 500 : 1000);
            tree.at("cpus/cpu-map/cluster" + cpu / 2 + "/core" + cpu % 2).link("cpu", cpu(cpu));
        }
    }

    TreeSketch cpu(int number) {
        return tree.at("cpus/cpu@" + number);
    }

    TreeSketch sharedTable() {
        TreeSketch table = tree.at("table").flag("opp-shared");
        linkAll("operating-points-v2", table, table);
        return table;
    }

    void linkAll(String key, TreeSketch firstCluster, TreeSketch secondCluster) {
        for (int cpu = 0; cpu < 4; cpu++) {
            cpu(cpu).link(key, cpu < 2 ? firstCluster : secondCluster);
        }
    }

    Platform read() throws IOException {
        return Platforms.read(Files.write(folder.resolve("board.dtb"), tree.flatten()));
    }

    void refused(byte[] bytes, String message) {
        assertThatThrownBy(() -> Platforms.read(Files.write(folder.resolve("bad.dtb"), bytes)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("bad.dtb: ")
                .hasMessageContaining(message);
    }
}
