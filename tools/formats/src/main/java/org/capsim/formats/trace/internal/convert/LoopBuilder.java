package org.capsim.formats.trace.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.SchedRequest;
import org.capsim.formats.trace.internal.recording.ClampHistory;

/** Gathers one task's actions into loops. It runs in rt-app's whole microseconds, and carries the rest over. */
final class LoopBuilder {
    /** Where work may be done. Without CPUs it has its task's, and without a cgroup the one that it was in. */
    record Place(Optional<CpuSet> cpus, Optional<String> group, ClampHistory.Range clamps) {}

    private final PhaseBuilder phases;
    private final IntFunction<SchedRequest> policyOfPrio;
    private final List<Action> actions = new ArrayList<>();
    private double workOwedNs;
    private boolean loopHasWork;
    private int prioInForce;
    private int prio;
    private Place place = new Place(Optional.empty(), Optional.empty(), ClampHistory.Range.NONE);
    private Optional<String> groupInForce = Optional.empty();
    private ClampHistory.Range clampsInForce = ClampHistory.Range.NONE;

    LoopBuilder(PhaseBuilder phases, int firstPrio, IntFunction<SchedRequest> policyOfPrio) {
        this.phases = phases;
        this.policyOfPrio = policyOfPrio;
        prioInForce = firstPrio;
        prio = firstPrio;
    }

    static long wholeMicros(double nanos) {
        return Math.round(nanos / 1000) * 1000;
    }

    /** Adds work, or takes it off. It is written out before the next action. */
    void owe(double workNs) {
        workOwedNs += workNs;
    }

    boolean loopHasWork() {
        return loopHasWork;
    }

    /** Writes out the work that is owed. Every loop takes some time. */
    void run() {
        run(Math.max(wholeMicros(workOwedNs), loopHasWork ? 0 : 1000));
    }

    /** Writes out the work that is owed, if it comes to a microsecond. */
    void runIfOwed() {
        run(wholeMicros(workOwedNs));
    }

    private void run(long nanos) {
        if (nanos > 0) {
            actions.add(new Action.Run(nanos));
            workOwedNs -= nanos;
            loopHasWork = true;
        }
    }

    void add(Action action) {
        actions.add(action);
    }

    /** The thread starts with its parent's clamps. */
    void inherit(ClampHistory.Range clamps) {
        clampsInForce = clamps;
    }

    /** Whether the loop in progress has these settings. */
    boolean has(int wantedPrio, Place wantedPlace) {
        return prio == wantedPrio && place.equals(wantedPlace);
    }

    /** Makes what follows run under other settings, which only a new loop can. */
    void use(int newPrio, Place newPlace) {
        if (!has(newPrio, newPlace)) {
            endLoop();
            prio = newPrio;
            place = newPlace;
        }
    }

    void endLoop() {
        if (actions.isEmpty()) {
            return;
        }
        SchedRequest request = prio == prioInForce ? SchedRequest.NONE : policyOfPrio.apply(prio);
        prioInForce = prio;
        if (!place.group.equals(groupInForce)) {
            request = place.group.map(request::withTaskGroup).orElse(request);
            groupInForce = place.group;
        }
        if (!place.clamps.equals(clampsInForce)) {
            request = request.withUtilMin(place.clamps.min()).withUtilMax(place.clamps.max());
            clampsInForce = place.clamps;
        }
        phases.add(place.cpus.map(request::withCpus).orElse(request), actions);
        actions.clear();
        loopHasWork = false;
    }

    List<Phase> toPhases() {
        endLoop();
        return phases.toPhases();
    }
}
