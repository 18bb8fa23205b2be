package org.capsim.kernel.internal.program;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.capsim.api.InputException;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;
import org.capsim.kernel.internal.hardware.Job;
import org.capsim.kernel.internal.time.SimTime;

/** Turns the actions of one task into steps. */
final class ActionCompiler {
    /** rt-app's {@code runtime} looks at the clock after each such piece of work. */
    private static final long SPIN_CHUNK_NS = 32_000;

    /** A processor counts little more work than this at a time. */
    private static final long PIECE_NS = Duration.ofHours(1).toNanos();

    private static final long LONGEST_NS = Duration.ofDays(1).toNanos();

    private final AppProcess process;
    private final Resources resources;
    private final Set<String> absoluteTimers;
    private final List<Step> steps;
    private final Map<String, Integer> privateTimers = new HashMap<>();

    ActionCompiler(AppProcess process, TaskSpec spec, List<Step> steps) {
        this.process = process;
        this.resources = process.resources;
        absoluteTimers = Resources.absoluteTimersOf(List.of(spec));
        this.steps = steps;
    }

    int privateTimers() {
        return privateTimers.size();
    }

    /** An imported trace uses the same few actions millions of times, so each action's step is made once. */
    void add(Action action) {
        Step known = process.stepOfAction.get(action);
        if (known != null) {
            steps.add(known);
            return;
        }
        int before = steps.size();
        compile(action);
        // A private timer's step is its task's own.
        if (steps.size() == before + 1 && !(action instanceof Action.AwaitTimer)) {
            process.stepOfAction.put(action, steps.get(before));
        }
    }

    private void compile(Action action) {
        Costs costs = process.costs;
        if (Action.Run.ENDLESS.equals(action)) {
            long work = costs.work(PIECE_NS);
            steps.add(thread -> {
                thread.retry();
                thread.run(work, SimTime.NEVER);
            });
        } else if (action instanceof Action.Run run) {
            inPieces(run.nanos(), nanos -> {
                long work = costs.work(nanos);
                steps.add(thread -> thread.run(work, SimTime.NEVER));
            });
        } else if (action instanceof Action.Spin spin) {
            inPieces(spin.nanos(), this::spin);
        } else if (action instanceof Action.Sleep sleep) {
            sleep(sleep.nanos());
        } else if (action instanceof Action.IoSleep sleep) {
            steps.add(thread -> {
                if (!thread.paysFirst()) {
                    thread.waitForIo(sleep.nanos());
                }
            });
        } else if (action instanceof Action.AwaitTimer timer) {
            timer(timer);
        } else if (action instanceof Action.Memory memory) {
            compute(costs.memoryWork(memory.bytes()));
        } else if (action instanceof Action.PointerChase chase) {
            compute(costs.chaseWork(chase.hops()));
        } else if (action instanceof Action.Io io) {
            compute(costs.ioWork(io.bytes()));
        } else if (action instanceof Action.Yield) {
            steps.add(thread -> process.kernel.yieldCpu(thread.task));
        } else if (action instanceof Action.Fork fork) {
            steps.add(thread -> process.fork(thread, fork.task()));
        } else if (action instanceof Action.SpanBegin begin) {
            steps.add(resources.span(begin.span(), process.events)::begin);
        } else if (action instanceof Action.SpanEnd end) {
            steps.add(resources.span(end.span(), process.events)::end);
        } else if (action instanceof Action.FrameBegin begin) {
            steps.add(thread -> process.frames.begin(thread, begin));
        } else if (action instanceof Action.FrameEnd end) {
            steps.add(thread -> process.frames.end(thread, end));
        } else {
            addSynchronization(action);
        }
    }

