package org.capsim.api;

/** A file, workload or setting that cannot be used. The message is one line: the place, the fault and the cure. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports bad input. */
    public InputException(String message) {
        super(message);
    }

    /** Reports bad input that a lower layer found. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
