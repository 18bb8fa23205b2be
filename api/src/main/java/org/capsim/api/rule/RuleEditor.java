package org.capsim.api.rule;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Edits the rule lists of one run. Naming a rule that a list lacks, or adding a name that it has, fails the run. It is
 * capsim's to implement, and may gain methods.
 */
public interface RuleEditor {
    /** Puts a rule ahead of all others. */
    <R extends NamedRule> void addFirst(RuleList<R> list, R rule);

    /** Puts a rule just ahead of the named one. */
    <R extends NamedRule> void addBefore(RuleList<R> list, String name, R rule);

    /** Puts a rule behind all others. */
    <R extends NamedRule> void addLast(RuleList<R> list, R rule);

    /** Puts a rule in the place of the named one. */
    <R extends NamedRule> void swap(RuleList<R> list, String name, R rule);

    /** Removes the named rule. */
    void drop(RuleList<?> list, String name);

    /** Puts rules in the place of all that a list has. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default <R extends NamedRule> void replaceAll(RuleList<R> list, List<R> rules) {
        throw new UnsupportedOperationException("only capsim's own editor replaces lists");
    }
}
