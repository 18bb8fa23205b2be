package org.capsim.api.rule;

import java.util.List;

/** The rule lists of one run, for a decision to inject. It is capsim's to implement, and may gain methods. */
public interface RuleBook {
    /** Returns a list's rules after the edits that the run has picked. Call it once, in a constructor. */
    <R extends NamedRule> List<R> compose(RuleList<R> list, List<R> defaults);
}
