package org.capsim.formats.trace.internal.event;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The readings that a recorder takes at intervals. Their times count from boot. */
public final class Polls {
    private static final int MOST_VALUES = 4_000_000;
    private static final int MOST_RAILS = 1000;

    /** Each CPU's frequency, which is 0 while it is offline. */
    @SuppressWarnings("ArrayRecordComponent") // There may be many, and none is compared.
    public record Frequencies(long timeNs, int[] khz) {}

    /** What an energy meter has counted since boot. */
    public record Reading(long timeNs, long microjoules) {}

    /** A supply that has an energy meter, with its name and that of what it feeds. */
    public record Rail(String name, String subsystem, List<Reading> readings) {}

    private final List<Frequencies> frequencies = new ArrayList<>();
    private final Map<Integer, Rail> rails = new TreeMap<>();
    private long values;

    public void addFrequencies(long timeNs, int[] khz) {
        if (khz.length > 0 && hasRoomFor(khz.length + 8)) {
            frequencies.add(new Frequencies(timeNs, khz));
        }
    }

    public void addRail(int index, String name, String subsystem) {
        if (rails.size() < MOST_RAILS) {
            rails.putIfAbsent(index, new Rail(name, subsystem, new ArrayList<>()));
        }
    }

    public void addReading(int index, long timeNs, long microjoules) {
        Rail rail = rails.get(index);
        if (rail != null && hasRoomFor(8)) {
            rail.readings.add(new Reading(timeNs, microjoules));
        }
    }

    /** Returns them in order of time. */
    public List<Frequencies> frequencies() {
        frequencies.sort(Comparator.comparingLong(Frequencies::timeNs));
        return frequencies;
    }

    public Collection<Rail> rails() {
        return rails.values();
    }

    private boolean hasRoomFor(int more) {
        values += more;
        return values <= MOST_VALUES;
    }
}
