package org.capsim.analysis.internal.change;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.change.Effect.Stage;

/** Finds out from a key what kind of change is meant. */
public final class Changes {
    private Changes() {}

    /** Returns the effect of a key and its value; {@code folder} is what the names of files are relative to. */
    public static Effect effect(String key, String value, Path folder) {
        return FileChanges.of(key, value, folder)
                .or(() -> BoardChanges.of(key, value, folder))
                .orElseGet(() -> new Effect(stage(key), List.of(), detail(key, value)));
    }

    private static UnaryOperator<Experiment> detail(String key, String value) {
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
