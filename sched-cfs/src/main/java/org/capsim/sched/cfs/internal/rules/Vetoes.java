package org.capsim.sched.cfs.internal.rules;

import java.util.List;
import org.capsim.api.rule.Veto;
import org.jspecify.annotations.Nullable;

/** A list of vetoes, of which one is enough. */
public final class Vetoes<C> {
    private final Veto<C>[] vetoes;

    @SuppressWarnings("unchecked") // The array holds only the list's elements.
    public Vetoes(List<Veto<C>> vetoes) {
        this.vetoes = vetoes.toArray(new Veto[0]);
    }

    /** Returns the first veto against a candidate, or null. */
    public @Nullable Veto<C> against(C candidate) {
        for (Veto<C> veto : vetoes) {
            if (veto.condition().test(candidate)) {
                return veto;
            }
        }
        return null;
    }

    public boolean allow(C candidate) {
        return against(candidate) == null;
    }
}
