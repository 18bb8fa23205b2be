package org.capsim.kernel.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

/** Gathers the notes of deciding code into a {@link Decision} for the listeners. */
final class Reasons implements Explainer {
    private final SimTime time;
    private final List<DecisionListener> listeners;
    private final Map<String, Long> figures = new LinkedHashMap<>();
    private final Map<Integer, CpuNotes> candidates = new TreeMap<>();

    Reasons(SimTime time, List<DecisionListener> listeners) {
        this.time = time;
        this.listeners = listeners;
    }

    @Override
    public boolean wanted() {
        return true;
    }

    @Override
    public void figure(String name, long value) {
        figures.put(name, value);
    }

    @Override
    public void candidate(int cpu, String verdict) {
        notesOn(cpu).verdict = verdict;
    }

    @Override
    public void figure(int cpu, String name, long value) {
        notesOn(cpu).figures.put(name, value);
    }

    private CpuNotes notesOn(int cpu) {
        return candidates.computeIfAbsent(cpu, unused -> new CpuNotes());
    }

    @Override
    public void discard() {
        figures.clear();
        candidates.clear();
    }

    @Override
    public int decided(Rule rule, @Nullable Task task, int cpu) {
        Map<String, Long> all = new LinkedHashMap<>();
        if (task != null && (rule.kind() == Decision.Kind.PLACEMENT || rule.kind() == Decision.Kind.MIGRATION)) {
            if (task.schedClass().tracksLoad()) {
                all.put("util", (long) task.utilization());
                all.put("util_est", (long) task.estimatedUtilization());
            }
            if (task.schedClass().honoursClamps()) {
                all.put("uclamp.min", (long) task.clampMin());
                all.put("uclamp.max", (long) task.clampMax());
            }
        }
        all.putAll(figures);
        List<Decision.Candidate> weighed = new ArrayList<>();
        candidates.forEach(
                (number, notes) -> weighed.add(new Decision.Candidate(number, notes.verdict, listOf(notes.figures))));
        discard();
        Decision decision = new Decision(
                rule.kind(), task, cpu, rule.name(), rule.reason(), rule.kernelFunction(), listOf(all), weighed);
        for (DecisionListener listener : listeners) {
            listener.decided(time.now(), decision);
        }
        return cpu;
    }

    private static List<Decision.Figure> listOf(Map<String, Long> values) {
        return values.entrySet().stream()
                .map(entry -> new Decision.Figure(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static final class CpuNotes {
        private final Map<String, Long> figures = new LinkedHashMap<>();
        private String verdict = "";
    }
}
