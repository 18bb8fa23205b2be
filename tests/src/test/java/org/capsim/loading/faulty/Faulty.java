package org.capsim.loading.faulty;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.arch.Architecture;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.fair.Balancer;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.Timeline;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;

/** Extensions with the mistakes that their authors make. */
public final class Faulty {
    private Faulty() {}

    /** First come, first served; correct until a subclass spoils it. */
    abstract static class Queue implements SchedClass {
        final List<Task> tasks = new ArrayList<>();

        @Override
        public boolean serves(Policy policy) {
            return policy.equals(Policy.FIFO);
        }

        @Override
        public void enqueue(RunQueue rq, Task task, Arrival arrival) {
            tasks.add(task);
        }

        @Override
        public void dequeue(RunQueue rq, Task task, Departure departure) {
            tasks.remove(task);
        }

        @Override
        public Task pick(RunQueue rq) {
            return tasks.stream()
                    .filter(task -> task.cpu() == rq.cpu())
                    .findFirst()
                    .orElse(null);
        }
    }

    public static final class ForgetsToDequeue extends Queue {
        @Override
        public void dequeue(RunQueue rq, Task task, Departure departure) {}
    }

    public static final class WakesOnCpuThree extends Queue {
        @Override
        public int selectCpu(Task task, Arrival arrival) {
            return 3;
        }
    }

    public static final class ThrowsAtATick extends Queue {
        @Override
        public void tick(RunQueue rq, Task task) {
            lookAhead();
        }

        private void lookAhead() {
            tasks.get(99).cpu();
        }
    }

    public static final class PlacesOnCpuThree implements WakePlacement {
        @Override
        public int selectCpu(Task task, Arrival arrival) {
            return 3;
        }
    }

    public static final class ThrowsWhenPlacing implements WakePlacement {
        @Override
        public int selectCpu(Task task, Arrival arrival) {
            throw new UnsupportedOperationException("later");
        }
    }

    public static final class MovesTheRunningTask implements Balancer {
        private final Kernel kernel;

        @Inject
        MovesTheRunningTask(Kernel kernel) {
            this.kernel = kernel;
        }

        @Override
        public void cpuTicked(RunQueue rq) {
            if (rq.current() != null) {
                kernel.migrate(rq.current(), (rq.cpu() + 1) % 4);
            }
        }

        @Override
        public void ranOutOfWork(RunQueue rq) {}
    }

    public static final class ThrowsFromItsTimeline implements NextTaskChoice {
        @Override
        public Timeline timelineFor(RunQueue rq) {
            return new Forgetful() {
                @Override
                public Task first() {
                    throw new IllegalStateException("whose turn?");
                }
            };
        }
    }

    public static final class NamesATaskThatLeft implements NextTaskChoice {
        @Override
        public Timeline timelineFor(RunQueue rq) {
            return new Forgetful();
        }
    }

    static class Forgetful implements Timeline {
        private final List<Task> everAdded = new ArrayList<>();

        @Override
        public void add(Task task, Arrival arrival) {
            everAdded.add(task);
        }

        @Override
        public void remove(Task task, Departure departure) {}

        @Override
        public Task first() {
            return everAdded.get(0);
        }

        @Override
        public boolean charge(Task task, long nanos) {
            return false;
        }
    }

    public static final class HasNoCapacity implements Architecture {
        @Override
        public int cpuCapacity(int cpu) {
            return 0;
        }

        @Override
        public int frequencyCapacity(int cpu) {
            return 1024;
        }
    }

    public static final class ReportsKilohertz implements Architecture {
        @Override
        public int cpuCapacity(int cpu) {
            return 1024;
        }

        @Override
        public int frequencyCapacity(int cpu) {
            return 1_000_000;
        }
    }

    public static final class ReadsPastTheTable implements Governor {
        @Override
        public void limitsChanged(CpuClock clock) {
            clock.set(clock.policy().states().get(99).khz());
        }
    }
}
