package org.capsim.analysis.report.internal.encoding;

/** Tracks in two forms: exact for as much of the run as fits a budget, and as means over all of it. */
public final class Layer {
    public final Tracks exact = new Tracks();
    public final Tracks means = new Tracks();
    public final ChunkStore store;

    private byte[] meanBytes = {};

    public Layer(ChunkStore store) {
        this.store = store;
    }

    /** Moves on to a time, and returns it in the unit of the exact tracks. */
    public long at(long nanos) {
        long now = Chunk.micros(nanos);
        if (store.isDue(now, exact.bytes())) {
            store.add(now, exact.cut());
        }
        return now;
    }

    /** Ends both forms; the means must have been added. */
    public void close(long nanos) {
        store.add(Chunk.micros(nanos), exact.cut());
        meanBytes = means.cut();
    }

    public byte[] meanBytes() {
        return meanBytes;
    }
}
