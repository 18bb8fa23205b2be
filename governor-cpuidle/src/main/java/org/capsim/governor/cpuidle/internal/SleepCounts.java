package org.capsim.governor.cpuidle.internal;

import java.util.Arrays;
import org.capsim.api.board.IdleState;

/**
 * Decaying counts of one CPU's sleeps, by the deepest state that each would have paid for. A sleep is early if something
 * other than a timer has made that a shallower state than the timer promised.
 */
final class SleepCounts {
    /** For how many of the last sleeps it is also remembered whether they were early. */
    static final int RECENT = 9;

    private static final int ONE_SLEEP = 1024;
    private static final int DECAY_SHIFT = 3;

    // By state. One more place is for the sleeps that lasted for a tick, where every state pays off sooner than that.
    private final int[] onTime = new int[IdleState.MAX_STATES + 1];
    private final int[] early = new int[onTime.length];

    /** For each recent sleep its state if it was early, and else a number above all states. */
    private final int[] recent = new int[RECENT];

    private int next;
    private int total;

    /** The time to the timer that the governor reckoned with for the present sleep. */
    long untilTimerNs;

    SleepCounts() {
        Arrays.fill(recent, Integer.MAX_VALUE);
    }

    void add(int promised, int reached) {
        total = ONE_SLEEP;
        for (int state = 0; state < early.length; state++) {
            onTime[state] -= onTime[state] >> DECAY_SHIFT;
            early[state] -= early[state] >> DECAY_SHIFT;
            total += onTime[state] + early[state];
        }
        (reached == promised ? onTime : early)[reached] += ONE_SLEEP;
        recent[next] = reached == promised ? Integer.MAX_VALUE : reached;
        next = (next + 1) % RECENT;
    }

    int total() {
        return total;
    }

    int earlyBelow(int state) {
        return sum(early, state);
    }

    int onTimeBelow(int state) {
        return sum(onTime, state);
    }

    int recentlyEarlyBelow(int state) {
        int count = 0;
        for (int reached : recent) {
            count += reached < state ? 1 : 0;
        }
        return count;
    }

    private static int sum(int[] counts, int end) {
        int sum = 0;
        for (int state = 0; state < end; state++) {
            sum += counts[state];
        }
        return sum;
    }
}
