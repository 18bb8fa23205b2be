package org.capsim.api.realtime;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.rule.RuleList;

/** The rule lists of the real-time and deadline classes, which a {@link org.capsim.api.rule.RuleChange} can edit. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class RealTimeRules {
    /** Chooses the CPU of a real-time task that wakes: {@code select_task_rq_rt}. */
    public static final RuleList<CpuRule> RT_PLACEMENT = new RuleList<>(
            "rt-placement", "Which CPU does a waking real-time task get? Otherwise it waits on its previous one.");

    /** Chooses the CPU to which a waiting real-time task is pushed: {@code find_lowest_rq}. Its own CPU keeps it there. */
    public static final RuleList<CpuRule> RT_PUSH =
            new RuleList<>("rt-push", "Where does a real-time task go that would have to wait?");

    /** Chooses the CPU of a deadline task that wakes: {@code select_task_rq_dl}. */
    public static final RuleList<CpuRule> DL_PLACEMENT = new RuleList<>(
            "dl-placement", "Which CPU does a waking deadline task get? Otherwise it stays on its previous one.");

    /** Chooses the CPU to which a waiting deadline task is pushed: {@code find_later_rq}. Its own CPU keeps it there. */
    public static final RuleList<CpuRule> DL_PUSH =
            new RuleList<>("dl-push", "Where does a deadline task go that would have to wait?");

    private RealTimeRules() {}
}
