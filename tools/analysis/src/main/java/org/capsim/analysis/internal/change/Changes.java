package org.capsim.analysis.internal.change;

import java.util.function.UnaryOperator;
import org.capsim.analysis.Change.Loaded;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.change.Effect.Stage;

/** Finds out from a key what kind of change is meant. */
public final class Changes {
    private Changes() {}

    public static Effect effect(Loaded change) {
        return FileChanges.of(change)
                .or(() -> BoardChanges.of(change))
                .orElseGet(() -> new Effect(stage(change.key()), detail(change.key(), change.value())));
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
