package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.api.event.Decision;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.Rule;
import org.jspecify.annotations.Nullable;

/**
 * One decision, at its moment in the run.
 *
 * @param time when it was taken
 * @param rule the rule that decided
 * @param thread the thread concerned; for a frequency, the one that came to, ran on or last left that CPU
 * @param cpu the CPU chosen; for a frequency, the one that asked for most
 * @param before the thread's CPU until then or, for a frequency, the earlier kHz; empty the first time
 * @param after the thread's CPU or, for a frequency, the new kHz
 * @param figures the numbers that the rule looked at
 * @param candidates the CPUs that it weighed
 */
public record Step(
        Duration time,
        Rule rule,
        Optional<String> thread,
        int cpu,
        OptionalInt before,
        int after,
        List<Decision.Figure> figures,
        List<Decision.Candidate> candidates) {

    /** Copies the lists. */
    public Step {
        figures = List.copyOf(figures);
        candidates = List.copyOf(candidates);
    }

    /** Copies a decision, whose task is a live object. */
    static Step of(long time, Decision decision, @Nullable TaskView thread, OptionalInt before, int after) {
        return new Step(
                Duration.ofNanos(time),
                new Rule(decision.kind(), decision.rule(), decision.kernelFunction(), decision.reason()),
                Optional.ofNullable(thread).map(TaskView::name),
                decision.cpu(),
                before,
                after,
                decision.figures(),
                decision.candidates());
    }
}
