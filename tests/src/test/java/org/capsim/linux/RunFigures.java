package org.capsim.linux;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;

/** Measures a run as the recordings of Linux were measured: instances pooled, and the first 0.1 s left out. */
final class RunFigures implements SimulationListener {
    private static final long WARM_UP_NS = 100_000_000;

    private final Map<String, Double> sums = new HashMap<>();
    private final Map<TaskView, Long> wokenAt = new HashMap<>();
    private final Map<TaskView, Integer> lastCpu = new HashMap<>();
    private final Map<TaskView, Integer> utilization = new HashMap<>();
    private final Map<Integer, TaskView> running = new TreeMap<>();
    private final Map<Integer, Integer> khzOfCpu = new HashMap<>();
    private final Map<Integer, FrequencyPolicy> policyOfCpu = new HashMap<>();

    private Topology topology;
    private Workload workload;
    private boolean overutilized;
    private long now = WARM_UP_NS;

    @Override
    public void started(Topology booted, Workload running) {
        topology = booted;
        workload = running;
    }

    @Override
    public void woke(long time, TaskView task, TaskView waker, int wakerCpu) {
        wokenAt.put(task, time);
    }

    @Override
    public void switched(long time, int cpu, TaskView previous, SwitchReason reason, TaskView next) {
        advance(time);
        running.remove(cpu);
        if (next == null || next.specIndex() < 0) {
            return;
        }
        running.put(cpu, next);
        Long woken = wokenAt.remove(next);
        Integer before = lastCpu.put(next, cpu);
        if (time >= WARM_UP_NS) {
            add("migrations", before != null && before != cpu ? 1 : 0);
            if (woken != null) {
                add(name(next) + "/wakes", 1);
                add(name(next) + "/wait", (time - woken) / 1e3);
            }
        }
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        advance(time);
        utilization.put(task, task.utilization());
        if (time >= WARM_UP_NS && task.specIndex() >= 0) {
            add(name(task) + "/updates", 1);
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {

        if (time >= WARM_UP_NS) {
            add(name(task) + "/loops", 1);
            add(name(task) + "/late", loop.slackNs() <= -1000 ? 1 : 0);
            add(name(task) + "/run", loop.runNs() / 1e3);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        advance(time);
        FrequencyPolicy changed = topology.policies().get(policy);
        changed.cpus().stream().forEach(cpu -> {
            khzOfCpu.put(cpu, khz);
            policyOfCpu.put(cpu, changed);
        });
    }

    @Override
    public void overutilizedChanged(long time, boolean value) {
        advance(time);
        overutilized = value;
    }

    @Override
    public void finished(long time) {
        advance(time);
    }

    private void advance(long time) {
        if (time <= now) {
            return;
        }
        double ms = (time - now) / 1e6;
        now = time;
        add("elapsed", ms);
        add("overutilized", overutilized ? ms : 0);
        running.forEach((cpu, task) -> {
            add(name(task) + "/time", ms);
            add(name(task) + "/on_" + topology.cpus().get(cpu).capacity(), ms);
            add(name(task) + "/util", ms * utilization.getOrDefault(task, 0));
            FrequencyPolicy policy = policyOfCpu.get(cpu);
            if (policy != null) {
                int khz = khzOfCpu.get(cpu);
                add("scalable", ms);
                add("frequency", ms * khz / policy.maxKhz());
                for (FrequencyPolicy.State state : policy.states()) {
                    add("energy", state.khz() == khz ? ms * state.microwatts() / 1e6 : 0);
                }
            }
        });
    }

    /** Returns the figure that the recordings know by a name such as {@code big/cpu_ms}. */
    double get(String name) {
        String task = name.substring(0, name.lastIndexOf('/'));
        String figure = name.substring(task.length() + 1);
        return switch (figure) {
            case "migrations" -> sum("migrations");
            case "energy_mj" -> sum("energy");
            case "overutilized_share" -> ratio("overutilized", "elapsed");
            case "frequency_share" -> ratio("frequency", "scalable");
            case "cpu_ms" -> sum(task + "/time");
            case "loops" -> sum(task + "/loops");
            case "late_share" -> ratio(task + "/late", task + "/loops");
            case "run_us" -> ratio(task + "/run", task + "/loops");
            case "util" -> sum(task + "/updates") < 20 ? 0 : ratio(task + "/util", task + "/time");
            case "wake_latency_us" -> ratio(task + "/wait", task + "/wakes");
            default -> ratio(task + "/" + figure.replace("_share", ""), task + "/time");
        };
    }

    private String name(TaskView task) {
        return workload.tasks().get(task.specIndex()).name();
    }

    private void add(String key, double amount) {
        sums.merge(key, amount, Double::sum);
    }

    private double sum(String key) {
        return sums.getOrDefault(key, 0.0);
    }

    private double ratio(String part, String whole) {
        return sum(whole) == 0 ? 0 : sum(part) / sum(whole);
    }
}
