package org.capsim.analysis.internal.change;

import java.util.function.UnaryOperator;
import org.capsim.analysis.Change.Loaded;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.change.Effect.Stage;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.workload.Workload;

/** Finds out from a key what kind of change is meant. */
public final class Changes {
    private Changes() {}

    public static Effect effect(Loaded change) {
        return FileChanges.of(change)
                .or(() -> BoardChanges.of(change))
                .orElseGet(() -> new Effect(stage(change.key()), detail(change.key(), change.value())));
    }

    /** Whether a key names tasks with a {@code *}, and fits none of a workload's. */
    public static boolean fitsNoTask(String key, Workload workload) {
        return TaskChanges.taskOf(key)
                .filter(name -> name.contains("*"))
                .filter(name -> workload.tasks().stream().noneMatch(task -> Tasks.fits(task.name(), name)))
                .isPresent();
    }

    private static UnaryOperator<Experiment> detail(String key, String value) {
        if (key.equals(TaskChanges.CALIBRATION)) {
            return TaskChanges.calibration(value);
        }
        return SettingChanges.ofPart(key, value)
                .or(() -> TaskChanges.of(key, value))
                .orElseGet(() -> SettingChanges.ofName(key, value));
    }

    private static Stage stage(String key) {
        if (key.endsWith(".policy")) {
            return Stage.FOUNDATION;
        }
        return key.endsWith(".dl-deadline") || key.endsWith(".run-percent") ? Stage.DERIVED : Stage.DETAIL;
    }
}
