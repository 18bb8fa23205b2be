package org.capsim.api.rule;

/**
 * Adds, drops or swaps rules. Offer it at {@code ExtensionPoint.RULES}, and pick it with {@code --use rules=NAME}. It may
 * inject what a decision may.
 */
public interface RuleChange {
    /** Makes the edits. It is called once for each run. */
    void edit(RuleEditor rules);
}
