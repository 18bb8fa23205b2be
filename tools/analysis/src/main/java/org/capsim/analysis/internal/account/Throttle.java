package org.capsim.analysis.internal.account;

import java.util.Optional;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;

/**
 * Why threads are throttled.
 *
 * @param rule the name of the rule
 * @param cause the budget that ran out, if it is not the thread's own
 */
record Throttle(String rule, Optional<Cause> cause) {
    static final Throttle UNEXPLAINED = new Throttle("", Optional.empty());

    static Throttle of(Decision decision) {
        return new Throttle(decision.rule(), decision.causes().stream().findFirst());
    }
}
