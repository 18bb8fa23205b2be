package org.capsim.analysis.sweep;

/** Text that this sweep did not write. The message completes the words "it is". */
final class ForeignTextException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String cure;

    ForeignTextException(String what) {
        this(what, "delete it");
    }

    ForeignTextException(String what, String cure) {
        super(what);
        this.cure = cure;
    }

    String cure() {
        return cure;
    }

    static ForeignTextException unknown() {
        return new ForeignTextException("not what a sweep writes");
    }

    static void checkVersion(String found, int known) {
        if (!found.equals(Integer.toString(known))) {
            throw found.matches("[1-9]\\d{0,8}")
                    ? new ForeignTextException("in format version " + found + ", from a newer capsim")
                    : unknown();
        }
    }
}