    private void addSynchronization(Action action) {
        if (action instanceof Action.Lock lock) {
            steps.add(resources.mutex(lock.mutex())::lock);
        } else if (action instanceof Action.Unlock unlock) {
            steps.add(resources.mutex(unlock.mutex())::unlock);
        } else if (action instanceof Action.Wait wait) {
            await(resources.condition(wait.condition()), resources.mutex(wait.mutex()));
        } else if (action instanceof Action.Signal signal) {
            steps.add(resources.condition(signal.condition())::wakeFirst);
        } else if (action instanceof Action.Broadcast broadcast) {
            steps.add(resources.condition(broadcast.condition())::wakeAll);
        } else if (action instanceof Action.Sync sync) {
            add(new Action.Signal(sync.condition()));
            add(new Action.Wait(sync.condition(), sync.mutex()));
        } else if (action instanceof Action.Suspend suspend) {
            underMutex(suspend.name(), new Action.Wait(suspend.name(), suspend.name()));
        } else if (action instanceof Action.Resume resume) {
            underMutex(resume.name(), new Action.Broadcast(resume.name()));
        } else if (action instanceof Action.SemPost post) {
            steps.add(resources.semaphore(post.semaphore())::post);
        } else if (action instanceof Action.SyncPost post) {
            steps.add(resources.semaphore(post.semaphore())::postSynchronously);
        } else if (action instanceof Action.SemWait wait) {
            steps.add(resources.semaphore(wait.semaphore())::take);
        } else {
            barrier(((Action.Barrier) action).name());
        }
    }

    private static void inPieces(long nanos, LongConsumer piece) {
        if (nanos < 0 || nanos > LONGEST_NS) {
            throw new InputException("a run or a runtime must last between 0 and a day; split it into loops");
        }
        long left = nanos;
        for (; left > PIECE_NS; left -= PIECE_NS) {
            piece.accept(PIECE_NS);
        }
        piece.accept(left);
    }

    private void compute(long work) {
        steps.add(thread -> thread.compute(work, SimTime.NEVER));
    }

    /** Spins on more work than it can finish until the time is up, and then ends the piece that it is in. */
    private void spin(long nanos) {
        long chunk = process.costs.work(SPIN_CHUNK_NS);
        long plenty = (Job.MAX_NANOS << Job.WORK_SHIFT) / chunk * chunk;
        steps.add(thread -> thread.run(plenty, nanos));
        steps.add(thread -> {
            long left = process.kernel.workLeft(thread.task);
            thread.run(left == plenty ? chunk : left % chunk, SimTime.NEVER);
        });
    }

    private void sleep(long nanos) {
        steps.add(thread -> {
            if (!thread.paysFirst()) {
                thread.sleepUntil(thread.now() + nanos);
            }
        });
    }

    private void timer(Action.AwaitTimer use) {
        boolean isPrivate = use.name().startsWith("unique");
        boolean absolute = (isPrivate ? absoluteTimers : resources.absoluteTimers).contains(use.name());
        boolean cumulative = process.workload.logging().cumulativeSlack();
        if (isPrivate) {
            int index = privateTimers.computeIfAbsent(use.name(), unused -> privateTimers.size());
            steps.add(thread -> thread.timers[index].await(thread, use, absolute, cumulative));
        } else {
            PeriodTimer timer = resources.sharedTimer(use.name());
            steps.add(thread -> timer.await(thread, use, absolute, cumulative));
        }
    }

    private void underMutex(String name, Action action) {
        add(new Action.Lock(name));
        add(action);
        add(new Action.Unlock(name));
    }

    private void await(WaitQueue condition, Mutex mutex) {
        steps.add(thread -> {
            condition.join(thread);
            mutex.unlock(thread);
        });
        steps.add(mutex::lock);
    }

    /** rt-app builds its barriers from a mutex and a condition, so the threads leave one by one. */
    private void barrier(String name) {
        Mutex mutex = resources.barrierMutex(name);
        WaitQueue arrived = resources.barrier(name);
        int others = resources.parties(name) - 1;
        steps.add(mutex::lock);
        steps.add(thread -> {
            if (arrived.size() >= others) {
                arrived.wakeAll(thread);
                thread.skip(2);
            }
        });
        await(arrived, mutex);
        steps.add(mutex::unlock);
    }
}
