package org.capsim.api.event;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.thermal.Zone;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Passes every event on to other listeners, in order. Extend it, and override what should differ. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public abstract class ForwardingListener implements SimulationListener {
    private SimulationListener[] listeners;

    /** Wraps listeners, which the subclass may inject by their names. */
    protected ForwardingListener(SimulationListener... listeners) {
        this.listeners = listeners.clone();
    }

    /** Passes the events to come on to one more listener. */
    protected final void add(SimulationListener listener) {
        listeners = Arrays.copyOf(listeners, listeners.length + 1);
        listeners[listeners.length - 1] = listener;
    }

    @Override
    public void configured(Settings settings) {
        for (SimulationListener listener : listeners) {
            listener.configured(settings);
        }
    }

    @Override
    public void started(Topology topology, Workload workload) {
        for (SimulationListener listener : listeners) {
            listener.started(topology, workload);
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        for (SimulationListener listener : listeners) {
            listener.forked(time, task, parent);
        }
    }

    @Override
    public void waking(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        for (SimulationListener listener : listeners) {
            listener.waking(time, task, waker, wakerCpu);
        }
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        for (SimulationListener listener : listeners) {
            listener.woke(time, task, waker, wakerCpu);
        }
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        for (SimulationListener listener : listeners) {
            listener.switched(time, cpu, previous, reason, next);
        }
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        for (SimulationListener listener : listeners) {
            listener.migrated(time, task, from, to);
        }
    }

    @Override
    public void attributesChanged(long time, TaskView task) {
        for (SimulationListener listener : listeners) {
            listener.attributesChanged(time, task);
        }
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        for (SimulationListener listener : listeners) {
            listener.utilizationChanged(time, task);
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        for (SimulationListener listener : listeners) {
            listener.loopCompleted(time, task, loop);
        }
    }

    @Override
    public void spanEnded(long time, TaskView task, String span, long beginTime) {
        for (SimulationListener listener : listeners) {
            listener.spanEnded(time, task, span, beginTime);
        }
    }

    @Override
    public void frameEnded(long time, TaskView task, Frame frame) {
        for (SimulationListener listener : listeners) {
            listener.frameEnded(time, task, frame);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        for (SimulationListener listener : listeners) {
            listener.frequencyChanged(time, policy, khz);
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean overutilized) {
        for (SimulationListener listener : listeners) {
            listener.overutilizedChanged(time, overutilized);
        }
    }

    @Override
    public void misfitChanged(long time, int cpu, @Nullable TaskView task) {
        for (SimulationListener listener : listeners) {
            listener.misfitChanged(time, cpu, task);
        }
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        for (SimulationListener listener : listeners) {
            listener.realClockChanged(time, policy, khz);
        }
    }

    @Override
    public void idleStateChanged(long time, int cpu, int state) {
        for (SimulationListener listener : listeners) {
            listener.idleStateChanged(time, cpu, state);
        }
    }

    @Override
    public void throttleChanged(long time, int cpu, String cgroup, boolean throttled) {
        for (SimulationListener listener : listeners) {
            listener.throttleChanged(time, cpu, cgroup, throttled);
        }
    }

    @Override
    public void quotaPeriodEnded(long time, String cgroup, boolean throttled) {
        for (SimulationListener listener : listeners) {
            listener.quotaPeriodEnded(time, cgroup, throttled);
        }
    }

    @Override
    public void quotaBurst(long time, String cgroup, long nanos) {
        for (SimulationListener listener : listeners) {
            listener.quotaBurst(time, cgroup, nanos);
        }
    }

    @Override
    public void temperatureChanged(long time, int millidegrees) {
        for (SimulationListener listener : listeners) {
            listener.temperatureChanged(time, millidegrees);
        }
    }

    @Override
    public void zoneRead(long time, int position, Zone zone) {
        for (SimulationListener listener : listeners) {
            listener.zoneRead(time, position, zone);
        }
    }

    @Override
    public void sleepsUntil(long time, TaskView task, long wakeUpTime) {
        for (SimulationListener listener : listeners) {
            listener.sleepsUntil(time, task, wakeUpTime);
        }
    }

    @Override
    public void timerReached(long time, TaskView task, long periodNs, long dueTime, boolean regular) {
        for (SimulationListener listener : listeners) {
            listener.timerReached(time, task, periodNs, dueTime, regular);
        }
    }

    @Override
    public void spinStarted(long time, TaskView task, long endTime) {
        for (SimulationListener listener : listeners) {
            listener.spinStarted(time, task, endTime);
        }
    }

    @Override
    public void classThrottleChanged(long time, int cpu, String className, @Nullable TaskView task, boolean throttled) {
        for (SimulationListener listener : listeners) {
            listener.classThrottleChanged(time, cpu, className, task, throttled);
        }
    }

    @Override
    public void fairServerChanged(long time, int cpu, boolean serving) {
        for (SimulationListener listener : listeners) {
            listener.fairServerChanged(time, cpu, serving);
        }
    }

    @Override
    public void jobStarted(long time, TaskView task, long deadlineTime) {
        for (SimulationListener listener : listeners) {
            listener.jobStarted(time, task, deadlineTime);
        }
    }

    @Override
    public void jobEnded(long time, TaskView task) {
        for (SimulationListener listener : listeners) {
            listener.jobEnded(time, task);
        }
    }

    @Override
    public void pauseChanged(long time, int cpu, boolean paused) {
        for (SimulationListener listener : listeners) {
            listener.pauseChanged(time, cpu, paused);
        }
    }

    @Override
    public void yielded(long time, TaskView task) {
        for (SimulationListener listener : listeners) {
            listener.yielded(time, task);
        }
    }

    @Override
    public void capChanged(long time, int policy, FrequencyCap.Source source, int khz) {
        for (SimulationListener listener : listeners) {
            listener.capChanged(time, policy, source, khz);
        }
    }

    @Override
    public void warmedUp(long time) {
        for (SimulationListener listener : listeners) {
            listener.warmedUp(time);
        }
    }

    @Override
    public void finished(long time) {
        for (SimulationListener listener : listeners) {
            listener.finished(time);
        }
    }
}
