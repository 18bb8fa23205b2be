package org.capsim.api.board;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A floor that the clock driver sets under one clock from the frequency of another, whatever the governor asks for.
 *
 * @param cpu a CPU of the clock that leads
 * @param steps the floors, by the leader's frequency from the lowest
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record ClockCoupling(int cpu, List<Step> steps) {
    /** Sorts the steps. */
    public ClockCoupling {
        steps = steps.stream().sorted(Comparator.comparingInt(Step::leaderKhz)).toList();
    }

    /** Returns the floor while the leader runs at a frequency, or 0 if it sets none there. */
    public int floorKhz(int leaderKhz) {
        int floor = 0;
        for (int i = 0; i < steps.size() && steps.get(i).leaderKhz() <= leaderKhz; i++) {
            floor = steps.get(i).floorKhz();
        }
        return floor;
    }

    /** The floor that holds from one frequency of the leader up to that of the next step. */
    public record Step(int leaderKhz, int floorKhz) {}
}
