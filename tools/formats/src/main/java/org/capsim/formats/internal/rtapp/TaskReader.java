package org.capsim.formats.internal.rtapp;

import static org.capsim.formats.internal.text.Messages.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.api.Capacity;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.RecordedThread;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.internal.json.JsonValue;

/** Reads a task and its phases. */
final class TaskReader {
    static final String INITIAL_UTILIZATION = "initial_util";

    /** The limit on the threads of a run. */
    private static final int MOST_THREADS = 32_768;

    private static final List<String> PHASE_KEYS = keys("loop");
    private static final List<String> TASK_KEYS =
            keys("loop", "instance", "delay", "phases", "period", "deadline", RecordedThreads.KEY, INITIAL_UTILIZATION);

    private final Policy defaultPolicy;
    private final boolean fileHasGlobal;
    private final Warnings warnings;
    private final RequestReader requests;
    private final EventReader events;

    TaskReader(EventReader events, TaskGroups groups, Policy defaultPolicy, boolean fileHasGlobal, Warnings warnings) {
        this.defaultPolicy = defaultPolicy;
        this.fileHasGlobal = fileHasGlobal;
        this.warnings = warnings;
        this.requests = new RequestReader(groups, warnings);
        this.events = events;
    }

    /** Returns the members of every object that has the key, since the author of a repeated key means them all. */
    static List<JsonValue> membersOfAll(JsonValue object, String key) {
        List<JsonValue> members = new ArrayList<>();
        for (JsonValue member : object.members()) {
            if (member.key().equals(key) && !member.is(JsonValue.Kind.NULL)) {
                members.addAll(member.members());
            }
        }
        return members;
    }

    TaskSpec read(JsonValue task) {
        Dialects.checkIsCurrent(task, fileHasGlobal);
        warnings.checkKeys(task, TASK_KEYS, key -> key.equals("phases") || isEvent(key));
        int instances = task.find("instance").map(n -> n.asInt(0, MOST_THREADS)).orElse(1);
        long delay = Times.nanos(task, "delay");
        long loops = loops(task, TaskSpec.FOREVER);
        SchedRequest request = requests.ofTask(task, defaultPolicy);
        Optional<RecordedThread> recorded = RecordedThreads.read(task, warnings);
        OptionalInt utilization = task.find(INITIAL_UTILIZATION)
                .map(value -> OptionalInt.of(value.asInt(0, Capacity.SCALE)))
                .orElse(OptionalInt.empty());
        if (task.find("phases").isEmpty()) {
            Phase only = new Phase(task.key(), phaseLoops(task, loops), SchedRequest.NONE, actions(task, task));
            return new TaskSpec(task.key(), instances, delay, 1, request, List.of(only), recorded, utilization);
        }
        return new TaskSpec(task.key(), instances, delay, loops, request, phases(task, request), recorded, utilization);
    }

    private List<Phase> phases(JsonValue task, SchedRequest ofTask) {
        for (JsonValue member : task.members()) {
            if (isEvent(member.key()) && !member.key().equals("runtime")) {
                warnings.add(member, quote(member.key()) + " is not run, as the task has 'phases'; move it into one");
            }
        }
        List<Phase> phases = new ArrayList<>();
        Policy policy = ofTask.policy().orElseThrow();
        for (JsonValue phase : membersOfAll(task, "phases")) {
            Dialects.checkIsCurrent(phase, fileHasGlobal);
            warnings.checkKeys(phase, PHASE_KEYS, TaskReader::isEvent);
            SchedRequest request = requests.ofPhase(phase, policy);
            policy = request.policy().orElse(policy);
            phases.add(
                    new Phase(Names.ofPhase(phase), phaseLoops(phase, loops(phase, 1)), request, actions(phase, task)));
        }
        if (phases.isEmpty()) {
            throw task.get("phases").error("'phases' is empty; add a phase with an event such as \"run\": 1000");
        }
        return phases;
    }

    private List<Action> actions(JsonValue phase, JsonValue task) {
        List<Action> actions = events.read(phase, task.key());
        if (actions.isEmpty()) {
            Dialects.checkIsMainline(phase);
            throw noEvent(phase);
        }
        return actions;
    }

    private static InputException noEvent(JsonValue phase) {
        String fault = quote(phase.key()) + " has no event; ";
        for (JsonValue member : phase.members()) {
            String meant = Suggestions.nearest(member.key(), TASK_KEYS).orElse("");
            if (!meant.equals(member.key()) && (isEvent(meant) || meant.equals("phases"))) {
                return member.error(fault + "is " + quote(member.key()) + " a slip for '" + meant + "'?");
            }
        }
        return phase.error(fault + "add one such as \"run\": 1000");
    }

    private static long loops(JsonValue object, long byDefault) {
        return object.find("loop")
                .map(loop -> Math.max(loop.asLong(Integer.MIN_VALUE, Long.MAX_VALUE), TaskSpec.FOREVER))
                .orElse(byDefault);
    }

    private long phaseLoops(JsonValue phase, long loops) {
        if (loops != 0) {
            return loops;
        }
        warnings.add(phase.get("loop"), "a 'loop' of 0 repeats for ever here, as in rt-app; write -1 if that is meant");
        return TaskSpec.FOREVER;
    }

    private static boolean isEvent(String key) {
        return EventReader.eventOf(key).isPresent();
    }

    private static List<String> keys(String... own) {
        List<String> keys = new ArrayList<>(List.of(own));
        keys.addAll(RequestReader.KEYS);
        keys.addAll(EventReader.EVENTS);
        return List.copyOf(keys);
    }
}
