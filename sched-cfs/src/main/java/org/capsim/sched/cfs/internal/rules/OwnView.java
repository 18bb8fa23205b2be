package org.capsim.sched.cfs.internal.rules;

import org.capsim.api.rule.Clause;
import org.capsim.api.rule.RuleList;
import org.capsim.api.rule.Veto;

/**
 * Types a public rule list by the class that implements its subject here. A plugin's rule, which sees the interface, fits
 * such a list, and the built-in rules may see more.
 */
public final class OwnView {
    private OwnView() {}

    public static <V, O extends V> RuleList<Veto<O>> ofVetoes(RuleList<Veto<V>> list) {
        return new RuleList<>(list.name(), list.question());
    }

    public static <V, O extends V, R> RuleList<Clause<O, R>> ofClauses(RuleList<Clause<V, R>> list) {
        return new RuleList<>(list.name(), list.question());
    }
}
