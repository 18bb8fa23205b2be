package org.capsim.api.event;

/** Receives the reason for each decision. Reasons are worked out only while there is such a listener. */
@FunctionalInterface
public interface DecisionListener {
    /** A decision was taken. The call comes just before the events that follow from the decision. */
    void decided(long time, Decision decision);
}
