package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.Capacity;
import org.capsim.api.sched.Partition;
import org.capsim.sched.cfs.internal.state.GroupLoad;
import org.capsim.sched.cfs.internal.state.GroupState;

/** Judges whether the busiest group should give work to the local one, and how much. */
final class Imbalance {
    private final Survey survey;

    Imbalance(Survey survey) {
        this.survey = survey;
    }

    /** Sets the attempt's imbalance after a survey, and says whether there is one: {@code sched_balance_find_src_group}. */
    boolean assess(Attempt attempt) {
        attempt.imbalance = 0;
        if (isWorthMending(attempt, survey.local, survey.busiest)) {
            quantify(attempt, survey.local, survey.busiest);
        }
        return attempt.imbalance != 0;
    }

    private boolean isWorthMending(Attempt attempt, GroupLoad local, GroupLoad busiest) {
        if (busiest.state == GroupState.MISFIT) {
            return true;
        }
        // While every task fits, EAS has placed them on purpose, and spreading them would undo that.
        Partition partition = attempt.destination.rq.partition();
        if (partition.energyAware() && !partition.isOverutilized()) {
            return false;
        }
        if (busiest.state == GroupState.OUTRANKED || busiest.state == GroupState.BLOCKED_BY_AFFINITY) {
            return true;
        }
        if (local.state.isAbove(busiest.state)) {
            return false;
        }
        if (local.state == GroupState.OVERLOADED) {
            return local.averageLoad() < survey.averageLoad()
                    && 100 * busiest.averageLoad() > attempt.domain.imbalancePercent * local.averageLoad();
        }
        if (busiest.state == GroupState.OVERLOADED
                || (busiest.group.prefersSibling
                        && local.state == GroupState.HAS_SPARE
                        && taskSurplus(attempt, local, busiest) > 1)) {
            return true;
        }
        // Nobody waits for long, so only an idle CPU bothers, and only if it leaves the groups more even.
        if (!attempt.isIdle()) {
            return false;
        }
        if (busiest.state == GroupState.SMT_CROWDED && !local.group.isCore) {
            return true;
        }
        return busiest.fairTasks > 1 && (busiest.group.queues.length == 1 || local.idleCpus > busiest.idleCpus + 1);
    }

    /** After {@code calculate_imbalance}. */
    private void quantify(Attempt attempt, GroupLoad local, GroupLoad busiest) {
        switch (busiest.state) {
            case MISFIT -> {
                if (attempt.domain.asymmetric) {
                    attempt.set(Measure.MISFIT, 1);
                } else {
                    attempt.set(Measure.LOAD, busiest.misfitLoad);
                }
            }
            case OUTRANKED -> attempt.set(Measure.TASKS, busiest.fairTasks);
            case SMT_CROWDED, BLOCKED_BY_AFFINITY -> attempt.set(Measure.TASKS, 1);
            default -> {
                if (local.state == GroupState.HAS_SPARE) {
                    fillSpareCapacity(attempt, local, busiest);
                } else {
                    evenOutLoad(attempt, local, busiest);
                }
            }
        }
    }

    private static void fillSpareCapacity(Attempt attempt, GroupLoad local, GroupLoad busiest) {
        if (busiest.state == GroupState.OVERLOADED && !attempt.domain.sharesCache) {
            long spare = Math.max(0, local.group.capacity - local.utilization);
            // An idle CPU can take a task even if sleepers' utilization says that its group is full.
            attempt.set(
                    spare == 0 && attempt.isIdle() ? Measure.TASKS : Measure.UTILIZATION,
                    spare == 0 && attempt.isIdle() ? 1 : spare);
        } else if (busiest.group.queues.length == 1 || busiest.group.prefersSibling) {
            attempt.set(Measure.TASKS, taskSurplus(attempt, local, busiest) / 2);
        } else {
            attempt.set(Measure.TASKS, Math.max(0, local.idleCpus - busiest.idleCpus) / 2);
        }
    }

    /** Moves no more than brings either group to the mean. */
    private void evenOutLoad(Attempt attempt, GroupLoad local, GroupLoad busiest) {
        long mean = survey.averageLoad();
        long busiestLoad = busiest.state == GroupState.OVERLOADED ? busiest.averageLoad() : 0;
        if (local.averageLoad() >= Math.min(busiestLoad, mean)) {
            return;
        }
        long room = (mean - local.averageLoad()) * local.group.capacity;
        // Linux's unsigned subtraction wraps if the busiest group is below the mean, which leaves the room as the
        // limit.
        long excess = busiestLoad < mean ? room : (busiestLoad - mean) * busiest.group.capacity;
        attempt.set(Measure.LOAD, Math.min(excess, room) / Capacity.SCALE);
    }

    /** Returns twice the tasks to move so that each core has as many: {@code sibling_imbalance}. */
    private static long taskSurplus(Attempt attempt, GroupLoad local, GroupLoad busiest) {
        if (!attempt.isIdle() || busiest.tasks == 0) {
            return 0;
        }
        int localCores = local.group.cores;
        int busiestCores = busiest.group.cores;
        if (localCores == busiestCores) {
            return Math.max(0, busiest.tasks - local.tasks);
        }
        long weighted = Math.max(0, (long) localCores * busiest.tasks - (long) busiestCores * local.tasks);
        long surplus = 2 * weighted / (localCores + busiestCores) + 1;
        return local.tasks == 0 && busiest.tasks > 1 ? Math.max(surplus, 2) : surplus;
    }
}
