package org.capsim.kernel.internal.plugin;

import com.google.inject.Key;
import com.google.inject.name.Names;
import org.capsim.api.plugin.Extension;

/** An extension together with the plugin that it came from. */
record RegisteredExtension<T>(Extension<T> extension, LoadedPlugin plugin) {
    Key<T> key() {
        return Key.get(extension.point().type(), Names.named(extension.name()));
    }

    @Override
    public String toString() {
        return extension.point().name() + " '" + extension.name() + "' of " + plugin;
    }
}
