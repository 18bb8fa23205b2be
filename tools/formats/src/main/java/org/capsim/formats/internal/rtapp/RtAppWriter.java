package org.capsim.formats.internal.rtapp;

import static org.capsim.formats.internal.rtapp.JsonObjectText.quoted;

import java.io.IOException;
import java.util.Set;
import org.capsim.api.CpuQuota;
import org.capsim.api.TaskGroup;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.Workload.Logging;

/** Writes a workload as strict JSON, leaving out what is rt-app's default. */
public final class RtAppWriter {
    /** rt-app wants a buffer size for a pointer chase, where the workload has none; this is its default for others. */
    private static final int BUFFER_BYTES = 4 << 20;

    private RtAppWriter() {}

    /** Returns the text of the file. */
    public static String write(Workload workload) {
        JsonObjectText tasks = new JsonObjectText();
        workload.tasks().forEach(task -> tasks.put(task.name(), task(task, workload)));
        return new JsonObjectText().put("global", global(workload)).put("tasks", tasks) + "\n";
    }

    /** Writes the file a phase at a time, in a plainer layout and without a limit on its size. */
    public static void stream(Workload workload, Appendable out) throws IOException {
        out.append("{\"global\": ").append(global(workload).toString()).append(", \"tasks\": {");
        String beforeTask = "\n";
        for (TaskSpec task : workload.tasks()) {
            String heading = heading(task, workload).put("loop", task.loops()).toOpenLine();
            out.append(beforeTask)
                    .append(quoted(task.name()))
                    .append(": ")
                    .append(heading)
                    .append(", \"phases\": {");
            for (int i = 0; i < task.phases().size(); i++) {
                out.append(i == 0 ? "\n" : ",\n").append(quoted("p" + (i + 1))).append(": ");
                out.append(phase(task.phases().get(i), workload).toOpenLine()).append('}');
            }
            out.append("}}");
            beforeTask = ",\n";
        }
        out.append("}}\n");
    }

    private static JsonObjectText global(Workload workload) {
        JsonObjectText global = new JsonObjectText();
        Logging logging = workload.logging();
        global.put("duration", workload.duration().map(Times::asSeconds).orElse("-1"));
        if (workload.calibrationCpu().isPresent()) {
            global.putText("calibration", "CPU" + workload.calibrationCpu().getAsInt());
        } else if (logging.nanosPerIteration() != Logging.DEFAULT.nanosPerIteration()) {
            global.put("calibration", logging.nanosPerIteration());
        }
        if (workload.priorityInheritance()) {
            global.put("pi_enabled", true);
        }
        if (!logging.basename().equals(Logging.DEFAULT.basename())) {
            global.putText("log_basename", logging.basename());
        }
        if (logging.cumulativeSlack()) {
            global.put("cumulative_slack", true);
        }
        Set<String> pipes = SyncWakeUps.of(workload);
        if (!pipes.isEmpty()) {
            global.put(
                    SyncWakeUps.KEY, pipes.stream().map(JsonObjectText::quoted).toList());
        }
        return global;
    }

    private static JsonObjectText heading(TaskSpec task, Workload workload) {
        JsonObjectText members = new JsonObjectText();
        task.recorded().ifPresent(thread -> members.put(RecordedThreads.KEY, RecordedThreads.write(thread)));
        task.initialUtilization().ifPresent(value -> members.put(TaskReader.INITIAL_UTILIZATION, value));
        if (task.instances() != 1) {
            members.put("instance", task.instances());
        }
        if (task.delayNs() != 0) {
            members.put("delay", Times.asMicros(task.delayNs()));
        }
        task.request()
                .policy()
                .filter(policy -> !policy.equals(Policy.OTHER))
                .ifPresent(policy -> members.putText("policy", policy.name()));
        putSettings(members, task.request(), workload);
        return members;
    }

    private static JsonObjectText task(TaskSpec task, Workload workload) {
        JsonObjectText members = heading(task, workload);
        JsonObjectText phases = new JsonObjectText();
        boolean runs = false;
        for (Phase phase : task.phases()) {
            // To rt-app, a phase of no loops is one without end.
            if (phase.loops() != 0) {
                phases.putNumbered(phase.name(), phase(phase, workload));
                runs = true;
            }
        }
        if (!runs) {
            phases.put("nothing", new JsonObjectText().put("run", 0));
        }
        return members.put("loop", runs ? task.loops() : 0).put("phases", phases);
    }

    private static JsonObjectText phase(Phase phase, Workload workload) {
        JsonObjectText members = new JsonObjectText();
        if (phase.loops() != 1) {
            members.put("loop", phase.loops());
        }
        phase.request().policy().ifPresent(policy -> members.putText("policy", policy.name()));
        putSettings(members, phase.request(), workload);
        phase.actions().forEach(action -> putEvent(members, action));
        return phase.actions().isEmpty() ? members.put("run", 0) : members;
    }

