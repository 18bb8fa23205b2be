package org.capsim.api.rule;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.function.Predicate;
import org.apiguardian.api.API;

/**
 * A rule with a fixed outcome. The first clause of a list whose condition holds wins.
 *
 * @param <C> the type of what is judged
 * @param <O> the type of the outcome
 * @param name the rule's name
 * @param reason the sentence that explains it
 * @param condition when it applies
 * @param outcome what follows
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record Clause<C, O>(String name, String reason, Predicate<C> condition, O outcome) implements NamedRule {}
