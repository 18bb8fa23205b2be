package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.internal.account.Names;
import org.capsim.api.event.Decision;
import org.capsim.api.sched.Rule;

/**
 * One decision, at its moment in the run.
 *
 * @param time when it was taken
 * @param rule the rule that decided
 * @param thread the thread concerned; for a frequency, the one that it was set for
 * @param cpu the CPU chosen; for a frequency, the one that asked for most
 * @param before the thread's CPU until then or, for a frequency, the earlier kHz; empty the first time
 * @param after the thread's CPU or, for a frequency, the new kHz
 * @param figures the numbers that the rule looked at
 * @param candidates the CPUs that it weighed
 * @param causes what bound the decision, the weightiest first
 * @param overruled whether a plugin then chose otherwise, so that nothing came of it
 */
public record Step(
        Duration time,
        Rule rule,
        Optional<String> thread,
        int cpu,
        OptionalInt before,
        int after,
        List<Decision.Figure> figures,
        List<Decision.Candidate> candidates,
        List<Constraint> causes,
        boolean overruled) {

    /** Copies the lists. */
    public Step {
        figures = List.copyOf(figures);
        candidates = List.copyOf(candidates);
        causes = List.copyOf(causes);
    }

    /** Describes a decision that took effect, and had no causes beside its rule. */
    public Step(
            Duration time,
            Rule rule,
            Optional<String> thread,
            int cpu,
            OptionalInt before,
            int after,
            List<Decision.Figure> figures,
            List<Decision.Candidate> candidates) {
        this(time, rule, thread, cpu, before, after, figures, candidates, List.of(), false);
    }

    /** Copies a decision, whose threads are live objects. */
    static Step of(long time, Decision decision, OptionalInt before, int after) {
        return new Step(
                Duration.ofNanos(time),
                new Rule(decision.kind(), decision.rule(), decision.kernelFunction(), decision.reason()),
                Optional.ofNullable(decision.task()).map(Names::of),
                decision.cpu(),
                before,
                after,
                decision.figures(),
                decision.candidates(),
                decision.causes().stream().map(Names::exactly).toList(),
                decision.overruled());
    }
}
