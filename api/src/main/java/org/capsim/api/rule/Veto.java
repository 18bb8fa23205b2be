package org.capsim.api.rule;

import java.util.function.Predicate;

/**
 * Rules a candidate out. One veto of a list is enough.
 *
 * @param <C> the type of the candidates
 * @param name the rule's name
 * @param reason why such a candidate is ruled out
 * @param condition holds for a candidate that is ruled out
 */
public record Veto<C>(String name, String reason, Predicate<C> condition) implements NamedRule {}
