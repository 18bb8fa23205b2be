package org.capsim.analysis.internal.hidden;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;

/**
 * Lets a hypothesis hold only while its threads start. A thread tends to stay where it is, so if that is enough to match a
 * recording, the recording shows how the threads happened to start, and no setting.
 */
final class HeadStart {
    /** A head start lasts for one loop in so many. */
    private static final int PARTS = 8;

    private HeadStart() {}

    static TaskSpec of(TaskSpec task, Hypothesis hypothesis) {
        SchedRequest own = task.request();
        SchedRequest held = hypothesis.addTo(own);
        long left = task.phases().stream().mapToLong(Phase::loops).sum() / PARTS;
        List<Phase> phases = new ArrayList<>();
        for (Phase phase : task.phases()) {
            long early = Math.min(Math.max(left, 0), phase.loops());
            if (early > 0) {
                phases.add(new Phase(
                        phase.name(),
                        early,
                        phase.request().cpus().isPresent()
                                ? phase.request()
                                : held.cpus().map(phase.request()::withCpus).orElse(phase.request()),
                        phase.actions()));
            }
            if (early < phase.loops()) {
                phases.add(new Phase(
                        phase.name() + "+",
                        phase.loops() - early,
                        left >= 0 ? released(phase.request(), own, held) : phase.request(),
                        phase.actions()));
            }
            left -= phase.loops();
        }
        return task.withRequest(hypothesis instanceof Hypothesis.Affinity ? own : held)
                .withPhases(phases);
    }

    /** A phase's CPUs end with it, but clamps last until they are set again. */
    private static SchedRequest released(SchedRequest request, SchedRequest own, SchedRequest held) {
        SchedRequest released = request;
        if (!held.utilMin().equals(own.utilMin())) {
            released = released.withUtilMin(own.utilMin().orElse(0));
        }
        return held.utilMax().equals(own.utilMax())
                ? released
                : released.withUtilMax(own.utilMax().orElse(Capacity.SCALE));
    }
}
