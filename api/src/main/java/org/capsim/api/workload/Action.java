package org.capsim.api.workload;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One step of a phase: an rt-app event. Objects such as mutexes come into being when a step names them. */
public sealed interface Action {
    /**
     * Does a fixed amount of work.
     *
     * @param nanos how long the work takes on the calibration CPU at its top frequency
     */
    record Run(long nanos) implements Action {
        /** Work that never ends: rt-app's {@code "run": -1}. */
        public static final Run ENDLESS = new Run(-1000);

        // Spelled out because the generated methods are slow to link, and every run compares these.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Run run && nanos == run.nanos;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(nanos);
        }
    }

    /**
     * Spins until a time has passed, however fast the CPU is and whether or not the thread is preempted.
     *
     * @param nanos the time
     */
    record Spin(long nanos) implements Action {}

    /**
     * Sleeps.
     *
     * @param nanos for how long
     */
    record Sleep(long nanos) implements Action {}

    /**
     * Sleeps in I/O wait, as a thread does that reads from a disk. Unlike a {@link Sleep}, it has no timer slack.
     *
     * @param nanos for how long
     */
    record IoSleep(long nanos) implements Action {}

    /**
     * Moves a timer on by a period and sleeps until then.
     *
     * @param name the timer; one that begins with {@code unique} is private to each thread
     * @param periodNs the period
     * @param absolute whether lost time is caught up after an overrun; true for one user makes it true for all
     * @param irregular whether the moment is only that of an outside event, such as a touch, so that the loop is not late
     *     if it has passed
     */
    record AwaitTimer(String name, long periodNs, boolean absolute, boolean irregular) implements Action {
        /** Waits for a moment by which the loop should be done. */
        public AwaitTimer(String name, long periodNs, boolean absolute) {
            this(name, periodNs, absolute, false);
        }
    }

    /**
     * Takes a mutex.
     *
     * @param mutex its name
     */
    record Lock(String mutex) implements Action {}

    /**
     * Releases a mutex.
     *
     * @param mutex its name
     */
    record Unlock(String mutex) implements Action {}

    /**
     * Releases a mutex, waits on a condition and takes the mutex again.
     *
     * @param condition the condition's name
     * @param mutex the mutex's name
     */
    record Wait(String condition, String mutex) implements Action {}

    /**
     * Wakes one waiter, and is lost if there is none.
     *
     * @param condition the condition's name
     */
    record Signal(String condition) implements Action {}

    /**
     * Wakes all waiters.
     *
     * @param condition the condition's name
     */
    record Broadcast(String condition) implements Action {}

    /**
     * Signals a condition and then waits on it.
     *
     * @param condition the condition's name
     * @param mutex the mutex's name
     */
    record Sync(String condition, String mutex) implements Action {}

    /**
     * Waits until as many threads have arrived as there are instances for each mention of the barrier.
     *
     * @param name the barrier's name
     */
    record Barrier(String name) implements Action {}

    /**
     * Waits for a {@link Resume}.
     *
     * @param name the name of the condition and of its mutex
     */
    record Suspend(String name) implements Action {}

    /**
     * Wakes every thread that is suspended on a name.
     *
     * @param name the name of the condition and of its mutex
     */
    record Resume(String name) implements Action {}

    /**
     * Adds one to a semaphore, which starts at 0.
     *
     * @param semaphore its name
     */
    record SemPost(String semaphore) implements Action {}

    /**
     * Adds one to a semaphore with a synchronous wake-up, as a write to a pipe or a binder call does: the scheduler is
     * told that the waker is about to sleep. A {@link SemWait} takes it.
     *
     * @param semaphore its name
     */
    record SyncPost(String semaphore) implements Action {}

    /**
     * Takes one from a semaphore, waiting while it is 0.
     *
     * @param semaphore its name
     */
    record SemWait(String semaphore) implements Action {}

    /** Gives up the CPU. */
    record Yield() implements Action {}

    /**
     * Starts one more thread.
     *
     * @param task the name of the task that the thread runs
     */
    record Fork(String task) implements Action {}

    /**
     * Reads or writes memory, at the rate of the {@code mem_bytes_per_us} setting.
     *
     * @param bytes how much
     */
    record Memory(long bytes) implements Action {}

    /**
     * Follows pointers, each of which takes the time of the {@code mem_chase_ns} setting.
     *
     * @param hops how many
     */
    record PointerChase(long hops) implements Action {}

    /**
     * Writes to a device without waiting for it, at the rate of the {@code io_bytes_per_us} setting.
     *
     * @param bytes how much
     */
    record Io(long bytes) implements Action {}

    /**
     * Starts to time something, such as a frame. It takes no time itself.
     *
     * @param span its name; those that are the same up to a colon are pooled in the results
     */
    record SpanBegin(String span) implements Action {}

    /**
     * Ends the oldest open span of a name, whichever thread began it. It does nothing if none is open.
     *
     * @param span its name
     */
    record SpanEnd(String span) implements Action {}

    /**
     * Starts a frame of a recorded app. Straight after a sleep, the frame counts from the wake-up.
     *
     * @param frame its number, which no other frame of the workload has
     * @param ofMainApp whether it also counts as the span {@code frame}
     * @param dueNs how long after time zero it must end
     * @param budgetNs how long before that it should begin. If it begins later, it aims at a later vsync and is due as much later
     * @param followsOn whether it goes on with an animation, so that it is excused only the delay that its app's last frame had
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    record FrameBegin(int frame, boolean ofMainApp, long dueNs, long budgetNs, boolean followsOn) implements Action {}

    /**
     * Ends a frame, whichever thread began it. It does nothing if that frame is not open.
     *
     * @param frame its number
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    record FrameEnd(int frame) implements Action {}
}