    private static void putSettings(JsonObjectText members, SchedRequest request, Workload workload) {
        request.priority().ifPresent(priority -> members.put("priority", priority));
        Reservation times = request.reservation();
        if (times.runtimeNs() != 0) {
            members.put("dl-runtime", Times.asMicros(times.runtimeNs()));
        }
        if (times.periodNs() != 0 && times.periodNs() != times.runtimeNs()) {
            members.put("dl-period", Times.asMicros(times.periodNs()));
        }
        if (times.deadlineNs() != 0 && times.deadlineNs() != times.periodNs()) {
            members.put("dl-deadline", Times.asMicros(times.deadlineNs()));
        }
        if (times.reclaims()) {
            members.put("dl-reclaim", true);
        }
        request.utilMin().ifPresent(clamp -> members.put("util_min", clamp));
        request.utilMax().ifPresent(clamp -> members.put("util_max", clamp));
        request.cpus()
                .ifPresent(cpus -> members.put("cpus", cpus.stream().boxed().toList()));
        request.taskGroup().ifPresent(path -> members.put("taskgroup", taskGroup(path, workload)));
    }

    private static Object taskGroup(String path, Workload workload) {
        CpuQuota quota = workload.quotas().get(TaskGroup.normalize(path));
        return quota == null
                ? quoted(path)
                : new JsonObjectText()
                        .putText(TaskGroups.PATH, path)
                        .putText(TaskGroups.QUOTA, quota.quotaUs() + " " + quota.periodUs());
    }

    private static void putEvent(JsonObjectText phase, Action action) {
        if (action instanceof Action.Run run) {
            phase.putNumbered("run", Times.asMicros(run.nanos()));
        } else if (action instanceof Action.Spin spin) {
            phase.putNumbered("runtime", Times.asMicros(spin.nanos()));
        } else if (action instanceof Action.Sleep sleep) {
            phase.putNumbered("sleep", Times.asMicros(sleep.nanos()));
        } else if (action instanceof Action.IoSleep sleep) {
            phase.putNumbered("sleep_io", Times.asMicros(sleep.nanos()));
        } else if (action instanceof Action.AwaitTimer timer) {
            phase.putNumbered("timer", timer(timer));
        } else if (action instanceof Action.Lock lock) {
            phase.putNumbered("lock", quoted(lock.mutex()));
        } else if (action instanceof Action.Unlock unlock) {
            phase.putNumbered("unlock", quoted(unlock.mutex()));
        } else if (action instanceof Action.Wait wait) {
            phase.putNumbered("wait", condition(wait.condition(), wait.mutex()));
        } else if (action instanceof Action.Sync sync) {
            phase.putNumbered("sync", condition(sync.condition(), sync.mutex()));
        } else if (action instanceof Action.Signal signal) {
            phase.putNumbered("signal", quoted(signal.condition()));
        } else if (action instanceof Action.Broadcast broadcast) {
            phase.putNumbered("broad", quoted(broadcast.condition()));
        } else if (action instanceof Action.Barrier barrier) {
            phase.putNumbered("barrier", quoted(barrier.name()));
        } else if (action instanceof Action.Suspend suspend) {
            phase.putNumbered("suspend", quoted(suspend.name()));
        } else if (action instanceof Action.Resume resume) {
            phase.putNumbered("resume", quoted(resume.name()));
        } else if (action instanceof Action.SemPost post) {
            phase.putNumbered("sem_post", quoted(post.semaphore()));
        } else if (action instanceof Action.SyncPost post) {
            phase.putNumbered("sem_post", quoted(post.semaphore()));
        } else if (action instanceof Action.SemWait wait) {
            phase.putNumbered("sem_wait", quoted(wait.semaphore()));
        } else if (action instanceof Action.Yield) {
            phase.putNumbered("yield", quoted(""));
        } else if (action instanceof Action.Fork fork) {
            phase.putNumbered("fork", quoted(fork.task()));
        } else if (action instanceof Action.Memory memory) {
            phase.putNumbered("mem", memory.bytes());
        } else if (action instanceof Action.PointerChase chase) {
            JsonObjectText fields =
                    new JsonObjectText().putText("type", "chase").put("size", BUFFER_BYTES);
            phase.putNumbered("memrun", fields.put("count", chase.hops()));
        } else if (action instanceof Action.Io io) {
            phase.putNumbered("iorun", io.bytes());
        } else if (action instanceof Action.SpanBegin begin) {
            phase.putNumbered("span_begin", quoted(begin.span()));
        } else if (action instanceof Action.SpanEnd end) {
            phase.putNumbered("span_end", quoted(end.span()));
        } else if (action instanceof Action.FrameBegin begin) {
            phase.putNumbered(
                    "frame_begin",
                    new JsonObjectText()
                            .put("frame", begin.frame())
                            .put("main", begin.ofMainApp())
                            .put("due", Times.asMicros(begin.dueNs()))
                            .put("budget", Times.asMicros(begin.budgetNs()))
                            .put("follows", begin.followsOn()));
        } else if (action instanceof Action.FrameEnd end) {
            phase.putNumbered("frame_end", end.frame());
        } else {
            throw new IllegalArgumentException("no rt-app event for " + action);
        }
    }

    private static JsonObjectText timer(Action.AwaitTimer timer) {
        JsonObjectText fields =
                new JsonObjectText().putText("ref", timer.name()).put("period", Times.asMicros(timer.periodNs()));
        String mode = (timer.absolute() ? "absolute" : "relative") + (timer.irregular() ? EventReader.IRREGULAR : "");
        return mode.equals("relative") ? fields : fields.putText("mode", mode);
    }

    private static JsonObjectText condition(String condition, String mutex) {
        return new JsonObjectText().putText("ref", condition).putText("mutex", mutex);
    }
}
