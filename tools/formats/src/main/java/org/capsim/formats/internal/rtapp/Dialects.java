package org.capsim.formats.internal.rtapp;

import static org.capsim.formats.internal.text.Messages.quote;

import java.util.List;
import java.util.Locale;
import org.capsim.api.Suggestions;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;

/** Recognises files that look like workloads, but that today's rt-app does not run either, and says what they are. */
final class Dialects {
    private static final List<String> RESOURCE_TYPES =
            List.of("mutex", "wait", "signal", "broadcast", "sync", "sleep", "run", "timer");
    private static final List<String> RUST_RESOURCE_TYPES = List.of("cond", "barrier", "mem", "iorun");

    private Dialects() {}

    static void checkHasTasks(JsonValue root) {
        if (root.find("tasks").isPresent()) {
            return;
        }
        List<String> keys = root.members().stream().map(JsonValue::key).toList();
        if (!keys.isEmpty() && List.of("global", "resources").containsAll(keys)) {
            throw root.error("this is a fragment of a workload, with no 'tasks'; merge it with a file that has them");
        }
        throw root.error("this is not an rt-app workload, as it has no 'tasks'; "
                + Suggestions.nearest("tasks", keys)
                        .filter(key -> !key.equals("tasks"))
                        .map(slip -> "is " + quote(slip) + " a slip for it?")
                        .orElse("check that it is the right file"));
    }

    /** Refuses a task or a phase from before September 2014. */
    static void checkIsCurrent(JsonValue taskOrPhase, boolean fileHasGlobal) {
        for (JsonValue member : taskOrPhase.members()) {
            if (member.key().equals("exec") || (member.key().equals("lock_order") && member.is(Kind.ARRAY))) {
                throw member.error(quote(member.key()) + " belongs to the old grammar that rt-app dropped in 2014"
                        + (fileHasGlobal ? "" : ", and without 'global' this looks like a fragment meant for merging")
                        + "; rewrite the task with events such as \"run\", \"lock\" and \"timer\"");
            }
        }
    }

    /** Refuses an eventless phase that holds a {@code duration} instead. */
    static void checkIsMainline(JsonValue phase) {
        phase.find("duration").ifPresent(duration -> {
            throw duration.error("a phase with a 'duration' and no event is an old grammar, from a side branch of"
                    + " rt-app; write \"run\" for the work and a \"timer\" for the period");
        });
    }

    /** Checks the declarations, which have no other use: objects come into being when an event names them. */
    static void checkResources(JsonValue resources) {
        for (JsonValue resource : resources.is(Kind.OBJECT) ? resources.members() : List.<JsonValue>of()) {
            resource.find("type").ifPresent(Dialects::checkResourceType);
        }
    }

    private static void checkResourceType(JsonValue type) {
        String name = type.asString().strip().toLowerCase(Locale.ROOT);
        if (RUST_RESOURCE_TYPES.contains(name)) {
            throw type.error("the resource type " + quote(name) + " belongs to another dialect, that of rt-app-rs;"
                    + " remove 'resources', which rt-app does not need");
        }
        if (!RESOURCE_TYPES.contains(name)) {
            throw type.error("unknown resource type " + quote(name) + "; " + Suggestions.cure(name, RESOURCE_TYPES));
        }
    }
}
