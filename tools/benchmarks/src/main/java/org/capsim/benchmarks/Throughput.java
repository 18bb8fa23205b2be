package org.capsim.benchmarks;

import static org.capsim.benchmarks.Figures.report;
import static org.capsim.benchmarks.Stopwatch.ONE_CORE;
import static org.capsim.benchmarks.Stopwatch.quoted;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Measures long runs of the reference workloads on one core, beside PARTSim if it is given. */
final class Throughput {
    static final Path REFERENCE = Path.of("../shared");

    private static final Path WORKLOADS = REFERENCE.resolve("bench");
    private static final String DEADLINE = "./capsim run " + WORKLOADS.resolve("deadline-32.json") + " --platform "
            + REFERENCE.resolve("boards/hi6220-hikey.dtb") + " --governor performance";
    private static final Path FAIR_WORKLOAD = WORKLOADS.resolve("fair-32.json");
    private static final String FAIR_BOARD = " --platform " + REFERENCE.resolve("boards/rk3588-rock-5b.dtb");
    private static final String FAIR = "./capsim run " + FAIR_WORKLOAD + FAIR_BOARD;
    private static final String NO_IDLE_STATES = " --cpuidle none";
    private static final String PEER = "PARTSim";
    private static final String FLAT_DEADLINE = "deadline-32";
    private static final String FLAT_FAIR = "fair-32";
    private static final String NESTED_FAIR = "fair-32, cgroups and idle states";
    private static final int SIMULATED_SECONDS = 3000;
    /** PARTSim cannot count beyond 2,147 s. It has no warm-up, so a shorter run gives the same speed. */
    private static final int PEER_SECONDS = 1000;

    private static final int RUNS = 5;

    private final Stopwatch stopwatch;
    private final Optional<Path> peer;

    Throughput(Stopwatch stopwatch, Optional<Path> peer) {
        this.stopwatch = stopwatch;
        this.peer = peer;
    }

    void measure() throws IOException, InterruptedException {
        Map<String, Double> seconds = longRuns();
        reportSpeeds(seconds);
        double deadline = Objects.requireNonNull(seconds.get(FLAT_DEADLINE));
        report(
                "cgroups and idle states",
                "%.2f times the time",
                Objects.requireNonNull(seconds.get(NESTED_FAIR)) / Objects.requireNonNull(seconds.get(FLAT_FAIR)));

        String tenfold = DEADLINE + NO_IDLE_STATES + " --duration " + 10 * SIMULATED_SECONDS + "s";
        report(
                "ten times the duration, 64 MB heap",
                "%.1f times the time",
                stopwatch.median(1, "JAVA_OPTS=-Xmx64m " + ONE_CORE + tenfold) / deadline);

        String minute = ONE_CORE + FAIR + " --duration 60s";
        List<Double> times = stopwatch.medians(RUNS, List.of(minute, minute + " --out \"$OUT\""));
        report(
                "60 s of fair-32 with a report",
                "%.1f s, %.1f times a plain run",
                times.get(1),
                times.get(1) / times.get(0));
    }

    private Map<String, Double> longRuns() throws IOException, InterruptedException {
        Map<String, String> commands = new LinkedHashMap<>();
        commands.put(FLAT_DEADLINE, longRun(DEADLINE + NO_IDLE_STATES));
        commands.put("deadline-32, idle states", longRun(DEADLINE));
        peer.ifPresent(binary -> commands.put(PEER, peerRun(binary)));
        commands.put(FLAT_FAIR, longRun(FAIR + NO_IDLE_STATES));
        commands.put(NESTED_FAIR, longRun("./capsim run " + inCgroups() + FAIR_BOARD));
        Iterator<Double> medians =
                stopwatch.medians(RUNS, List.copyOf(commands.values())).iterator();
        Map<String, Double> seconds = new LinkedHashMap<>();
        commands.keySet().forEach(name -> seconds.put(name, medians.next()));
        return seconds;
    }

    private static String longRun(String command) {
        return ONE_CORE + command + " --duration " + SIMULATED_SECONDS + "s";
    }

    private static String peerRun(Path binary) {
        return "cd \"$OUT\" && %s%s %s %s %s000000"
                .formatted(
                        ONE_CORE,
                        quoted(binary),
                        quoted(WORKLOADS.resolve("partsim-system.yml")),
                        quoted(WORKLOADS.resolve("partsim-tasks.yml")),
                        PEER_SECONDS);
    }

    private static void reportSpeeds(Map<String, Double> seconds) {
        Optional<Double> peerSpeed = Optional.ofNullable(seconds.get(PEER)).map(time -> PEER_SECONDS / time);
        peerSpeed.ifPresent(speed -> report(PEER, "%.0f simulated s/s", speed));
        seconds.forEach((name, time) -> {
            double speed = SIMULATED_SECONDS / time;
            if (peerSpeed.isEmpty()) {
                report(name, "%.0f simulated s/s", speed);
            } else if (!name.equals(PEER)) {
                report(name, "%.0f simulated s/s, %.2f times PARTSim", speed, speed / peerSpeed.get());
            }
        });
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
