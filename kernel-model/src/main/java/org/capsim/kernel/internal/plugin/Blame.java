package org.capsim.kernel.internal.plugin;

import java.util.Optional;
import org.capsim.api.plugin.PluginException;
import org.jspecify.annotations.Nullable;

/** Reads from a stack trace which plugin was being called, and how. So the calls themselves need no guard. */
final class Blame {
    private final Catalog catalog;
    private final Throwable thrown;
    private final StackTraceElement[] frames;

    Blame(Catalog catalog, Throwable thrown) {
        this.catalog = catalog;
        this.thrown = thrown;
        this.frames = thrown.getStackTrace();
    }

    /** Names the innermost plugin on the stack, unless the kernel was calling someone else, such as a listener. */
    Optional<PluginException> describe(String when) {
        boolean inForeignCode = false;
        for (int i = 0; i < frames.length; i++) {
            LoadedPlugin plugin = pluginOf(frames[i]);
            if (plugin != null) {
                String place = frames[i].getFileName() + ":" + frames[i].getLineNumber();
                return Optional.of(new PluginException(
                        failedCall(plugin, i) + " " + when + ": " + Faults.plain(thrown) + " (" + place + ")", thrown));
            }
            if (isKernel(frames[i])) {
                if (inForeignCode) {
                    break;
                }
            } else if (!isShared(frames[i])) {
                inForeignCode = true;
            }
        }
        return Optional.empty();
    }

    /** Follows the plugin's frames outwards to the call of an extension, or else to where the plugin was entered. */
    private String failedCall(LoadedPlugin plugin, int innermost) {
        StackTraceElement entry = frames[innermost];
        RegisteredExtension<?> extension = null;
        for (int i = innermost; i < frames.length; i++) {
            if (isShared(frames[i])) {
                continue;
            }
            RegisteredExtension<?> offer = offerOf(frames[i]);
            if (!plugin.equals(pluginOf(frames[i])) || (extension != null && !extension.equals(offer))) {
                break;
            }
            extension = offer;
            entry = frames[i];
        }
        String type =
                entry.getClassName().substring(packageOf(entry.getClassName()).length());
        return (extension == null ? plugin + " failed in " + type + "." : extension + " failed in ")
                + entry.getMethodName() + "()";
    }

    private @Nullable RegisteredExtension<?> offerOf(StackTraceElement frame) {
        for (RegisteredExtension<?> offer : catalog.offers()) {
            if (offer.extension().implementation().getName().equals(frame.getClassName())
                    && hasLoaderOf(offer, frame)) {
                return offer;
            }
        }
        return null;
    }

    /** A plugin's code is all that its own class loader holds or, on the class path, its extensions' packages. */
    private @Nullable LoadedPlugin pluginOf(StackTraceElement frame) {
        RegisteredExtension<?> exact = offerOf(frame);
        if (exact != null) {
            return exact.plugin();
        }
        for (RegisteredExtension<?> offer : catalog.offers()) {
            Class<?> type = offer.extension().implementation();
            boolean belongs = type.getClassLoader() instanceof PluginClassLoader
                    || packageOf(type.getName()).equals(packageOf(frame.getClassName()));
            if (belongs && hasLoaderOf(offer, frame) && !isKernel(frame)) {
                return offer.plugin();
            }
        }
        return null;
    }

    private static boolean hasLoaderOf(RegisteredExtension<?> offer, StackTraceElement frame) {
        return !(offer.extension().implementation().getClassLoader() instanceof PluginClassLoader loader)
                || loader.getName().equals(frame.getClassLoaderName());
    }

    private static boolean isKernel(StackTraceElement frame) {
        return frame.getClassName().startsWith("org.capsim.kernel.");
    }

    private static boolean isShared(StackTraceElement frame) {
        String module = String.valueOf(frame.getModuleName());
        return module.startsWith("java.") || frame.getClassName().startsWith("org.capsim.api.");
    }

    private static String packageOf(String className) {
        return className.substring(0, className.lastIndexOf('.') + 1);
    }
}
