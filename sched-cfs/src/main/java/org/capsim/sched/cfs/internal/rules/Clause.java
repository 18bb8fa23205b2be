package org.capsim.sched.cfs.internal.rules;

import java.util.function.Predicate;
import org.capsim.api.rule.NamedRule;

/** A rule with a fixed outcome. */
public record Clause<C, O>(String name, String reason, Predicate<C> condition, O outcome) implements NamedRule {}
