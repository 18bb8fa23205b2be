package org.capsim.kernel.internal.plugin;

import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import java.lang.reflect.InvocationTargetException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import org.capsim.api.InputException;
import org.capsim.api.plugin.PluginException;

/** Turns what Guice, reflection and class loaders throw into one plain line. */
final class Faults {
    private Faults() {}

    /** Returns an error of ours that is wrapped in the one given, or else a new one that begins with the subject. */
    static RuntimeException translate(String subject, Throwable thrown) {
        Throwable cause = unwrap(thrown);
        if (cause instanceof InputException || cause instanceof PluginException) {
            return (RuntimeException) cause;
        }
        return new PluginException(subject + ": " + plain(cause), cause);
    }

    static String plain(Throwable thrown) {
        Throwable cause = unwrap(thrown);
        Optional<Message> guice = firstMessage(cause);
        if (guice.isPresent()) {
            String line = firstLine(guice.get().getMessage()).replaceFirst("\\.$", "");
            return line.startsWith("No implementation") ? line + "; bind it in the plugin's modules()" : line;
        }
        String message = cause.getMessage() == null ? "" : firstLine(cause.getMessage());
        if (cause instanceof UnsupportedClassVersionError) {
            return "it was compiled for a newer Java than this one; compile it with --release 17";
        }
        if (cause instanceof NoClassDefFoundError || cause instanceof ClassNotFoundException) {
            return missingClass(message.replace('/', '.'));
        }
        if (cause instanceof IncompatibleClassChangeError) {
            return "it was built for another version of capsim or of a library (" + message + "); rebuild it";
        }
        if (cause instanceof ServiceConfigurationError) {
            return message.substring(message.indexOf(':') + 1).strip()
                    + "; the entry point must be a public class with a public constructor without parameters";
        }
        return cause.getClass().getSimpleName() + (message.isEmpty() ? "" : ": " + message);
    }

    private static String missingClass(String name) {
        if (name.startsWith("org.capsim.api.")) {
            return "it needs " + name + ", which this capsim lacks; upgrade capsim, or rebuild the plugin against it";
        }
        return "it needs " + name + "; a plugin sees only capsim's API, and must bring any other library in its jar";
    }

    static Optional<Message> firstMessage(Throwable thrown) {
        Collection<Message> messages = List.of();
        if (thrown instanceof CreationException e) {
            messages = e.getErrorMessages();
        } else if (thrown instanceof ConfigurationException e) {
            messages = e.getErrorMessages();
        } else if (thrown instanceof ProvisionException e) {
            messages = e.getErrorMessages();
        }
        return messages.stream().findFirst();
    }

    private static Throwable unwrap(Throwable thrown) {
        Throwable inner = firstMessage(thrown).map(Message::getCause).orElse(null);
        if (thrown instanceof InvocationTargetException
                || thrown instanceof ExceptionInInitializerError
                || (thrown instanceof ServiceConfigurationError
                        && !(thrown.getCause() instanceof NoSuchMethodException))
                // Guice reflects inside Guava's caches, whose wrappers are not part of its API.
                || thrown.getClass().getName().startsWith("com.google.common.")) {
            inner = thrown.getCause();
        }
        return inner == null ? thrown : unwrap(inner);
    }

    private static String firstLine(String text) {
        return text.strip().lines().findFirst().orElse("");
    }
}
