package org.capsim.kernel.internal.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;

/** Lays out the life of a task's threads as rt-app does: the start, the two levels of loops, and the exit. */
final class ScriptCompiler {
    private final AppProcess process;
    private final TaskSpec spec;
    private final List<Step> steps = new ArrayList<>();
    private final ActionCompiler actions;
    private final boolean hasDeadlines;

    private ScriptCompiler(AppProcess process, TaskSpec spec) {
        this.process = process;
        this.spec = spec;
        actions = new ActionCompiler(process, spec, steps);
        hasDeadlines = DeadlineJob.concerns(spec);
    }

    static Script compile(AppProcess process, TaskSpec spec) {
        ScriptCompiler compiler = new ScriptCompiler(process, spec);
        try {
            compiler.layOut();
        } catch (InputException e) {
            throw new InputException(process.workload.name() + ": task '" + spec.name() + "': " + e.getMessage(), e);
        }
        return new Script(spec, compiler.steps, compiler.actions.privateTimers());
    }

    private void layOut() {
        // A task always has a policy of its own, whatever the thread that forked it had.
        SchedRequest own = spec.request().withPolicy(spec.request().policy().orElse(Policy.OTHER));
        if (spec.initialUtilization().isPresent()) {
            // A thread with a past has its settings when it first wakes, where one of rt-app's takes them only then.
            steps.add(thread -> apply(thread, own));
            enter(spec.phases().get(0));
        } else {
            steps.add(process::awaitStart);
        }
        steps.add(thread -> {
            thread.firstRelease = process.timeZero() + spec.delayNs();
            if (spec.delayNs() > 0 && thread.firstRelease > thread.now()) {
                thread.sleepUntil(thread.firstRelease);
            }
        });
        if (spec.initialUtilization().isEmpty()) {
            steps.add(thread -> apply(thread, own));
        }
        if (spec.loops() != 0) {
            int firstPhase = steps.size();
            for (int index = 0; index < spec.phases().size(); index++) {
                addPhase(index, spec.phases().get(index));
            }
            steps.add(thread -> {
                if (++thread.taskLoops != spec.loops()) {
                    thread.jumpTo(firstPhase);
                }
            });
        }
        steps.add(process::exit);
    }

    private void addPhase(int index, Phase phase) {
        if (phase.loops() == 0) {
            return;
        }
        enter(phase);
        steps.add(thread -> {
            thread.phaseLoops = 0;
            thread.loop.begin(index, thread.now());
        });
        int body = steps.size();
        addActions(phase);
        long loops = phase.loops();
        Step first = steps.size() > body ? steps.get(body) : null;
        steps.add(thread -> {
            long now = thread.now();
            if (thread.loop.startNs() == now && thread.paysFirst()) {
                return;
            }
            thread.finishedALoop = true;
            process.events.loopCompleted(now, thread.task, thread.loop);
            thread.owe(process.costs.loopNs);
            if (++thread.phaseLoops != loops) {
                thread.loop.begin(index, now);
                thread.jumpTo(body);
                // Nothing here can take the CPU away, so the next loop's first step is taken at once.
                if (first != null) {
                    thread.skip(1);
                    first.take(thread);
                }
            }
        });
    }

    private void enter(Phase phase) {
        Optional<CpuSet> cpus = phase.request().cpus().or(spec.request()::cpus).map(process.online::and);
        steps.add(thread -> process.kernel.setAffinity(thread.task, cpus.orElse(thread.inheritedCpus)));
        if (asksForAnything(phase.request())) {
            steps.add(thread -> apply(thread, phase.request()));
        }
    }

    private static boolean asksForAnything(SchedRequest request) {
        return request.policy().isPresent()
                || request.priority().isPresent()
                || !request.reservation().equals(Reservation.NONE)
                || request.utilMin().isPresent()
                || request.utilMax().isPresent()
                || request.cpus().isPresent()
                || request.taskGroup().isPresent();
    }

    private void addActions(Phase phase) {
        if (hasDeadlines) {
            boolean hasTimer = phase.actions().stream().anyMatch(Action.AwaitTimer.class::isInstance);
            phase.actions().forEach(action -> DeadlineJob.compile(action, hasTimer, steps, actions::add));
        } else {
            phase.actions().forEach(actions::add);
        }
    }

    @SuppressWarnings("ReferenceEquality") // rt-app skips a request only if it is the very one that it applied last.
    private void apply(AppThread thread, SchedRequest request) {
        if (thread.applied != request) {
            thread.applied = request;
            if (hasDeadlines && !request.policy().orElse(thread.task.policy()).equals(thread.task.policy())) {
                thread.job.restart(thread);
            }
            try {
                process.kernel.request(thread.task, request);
            } catch (InputException e) {
                throw process.fault(thread, String.valueOf(e.getMessage()));
            }
        }
    }
}
