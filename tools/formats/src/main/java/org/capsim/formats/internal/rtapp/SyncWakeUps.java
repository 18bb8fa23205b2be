package org.capsim.formats.internal.rtapp;

import static org.capsim.formats.internal.text.Messages.quote;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;

/** The semaphores that {@code global} names as pipes, so that a {@code sem_post} to one wakes synchronously. */
final class SyncWakeUps {
    static final String KEY = "sync_wakeups";

    private final Map<String, JsonValue> named = new LinkedHashMap<>();
    private final Set<String> posted = new HashSet<>();

    SyncWakeUps(JsonValue global) {
        global.find(KEY)
                .map(value -> value.is(Kind.STRING) ? List.of(value) : value.elements())
                .orElse(List.of())
                .forEach(name -> named.put(EventReader.name(name), name));
    }

    /**
     * Returns the names that a file of the workload lists.
     *
     * @throws InputException if a semaphore is posted in both ways, which a file cannot say
     */
    static Set<String> of(Workload workload) {
        Set<String> synchronous = new TreeSet<>();
        Set<String> plain = new TreeSet<>();
        workload.tasks().stream()
                .flatMap(task -> task.phases().stream())
                .flatMap(phase -> phase.actions().stream())
                .forEach(action -> {
                    if (action instanceof Action.SyncPost post) {
                        synchronous.add(post.semaphore());
                    } else if (action instanceof Action.SemPost post) {
                        plain.add(post.semaphore());
                    }
                });
        plain.retainAll(synchronous);
        if (!plain.isEmpty()) {
            throw new InputException(workload.name() + ": the semaphore "
                    + quote(plain.iterator().next())
                    + " is posted both synchronously and not, which a file cannot say; use two semaphores");
        }
        return synchronous;
    }

    Action post(String semaphore) {
        posted.add(semaphore);
        return named.containsKey(semaphore) ? new Action.SyncPost(semaphore) : new Action.SemPost(semaphore);
    }

    /** Call it once all events have been read. */
    void warnOfUnused(Warnings warnings) {
        named.forEach((name, place) -> {
            if (!posted.contains(name)) {
                warnings.add(
                        KEY + name,
                        () -> place.at("no 'sem_post' names " + quote(name) + "; "
                                + Suggestions.nearest(name, new TreeSet<>(posted))
                                        .map(meant -> "did you mean " + quote(meant) + "?")
                                        .orElse("remove it from '" + KEY + "'")));
            }
        });
    }
}
