package org.capsim.api.rule;

/**
 * The name of an ordered list of rules. The code that takes a decision has the {@link RuleBook} compose its list, and a
 * {@link RuleChange} edits it.
 *
 * @param <R> the kind of rule that the list holds
 * @param name what listings and messages call the list
 * @param question what the list decides, as one sentence
 */
@SuppressWarnings("UnusedTypeParameter") // It keeps rules of another kind out of the list.
public record RuleList<R extends NamedRule>(String name, String question) {}
