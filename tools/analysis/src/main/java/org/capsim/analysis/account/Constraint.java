package org.capsim.analysis.account;

import java.util.Optional;
import java.util.OptionalLong;
import org.capsim.api.event.Cause;

/**
 * A {@link Cause} as a value that outlasts the run.
 *
 * @param kind what it is
 * @param owner whom it belongs to: a thread for a single decision, and that thread's task in a sum
 * @param origin what set it, such as a cgroup or a sysctl; empty if its owner did
 * @param value its size, as {@link Cause.Kind} says; in a sum, absent unless it is a setting
 */
public record Constraint(Cause.Kind kind, Optional<String> owner, String origin, OptionalLong value) {}
