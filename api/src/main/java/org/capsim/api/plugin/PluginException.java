package org.capsim.api.plugin;

/**
 * A plugin cannot be loaded or built, has thrown, or has broken a contract. The message is one line that names the
 * plugin. The command line ends with exit status 3.
 */
public class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports a fault of a plugin. */
    public PluginException(String message) {
        super(message);
    }

    /** Reports a fault of a plugin, with what was thrown. */
    public PluginException(String message, Throwable cause) {
        super(message, cause);
    }
}
