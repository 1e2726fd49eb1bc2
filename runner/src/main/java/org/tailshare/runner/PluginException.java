package org.tailshare.runner;

/** A plugin is faulty or incompatible. The message names it and where it came from. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates the exception. */
    public PluginException(String message) {
        super(message);
    }

    /** Creates the exception for something that the plugin threw. */
    public PluginException(String message, Throwable cause) {
        super(message, cause);
    }
}
