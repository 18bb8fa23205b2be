package org.capsim.kernel.internal.plugin;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.capsim.api.plugin.CapsimPlugin;

/**
 * Gives a plugin the JDK, capsim's API and the libraries that the API exposes, and nothing else of capsim's. So a
 * plugin may bring any version of any other library, and cannot come to depend on capsim's internals.
 */
final class PluginClassLoader extends URLClassLoader {
    private static final List<String> SHARED = List.of(
            "org.capsim.api.",
            "com.google.inject.",
            "jakarta.inject.",
            "org.aopalliance.",
            "org.jspecify.",
            "org.apiguardian.");

    static {
        registerAsParallelCapable();
    }

    PluginClassLoader(String name, List<URL> jars) {
        super(name, jars.toArray(new URL[0]), getPlatformClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        for (String prefix : SHARED) {
            if (name.startsWith(prefix)) {
                // A copy inside the plugin's jar would be another class of the same name, and fit nowhere.
                return Class.forName(name, false, CapsimPlugin.class.getClassLoader());
            }
        }
        return super.loadClass(name, resolve);
    }
}
