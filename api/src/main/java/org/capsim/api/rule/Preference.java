package org.capsim.api.rule;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.function.Predicate;
import org.apiguardian.api.API;

/**
 * Picks the first candidate that meets a condition. If none does, the next rule of the list is asked.
 *
 * @param <C> the type of the candidates
 * @param name the rule's name
 * @param reason what it prefers
 * @param condition holds for a candidate that it picks
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record Preference<C>(String name, String reason, Predicate<C> condition) implements NamedRule {}
