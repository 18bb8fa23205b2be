package org.capsim.api.workload;

import java.util.List;

/**
 * Actions that a thread repeats. Each repeat is one loop in the results, and one row in rt-app's log.
 *
 * @param name the phase's name
 * @param loops how often the actions run, or {@link TaskSpec#FOREVER}
 * @param request the settings applied when the phase starts
 * @param actions the steps of one loop
 */
public record Phase(String name, long loops, SchedRequest request, List<Action> actions) {
    /** Copies the actions. */
    public Phase {
        actions = List.copyOf(actions);
    }

    /** Returns a phase that changes no setting. */
    public static Phase of(String name, long loops, Action... actions) {
        return new Phase(name, loops, SchedRequest.NONE, List.of(actions));
    }
}
