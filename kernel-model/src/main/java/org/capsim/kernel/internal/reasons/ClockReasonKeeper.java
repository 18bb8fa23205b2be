package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.capsim.api.CpuSet;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** Tells what binds one clock whenever that changes, whether or not the frequency does. */
final class ClockReasonKeeper implements ClockReasons {

    private static final Delay SWITCHING = new Delay(
            Rule.frequency(
                    "switching",
                    "__cpufreq_driver_target",
                    "The governor has asked for another frequency, and the driver has not switched yet."),
            "the driver's slow switch");

    private final CpuClock clock;
    private final Reasons why;
    private final IntConsumer figures;
    private final Runnable askForReview;

    /** What the governor would choose now, if it has said how to find that out. */
    private @Nullable Supplier<FrequencyReason> wanted;

    /** Why the clock lags, if a review finds that it does. */
    private Delay lagsFor = Delay.AWAITING_UPDATE;

    private @Nullable FrequencyReason told;

    /** What made the governor ask for its present frequency, and for the one before it. */
    private @Nullable FrequencyReason chosen;

    private @Nullable FrequencyReason chosenBefore;

    /** The driver's own floor, and the same if it is what the listeners last heard of in place of the governor's reason. */
    private @Nullable FrequencyReason driverFloor;

    private @Nullable FrequencyReason toldFloor;

    /** Takes the means to note the governor's figures for a CPU. */
    ClockReasonKeeper(CpuClock clock, Reasons why, IntConsumer figures) {
        this.clock = clock;
        this.why = why;
        this.figures = figures;
        askForReview = why.reviewAfterEvents(clock.cpus(), this::reviewInputs);
    }

    @Override
    public void follow(Supplier<FrequencyReason> choice) {
        wanted = choice;
    }

    @Override
    public void heldBy(Delay delay) {
        lagsFor = delay;
        askForReview.run();
    }

    @Override
    public List<Cause> takeRunners(int cpu) {
        return why.takeRunners(cpu);
    }

    private void reviewInputs() {
        if (wanted == null) {
            review();
        } else if (isInCharge()) {
            // The inputs of an idle cluster change each time that it empties, which slows nobody and costs nothing.
            if (isIdle()) {
                forgetExited();
            } else {
                holdAgainst(wanted.get());
            }
        }
    }

    @Override
    public void changing(FrequencyReason reason) {
        if (chosen != null && chosen.khz() == clock.switchedKhz()) {
            chosenBefore = chosen;
        }
        chosen = reason;
        tell(reason);
    }

    @Override
    public void limitsChanged() {
        int khz = Math.max(clock.floorKhz(), Math.min(clock.khz(), clock.limitKhz()));
        if (khz != clock.khz()) {
            FrequencyReason.byRange(clock, clock.cpus().get(0), khz, clock.khz())
                    .ifPresent(this::changing);
        }
    }

    @Override
    public void kept(FrequencyReason reason) {
        chosen = reason;
        review();
    }

    private void holdAgainst(FrequencyReason choice) {
        if (choice.khz() == clock.khz()) {
            kept(choice);
        } else if (clock.switchedKhz() == clock.khz()) {
            tellIfNew(lag(lagsFor, choice.cpu(), clock.khz(), choice.khz(), chosen));
        } else {
            review();
        }
    }

    /** Tells the last reason again if the driver has come to lag or has caught up, or if a thread in it has exited. */
    private void review() {
        if (chosen != null && isInCharge()) {
            boolean switching = clock.switchedKhz() != clock.khz();
            tellIfNew(
                    switching ? lag(SWITCHING, chosen.cpu(), clock.switchedKhz(), clock.khz(), chosenBefore) : chosen);
        }
    }

    /** Takes threads that have exited out of what was last told, unless the clock has moved on from that. */
    private void forgetExited() {
        if (told == null || clock.switchedKhz() != told.khz()) {
            review();
        } else if (isInCharge()) {
            tellIfNew(told);
        }
    }

    private boolean isIdle() {
        CpuSet cpus = clock.cpus();
        for (int i = 0; i < cpus.size(); i++) {
            if (clock.kernel().runQueue(cpus.get(i)).current() != null) {
                return false;
            }
        }
        return true;
    }

    /** Whether the clock has what the governor asked for. A plugin that wraps the governor may have set another. */
    private boolean isInCharge() {
        return chosen == null || chosen.khz() == clock.khz();
    }

