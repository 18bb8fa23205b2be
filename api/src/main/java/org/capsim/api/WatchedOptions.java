package org.capsim.api;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An unmodifiable map of options that tells which of them are looked up. */
final class WatchedOptions extends AbstractMap<String, String> {
    private final Map<String, String> options;
    private final Consumer<String> watcher;

    WatchedOptions(Map<String, String> options, Consumer<String> watcher) {
        this.options = options;
        this.watcher = watcher;
    }

    @Override
    public @Nullable String get(Object name) {
        watcher.accept(String.valueOf(name));
        return options.get(name);
    }

    @Override
    public Set<Entry<String, String>> entrySet() {
        return options.entrySet();
    }

    @Override
    public boolean containsKey(Object name) {
        return options.containsKey(name);
    }
}
