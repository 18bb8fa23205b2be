package org.capsim.analysis.report;

/** Tracks in two forms: exact for as much of the run as fits a budget, and as means over all of it. */
final class Layer {
    final Tracks exact = new Tracks();
    final Tracks means = new Tracks();
    final ChunkStore store;

    private byte[] meanBytes = {};

    Layer(ChunkStore store) {
        this.store = store;
    }

    /** Moves on to a time, and returns it in the unit of the exact tracks. */
    long at(long nanos) {
        long now = Chunk.micros(nanos);
        if (store.isDue(now, exact.bytes())) {
            store.add(now, exact.cut());
        }
        return now;
    }

    /** Ends both forms; the means must have been added. */
    void close(long nanos) {
        store.add(Chunk.micros(nanos), exact.cut());
        meanBytes = means.cut();
    }

    byte[] meanBytes() {
        return meanBytes;
    }
}
