package org.capsim.benchmarks;

import static org.capsim.benchmarks.Figures.report;
import static org.capsim.benchmarks.Stopwatch.ONE_CORE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Measures long runs of the reference workloads on one core, beside PARTSim if it is given. */
final class Throughput {
    static final Path REFERENCE = Path.of("../shared");

    private static final Path WORKLOADS = REFERENCE.resolve("bench");
    private static final String DEADLINE = "./capsim run " + WORKLOADS.resolve("deadline-32.json") + " --platform "
            + REFERENCE.resolve("boards/hi6220-hikey.dtb") + " --governor performance";
    private static final Path FAIR_WORKLOAD = WORKLOADS.resolve("fair-32.json");
    private static final String FAIR_BOARD = " --platform " + REFERENCE.resolve("boards/rk3588-rock-5b.dtb");
    private static final String NO_IDLE_STATES = " --cpuidle none";
    private static final int SIMULATED_SECONDS = 3000;
    /** PARTSim cannot count beyond 2,147 s. It has no warm-up, so a shorter run gives the same speed. */
    private static final int PEER_SECONDS = 1000;

    private static final int RUNS = 3;

    private final Stopwatch stopwatch;
    private final OptionalDouble peerSpeed;

    Throughput(Stopwatch stopwatch, Optional<String> peer) throws IOException, InterruptedException {
        this.stopwatch = stopwatch;
        peerSpeed = peer.isPresent() ? OptionalDouble.of(peerSpeed(stopwatch, peer.get())) : OptionalDouble.empty();
    }

    void measure() throws IOException, InterruptedException {
        double deadline = seconds("deadline-32", DEADLINE + NO_IDLE_STATES);
        seconds("deadline-32, idle states", DEADLINE);
        double flat = seconds("fair-32", "./capsim run " + FAIR_WORKLOAD + FAIR_BOARD + NO_IDLE_STATES);
        double nested = seconds("fair-32, cgroups and idle states", "./capsim run " + inCgroups() + FAIR_BOARD);
        report("cgroups and idle states", "%.2f times the time", nested / flat);

        String tenfold = DEADLINE + NO_IDLE_STATES + " --duration " + 10 * SIMULATED_SECONDS + "s";
        report(
                "ten times the duration, 64 MB heap",
                "%.1f times the time",
                stopwatch.median(1, "JAVA_OPTS=-Xmx64m " + ONE_CORE + tenfold) / deadline);

        report(
                "replay of a Pixel 6a's trace",
                "%.1f s",
                stopwatch.median(RUNS, "./capsim replay " + REFERENCE.resolve("traces/pixel6a-startup.pftrace")));
    }

    private static double peerSpeed(Stopwatch stopwatch, String binary) throws IOException, InterruptedException {
        Path inputs = WORKLOADS.toAbsolutePath();
        String command = "cd \"$OUT\" && %s'%s' '%s/partsim-system.yml' '%s/partsim-tasks.yml' %s000000"
                .formatted(ONE_CORE, binary, inputs, inputs, PEER_SECONDS);
        double speed = PEER_SECONDS / stopwatch.median(RUNS, command);
        report("PARTSim", "%.0f simulated s/s", speed);
        return speed;
    }

    private double seconds(String name, String command) throws IOException, InterruptedException {
        double seconds = stopwatch.median(RUNS, ONE_CORE + command + " --duration " + SIMULATED_SECONDS + "s");
        double speed = SIMULATED_SECONDS / seconds;
        if (peerSpeed.isPresent()) {
            report(name, "%.0f simulated s/s, %.1f times PARTSim", speed, speed / peerSpeed.getAsDouble());
        } else {
            report(name, "%.0f simulated s/s", speed);
        }
        return seconds;
    }

    /** Writes the fair workload with each task in a cgroup of its own, below one of two parents. */
    private Path inCgroups() throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode workload = json.readTree(FAIR_WORKLOAD.toFile());
        int index = 0;
        for (Map.Entry<String, JsonNode> task : workload.required("tasks").properties()) {
            ((ObjectNode) task.getValue()).put("taskgroup", "/half" + index++ % 2 + "/" + task.getKey());
        }
        return stopwatch.input("cgroups.json", json.writeValueAsString(workload));
    }
}
