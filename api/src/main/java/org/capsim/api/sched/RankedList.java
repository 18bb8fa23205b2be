package org.capsim.api.sched;

import java.util.Arrays;
import java.util.Objects;

/**
 * A queue ordered by a number such as a deadline or a priority, least first, that allocates nothing once it has grown.
 * Run queues are short, so a sorted array beats a tree.
 *
 * @param <T> the type of the items
 */
public final class RankedList<T> {
    private Object[] items = new Object[4];
    private long[] ranks = new long[4];
    private int size;

    /** Creates an empty list. */
    public RankedList() {}

    /** Returns the number of items. */
    public int size() {
        return size;
    }

    /** Whether there are no items. */
    public boolean isEmpty() {
        return size == 0;
    }

    /** Returns the item at a position. */
    @SuppressWarnings("unchecked") // Only items of type T are added.
    public T get(int index) {
        return (T) items[Objects.checkIndex(index, size)];
    }

    /** Returns the rank with which the item at a position was added. */
    public long rank(int index) {
        return ranks[Objects.checkIndex(index, size)];
    }

    /** Adds an item behind those of the same rank. */
    public void add(T item, long rank) {
        insert(item, rank, rank);
    }

    /** Adds an item ahead of those of the same rank. */
    public void addAhead(T item, long rank) {
        insert(item, rank, rank - 1);
    }

    private void insert(T item, long rank, long behind) {
        if (size == items.length) {
            grow();
        }
        int at = size++;
        for (; at > 0 && ranks[at - 1] > behind; at--) {
            items[at] = items[at - 1];
            ranks[at] = ranks[at - 1];
        }
        items[at] = item;
        ranks[at] = rank;
    }

    private void grow() {
        items = Arrays.copyOf(items, 2 * size);
        ranks = Arrays.copyOf(ranks, 2 * size);
    }

    /** Removes all items. */
    public void clear() {
        size = 0;
    }

    /** Removes an item, found by identity, and says whether it was there. */
    public boolean remove(T item) {
        int at = 0;
        while (at < size && items[at] != item) {
            at++;
        }
        if (at == size) {
            return false;
        }
        for (size--; at < size; at++) {
            items[at] = items[at + 1];
            ranks[at] = ranks[at + 1];
        }
        return true;
    }
}
