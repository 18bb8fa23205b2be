package org.capsim.api.topology;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.capsim.api.CpuSet;

/**
 * The groups of a sched domain, from one of them on. The CPUs of a domain share one list and each starts elsewhere, so
 * that a machine's domains take room in proportion to its CPUs. It cannot be changed.
 */
public final class GroupRing extends AbstractList<CpuSet> implements RandomAccess {
    private final List<CpuSet> shared;
    private final int start;

    private GroupRing(List<CpuSet> shared, int start) {
        this.shared = shared;
        this.start = start;
    }

    /** Returns the groups as a ring, without a copy if they are one. */
    public static GroupRing of(List<CpuSet> groups) {
        return groups instanceof GroupRing ring ? ring : new GroupRing(List.copyOf(groups), 0);
    }

    /** Returns the same ring from another position of the {@link #shared} list on. */
    public GroupRing from(int position) {
        return new GroupRing(shared, Objects.checkIndex(position, shared.size()));
    }

    /** Returns the list, which is the same object for all that {@link #from} has made of one ring. */
    public List<CpuSet> shared() {
        return shared;
    }

    /** Returns the position of the first group in the {@link #shared} list. */
    public int start() {
        return start;
    }

    @Override
    public CpuSet get(int index) {
        return shared.get((start + Objects.checkIndex(index, size())) % size());
    }

    @Override
    public int size() {
        return shared.size();
    }
}
