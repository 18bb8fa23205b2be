package org.capsim.kernel.internal.release;

import java.util.Optional;
import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;

/** A series of mainline Linux, as the {@link VersionTable} has it. */
class Release implements KernelVariant {
    /** The plugins' own defaults are this kernel's. */
    private static final Series BASE = Series.of("6.12");

    private final Series series;

    Release(Series series) {
        this.series = series;
    }

    @Override
    public final void describe(KernelChoices kernel) {
        for (RuleHistory rule : VersionTable.RULES) {
            Optional<String> value = rule.valueIn(series);
            if (value.isEmpty() || value.equals(rule.valueIn(BASE))) {
                continue;
            }
            if (rule.isDecision()) {
                kernel.use(rule.key(), value.get());
            } else {
                kernel.set(rule.key(), value.get());
            }
        }
    }

    // An extension is a class, so each kernel that is listed has one.

    static final class Linux61 extends Release {
        Linux61() {
            super(Series.of("6.1"));
        }
    }

    static final class Linux66 extends Release {
        Linux66() {
            super(Series.of("6.6"));
        }
    }

    static final class Linux612 extends Release {
        Linux612() {
            super(Series.of("6.12"));
        }
    }

    static final class Linux618 extends Release {
        Linux618() {
            super(Series.of("6.18"));
        }
    }
}
