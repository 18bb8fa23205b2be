package org.capsim.api.rule;

import java.util.function.ToLongFunction;

/**
 * One key of a ranking. The first key on which two candidates differ decides, and the higher value wins. If they differ
 * on none, the one that was met first wins.
 *
 * @param <C> the type of the candidates
 * @param name the rule's name
 * @param reason what the key prefers
 * @param value gives a candidate's value
 */
public record RankKey<C>(String name, String reason, ToLongFunction<C> value) implements NamedRule {}
