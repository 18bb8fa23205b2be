package org.capsim.linux;

import java.nio.file.Path;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Simulation;

/** Inputs on which capsim has once been wrong, each in a folder of its own. */
final class Faults {
    private Faults() {}

    static Path file(String fault, String name) {
        return Path.of("tests/src/test/resources/faults", fault, name);
    }

    static Workload workload(String fault) {
        return Workloads.read(file(fault, "w.json"));
    }

    static Simulation onItsBoard(String fault, String board) {
        return Simulation.on(Platforms.find(file(fault, board).toString()));
    }
}
