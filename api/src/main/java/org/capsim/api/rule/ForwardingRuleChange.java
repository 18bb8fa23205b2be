package org.capsim.api.rule;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/** Passes every call on to another change. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingRuleChange implements RuleChange {
    private final RuleChange delegate;

    /** Wraps a change, which the subclass injects by its name. */
    protected ForwardingRuleChange(RuleChange delegate) {
        this.delegate = delegate;
    }

    @Override
    public void edit(RuleEditor rules) {
        delegate.edit(rules);
    }
}