    /** A clock that lags above the wanted frequency is still there for whatever took it there. */
    private static FrequencyReason lag(
            Delay delay, int cpu, int khz, int wantedKhz, @Nullable FrequencyReason earlier) {
        List<Cause> causes = new ArrayList<>(List.of(new Cause(Cause.Kind.DELAY, null, delay.words(), wantedKhz)));
        if (khz > wantedKhz
                && earlier != null
                && earlier.khz() == khz
                && !earlier.causes().isEmpty()) {
            causes.add(earlier.causes().get(0));
        }
        return new FrequencyReason(delay.rule(), cpu, khz, causes, Math.max(khz, wantedKhz));
    }

    private void tellIfNew(FrequencyReason reason) {
        FrequencyReason present = withoutExited(reason);
        if (told == null || !repeats(present, told) || namesExited(told)) {
            tell(present);
        }
    }

    private boolean namesExited(FrequencyReason reason) {
        for (Cause cause : reason.causes()) {
            if (why.outlivesThread(cause)) {
                return true;
            }
        }
        return false;
    }

    private FrequencyReason withoutExited(FrequencyReason reason) {
        if (!namesExited(reason)) {
            return reason;
        }
        List<Cause> causes = new ArrayList<>(reason.causes());
        causes.replaceAll(cause ->
                why.outlivesThread(cause) ? new Cause(cause.kind(), null, cause.origin(), cause.value()) : cause);
        return new FrequencyReason(reason.rule(), reason.cpu(), reason.khz(), causes, reason.unlimitedKhz());
    }

    void driverFloorChanged(@Nullable FrequencyReason floor) {
        driverFloor = floor;
        if (floor != null && floor.khz() > clock.switchedKhz()) {
            tellFloor(floor);
        } else if (toldFloor != null && told != null) {
            tell(told);
        } else {
            toldFloor = null;
        }
    }

    private void tellFloor(FrequencyReason floor) {
        if (!floor.equals(toldFloor)) {
            toldFloor = floor;
            announce(floor);
        }
    }

    private void tell(FrequencyReason given) {
        FrequencyReason reason = withoutExited(given);
        told = reason;
        if (driverFloor != null && driverFloor.khz() > reason.khz()) {
            tellFloor(driverFloor);
        } else {
            toldFloor = null;
            announce(reason);
        }
    }

    private void announce(FrequencyReason reason) {
        why.figure(Decision.Figure.KHZ, reason.khz());
        if (reason.unlimitedKhz() > reason.khz()) {
            why.figure(Decision.Figure.UNLIMITED_KHZ, reason.unlimitedKhz());
        }
        figures.accept(reason.cpu());
        reason.causes().forEach(why::cause);
        why.decided(reason.rule(), (Task) threadOf(reason), reason.cpu());
    }

    /** Returns the thread on whose behalf a frequency is set. */
    private static @Nullable TaskView threadOf(FrequencyReason reason) {
        for (Cause cause : reason.causes()) {
            if (cause.kind() != Cause.Kind.DELAY) {
                return cause.thread();
            }
        }
        return null;
    }

    /** Whether a reason says nothing new after another, although the sizes of its causes may have changed. */
    private static boolean repeats(FrequencyReason reason, FrequencyReason earlier) {
        return reason.khz() == earlier.khz()
                && reason.unlimitedKhz() == earlier.unlimitedKhz()
                && Objects.equals(threadOf(reason), threadOf(earlier))
                && reason.rule().equals(earlier.rule())
                && isSameInEssence(reason.causes(), earlier.causes());
    }

    /** Compares the first causes and the upper clamps, with their values only where those are settings. */
    private static boolean isSameInEssence(List<Cause> these, List<Cause> those) {
        int i = 0;
        int j = 0;
        while (i < these.size() && j < those.size()) {
            Cause one = these.get(i);
            Cause other = those.get(j);
            if (one.kind() != other.kind()
                    || !Objects.equals(one.thread(), other.thread())
                    || !one.origin().equals(other.origin())
                    || (one.kind().isSetting() && one.value() != other.value())) {
                return false;
            }
            i = nextUpperClamp(these, i);
            j = nextUpperClamp(those, j);
        }
        return i == these.size() && j == those.size();
    }

    private static int nextUpperClamp(List<Cause> causes, int after) {
        int next = after + 1;
        while (next < causes.size() && causes.get(next).kind() != Cause.Kind.CLAMP_MAX) {
            next++;
        }
        return next;
    }
}
