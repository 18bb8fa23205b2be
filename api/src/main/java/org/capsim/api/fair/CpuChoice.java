package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apiguardian.api.API;
import org.capsim.api.sched.Explainer;

/** A list of rules that each choose a CPU or pass. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class CpuChoice {
    private final CpuRule[] rules;

    /** Takes the rules in the order in which they are asked. */
    public CpuChoice(List<CpuRule> rules) {
        this.rules = rules.toArray(new CpuRule[0]);
    }

    /** Returns the first choice, or the wake-up's target if all rules pass. */
    public int choose(WakeUp wakeUp) {
        for (CpuRule rule : rules) {
            int cpu = rule.choice().applyAsInt(wakeUp);
            if (cpu != CpuRule.PASS) {
                return cpu;
            }
        }
        return wakeUp.target();
    }

    /**
     * Gives the first rule that chooses as the reason for its CPU, or passes if they all do.
     *
     * @param causes notes what has ruled out the CPUs that are better than the chosen one, if anybody listens
     */
    public int decide(WakeUp wakeUp, Explainer why, ObjIntConsumer<WakeUp> causes) {
        for (CpuRule rule : rules) {
            int cpu = rule.choice().applyAsInt(wakeUp);
            if (cpu != CpuRule.PASS) {
                if (why.wanted()) {
                    causes.accept(wakeUp, cpu);
                }
                return why.decided(rule.ground(), wakeUp.task(), cpu);
            }
        }
        return CpuRule.PASS;
    }

    /** Likewise for a move. A rule that chooses the task's own CPU keeps it there, which is returned as a pass. */
    public int decideMove(WakeUp move, Explainer why) {
        for (CpuRule rule : rules) {
            int cpu = rule.choice().applyAsInt(move);
            if (cpu == move.task().cpu()) {
                break;
            }
            if (cpu != CpuRule.PASS) {
                return why.decided(rule.ground(), move.task(), cpu);
            }
        }
        why.discard();
        return CpuRule.PASS;
    }
}
