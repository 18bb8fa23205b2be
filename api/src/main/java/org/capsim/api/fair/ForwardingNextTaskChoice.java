package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.RunQueue;

/** Passes every call on to another choice. Extend it, and override what should differ. A {@link ForwardingTimeline} wraps what it returns. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingNextTaskChoice implements NextTaskChoice {
    private final NextTaskChoice delegate;

    /** Wraps a choice, which the subclass injects by its name. */
    protected ForwardingNextTaskChoice(NextTaskChoice delegate) {
        this.delegate = delegate;
    }

    @Override
    public Timeline timelineFor(RunQueue rq) {
        return delegate.timelineFor(rq);
    }
}
