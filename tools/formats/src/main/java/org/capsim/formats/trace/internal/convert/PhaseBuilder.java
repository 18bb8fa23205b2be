package org.capsim.formats.trace.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.SchedRequest;

/** Folds loops that follow each other and differ only slightly in their work into one phase, with the mean work. */
final class PhaseBuilder {
    private static final double SAME_SHARE = 0.03;
    private static final long SAME_NS = 5_000;

    /** A mean is rounded to a microsecond, which would be too much of less than this. */
    private static final long LEAST_AVERAGED_NS = 50_000;

    private final Map<Action, Action> shared;
    private final List<Phase> phases = new ArrayList<>();
    private SchedRequest request = SchedRequest.NONE;
    private List<Action> first = List.of();
    private long[] sums = {};
    private int count;

    /** A long trace has millions of actions but few different ones, so equal ones are one object from a shared map. */
    PhaseBuilder(Map<Action, Action> shared) {
        this.shared = shared;
    }

    /** Adds a loop. A request that only repeats the CPUs of the loop before does not start a phase. */
    void add(SchedRequest settings, List<Action> actions) {
        boolean sameSettings = settings.policy().isEmpty()
                && settings.taskGroup().isEmpty()
                && settings.utilMin().isEmpty()
                && settings.cpus().equals(request.cpus());
        if (count == 0 || !sameSettings || !isLikeTheOthers(actions)) {
            flush();
            request = settings;
            first = List.copyOf(actions);
            sums = new long[actions.size()];
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] += amount(actions.get(i));
        }
        count++;
    }

    List<Phase> toPhases() {
        flush();
        return phases;
    }

    private boolean isLikeTheOthers(List<Action> actions) {
        if (actions.size() != first.size()) {
            return false;
        }
        for (int i = 0; i < sums.length; i++) {
            Action action = actions.get(i);
            double mean = (double) sums[i] / count;
            if (!withAmount(action, 0).equals(withAmount(first.get(i), 0))
                    || Math.abs(amount(action) - mean) > tolerance(mean)) {
                return false;
            }
        }
        return true;
    }

    private static double tolerance(double meanNs) {
        return meanNs < LEAST_AVERAGED_NS ? 0 : Math.max(SAME_SHARE * meanNs, SAME_NS);
    }

    private void flush() {
        if (count > 0) {
            List<Action> actions = new ArrayList<>();
            for (int i = 0; i < sums.length; i++) {
                Action mean = withAmount(first.get(i), Math.round(sums[i] / 1000.0 / count) * 1000);
                actions.add(shared.computeIfAbsent(mean, itself -> itself));
            }
            phases.add(new Phase("p" + (phases.size() + 1), count, request, actions));
        }
        count = 0;
    }

    private static long amount(Action action) {
        if (action instanceof Action.Run run) {
            return run.nanos();
        }
        if (action instanceof Action.IoSleep sleep) {
            return sleep.nanos();
        }
        return action instanceof Action.Sleep sleep ? sleep.nanos() : 0;
    }

    private static Action withAmount(Action action, long nanos) {
        if (action instanceof Action.Run) {
            return new Action.Run(nanos);
        }
        if (action instanceof Action.IoSleep) {
            return new Action.IoSleep(nanos);
        }
        return action instanceof Action.Sleep ? new Action.Sleep(nanos) : action;
    }
}
