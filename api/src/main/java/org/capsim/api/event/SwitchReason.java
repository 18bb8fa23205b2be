package org.capsim.api.event;

/** Why a thread left its CPU. */
public enum SwitchReason {
    /** It is still runnable: it was preempted, was throttled or yielded. Also given when the CPU was idle. */
    PREEMPTED,
    /** It waits for a timer or for another thread. */
    BLOCKED,
    /** It has finished. */
    EXITED
}
