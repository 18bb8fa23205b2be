package org.capsim.api.rule;

/** One entry of a {@link RuleList}. */
public interface NamedRule {
    /** Returns the name by which the rule is dropped or swapped. It is unique within its list. */
    String name();

    /** Returns one plain sentence on when the rule applies, or on what it prefers. */
    String reason();
}
