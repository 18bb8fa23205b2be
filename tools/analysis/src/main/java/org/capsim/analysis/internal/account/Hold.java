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
record Hold(String rule, Optional<Cause> cause) {
    static final Hold UNEXPLAINED = new Hold("", Optional.empty());

    static Hold of(Decision decision) {
        return new Hold(decision.rule(), decision.causes().stream().findFirst());
    }
}
