package org.capsim.analysis.report.internal.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Named series of records, each a time and a few numbers that are not negative; {@code layer.js} reads them. A chunk
 * holds, for each track in turn, the number of fields, the length in bytes, and the records with their times as
 * differences. It starts each track with its latest record again, so that it stands alone.
 */
public final class Tracks {
    private final List<Track> tracks = new ArrayList<>();
    private int bytes;

    /** One series. All its records have the same number of fields. */
    public final class Track {
        private final String name;
        private final Varints records = new Varints();
        private long[] latest = {};
        private long latestTime;

        private Track(String name) {
            this.name = name;
        }

        public void put(long time, long... fields) {
            bytes -= records.size();
            append(time - latestTime, fields);
            bytes += records.size();
            latest = fields;
            latestTime = time;
        }

        /** Adds a record unless it would say what the latest does. */
        public void change(long time, long... fields) {
            if (!Arrays.equals(fields, latest)) {
                put(time, fields);
            }
        }

        private void append(long sinceLatest, long[] fields) {
            records.put(sinceLatest);
            for (long field : fields) {
                records.put(field);
            }
        }
    }

    public Track add(String name) {
        Track track = new Track(name);
        tracks.add(track);
        return track;
    }

    /** Adds a track with a record for each column in which the rounded value changes. */
    public void addColumns(String name, double[] values, double unit) {
        Track track = add(name);
        for (int column = 0; column < values.length; column++) {
            // Never rounded to zero, which would hide that something happened.
            track.change(column, values[column] > 0 ? Math.max(1, Math.round(values[column] / unit)) : 0);
        }
    }

    public List<String> names() {
        return tracks.stream().map(track -> track.name).toList();
    }

    /** Returns the size of the records that are new since the last chunk. */
    int bytes() {
        return bytes;
    }

    /** Returns a chunk, and starts the next. */
    byte[] cut() {
        Varints chunk = new Varints();
        for (Track track : tracks) {
            chunk.put(track.latest.length).put(track.records.size()).put(track.records.take());
            if (track.latest.length > 0) {
                track.append(track.latestTime, track.latest);
            }
        }
        bytes = 0;
        return chunk.take();
    }
}
