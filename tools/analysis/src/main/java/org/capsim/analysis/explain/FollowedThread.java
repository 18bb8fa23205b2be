package org.capsim.analysis.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** A thread of the task that is being explained, with the decisions that hold for it now. */
final class FollowedThread {
    enum State {
        RUNNING,
        WAITING,
        SLEEPING,
        FINISHED
    }

    final TaskView view;
    State state = State.WAITING;
    long stateSince;
    long chargedUntil;
    int runsOn;

    /** Where the thread was last sent or seen, which is ahead of {@link #runsOn} while it is being moved. */
    OptionalInt cpu = OptionalInt.empty();

    ReasonBook.@Nullable Entry placedBy;

    @Nullable
    Step placement;

    @Nullable
    Step throttle;

    FollowedThread(TaskView view) {
        this.view = view;
    }

    void enter(State next, long time) {
        state = next;
        stateSince = time;
        chargedUntil = time;
        if (next == State.RUNNING) {
            throttle = null;
        }
    }

    List<Step> stepsInForce() {
        List<Step> steps = new ArrayList<>();
        if (placement != null) {
            steps.add(placement);
        }
        if (throttle != null) {
            steps.add(throttle);
        }
        return steps;
    }

    /** Says in a sentence what the thread is doing; {@code khz} is its CPU's frequency, or 0 for a fixed clock. */
    String describe(int khz) {
        String where = "CPU " + view.cpu() + (khz > 0 ? ", now at " + Format.frequency(khz) + "," : "");
        String doing = switch (state) {
            case RUNNING -> " has been running on " + where + " since ";
            case WAITING ->
                (throttle != null ? " has been throttled on " : " has been waiting for ") + where + " since ";
            case SLEEPING -> " last ran on CPU " + runsOn + ", and has been asleep since ";
            case FINISHED -> " finished at ";
        };
        return view.name() + " (" + view.className() + ")" + doing + Format.moment(stateSince) + ".";
    }
}
